package dev.reelmend.detect.text;

/**
 * The logistic model for subtitles. A row's log-odds are the intercept plus the weighted sum of its
 * {@link SubtitleFeature}s, so a positive weight is evidence of a subtitle.
 *
 * <p>The weights for a row's appearance come from a logistic regression, whose data {@code docs/subtitles.md}
 * describes. Those for position, surroundings and behaviour over time were chosen, not fitted.
 */
final class SubtitleModel {
    /** The log-odds when every feature is 0. */
    static final float INTERCEPT = -16.6f;

    private SubtitleModel() {}

    /** The log-odds that a feature contributes at the given value. */
    static float term(SubtitleFeature feature, float value) {
        return weight(feature) * value;
    }

    private static float weight(SubtitleFeature feature) {
        return switch (feature) {
            case CENTRED -> 3.5f;
            case NEAR_TOP_OR_BOTTOM -> 2.5f;
            case ASPECT_RATIO -> 5.2f;
            case BASELINE_ALIGNMENT -> 3.6f;
            case STROKE_CROSSINGS -> 2.4f;
            case INK_UNIFORMITY -> 3.8f;
            case CONTRAST -> 8.4f;
            case BRIGHT_BACKGROUND -> -2.0f;
            case CLUTTER -> -2.5f;
            case TOO_SMALL -> -3.8f;
            case TOO_TALL -> -6.2f;
            case STROKE_WIDTH_UNIFORMITY -> 3.4f;
            case OUTLINE_DEPTH -> 3.0f;
            case ABRUPT_START_OR_END -> 2.0f;
            case BACKGROUND_MOTION -> 1.3f;
            case DURATION -> 1.0f;
            case INK_CHANGE -> -1.3f;
            case INK_OFF_ROW -> -1f;
            case SPANS_SEARCH_AREA -> -1.5f;
            case SPANS_PICTURE -> -8f;
            case ADJACENT_SUBTITLE -> 5.0f;
        };
    }
}
