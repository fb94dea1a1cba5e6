package dev.reelmend.detect.dust;

/**
 * The logistic model for dirt. A candidate's log-odds are the intercept plus the weighted sum of its
 * {@link DustFeature}s, so a positive weight is evidence of dirt.
 *
 * <p>Most weights come from a logistic regression. {@code docs/detection.md} describes its data, and lists the weights
 * that were not fitted.
 */
final class DustModel {
    /** The log-odds when every feature is 0. */
    static final float INTERCEPT = -20.2f;

    private DustModel() {}

    /** The log-odds that a feature contributes at the given value. */
    static float term(DustFeature feature, float value) {
        return weight(feature) * value;
    }

    private static float weight(DustFeature feature) {
        return switch (feature) {
            case CONTRAST_TO_MAX_RIM_ERROR -> 1.5f;
            case CONTRAST_TO_GRAIN -> 4.4f;
            case EDGE_CLOSURE -> 1.8f;
            case REFERENCE_OVERLAP -> -3.3f;
            case CONTRAST_TO_MIN_RIM_ERROR -> 1.9f;
            case TONE_VARIATION -> -3.4f;
            case CHROMA_DISTANCE -> -5.4f;
            case CONTRAST_IN_REFERENCES -> -7f;
            case MISALIGNMENT -> -7f;
            case MATCH_RESIDUAL -> 10.1f;
            case AT_FRAME_EDGE -> -2f;
            case OCCLUSION -> -4.7f;
            case CANDIDATE_DENSITY -> -2.7f;
            case DENSITY_TIMES_RIM_ERROR -> 3.2f;
            case NEARBY_SIMILARITY -> -5.4f;
            case STREAK_ALIGNMENT -> -8.9f;
            case TRAJECTORY -> -4.4f;
            case TRAJECTORY_COUNT -> -3.5f;
        };
    }
}
