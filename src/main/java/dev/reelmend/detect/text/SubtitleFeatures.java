package dev.reelmend.detect.text;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Measures the {@link SubtitleFeature}s of one row. Those that need only one frame are measured at once, and the rest
 * only if the row is promising.
 */
final class SubtitleFeatures {
    /** Ink within this distance of the row's level counts as uniform. */
    private static final int SAME_LEVEL = 8 * AnalysisLuma.LEVEL;

    /**
     * The features that text in the scene seldom has. Their sum must reach {@link #MIN_OVERLAY_SUM} for log-odds of 0.
     */
    private static final List<SubtitleFeature> OVERLAY_FEATURES = List.of(
            SubtitleFeature.CENTRED,
            SubtitleFeature.NEAR_TOP_OR_BOTTOM,
            SubtitleFeature.OUTLINE_DEPTH,
            SubtitleFeature.ABRUPT_START_OR_END,
            SubtitleFeature.BACKGROUND_MOTION,
            SubtitleFeature.ADJACENT_SUBTITLE);

    private static final float MIN_OVERLAY_SUM = 1.6f;
    private static final float OVERLAY_WEIGHT = 5;

    private final Map<SubtitleFeature, Float> measures = new EnumMap<>(SubtitleFeature.class);

    private final Plane luma;
    private final boolean inUserRegion;

    /**
     * Measures the features that one frame shows.
     *
     * @param all every stroke of the searched area
     * @param inUserRegion whether the user gave this region, in which case any position counts as typical
     */
    SubtitleFeatures(TextRow row, Mask all, Plane luma, boolean inUserRegion) {

        this.luma = luma;
        this.inUserRegion = inUserRegion;
        Box box = row.box();
        Mask strokes = row.strokes();
        float area = strokes.area();
        float middle = (box.y() + box.height() / 2f) / luma.height();
        centre(box);
        set(SubtitleFeature.NEAR_TOP_OR_BOTTOM, inUserRegion ? 1 : Math.abs(middle - 0.48f), 0.18f, 0.28f);
        set(SubtitleFeature.ASPECT_RATIO, PortableMath.log(box.width() / (float) box.height()), 0.5f, 2.5f);
        set(
                SubtitleFeature.BASELINE_ALIGNMENT,
                row.baselineFraction() * Math.min(1, box.width() / (4f * box.height())),
                0.2f,
                0.9f);
        set(SubtitleFeature.STROKE_CROSSINGS, strokeCrossings(strokes), 0.5f, 2);
        set(
                SubtitleFeature.INK_UNIFORMITY,
                strokes.count((x, y) -> Math.abs(luma.get(x, y) - row.ink()) <= SAME_LEVEL) / area,
                0.15f,
                0.65f);

        set(SubtitleFeature.CONTRAST, (row.ink() - row.side()) / AnalysisLuma.LEVEL, 50, 210);
        set(SubtitleFeature.BRIGHT_BACKGROUND, row.brightBackgroundFraction(luma), 0, 0.5f);
        set(SubtitleFeature.CLUTTER, clutter(all, box) * box.area() / area, 0, 0.4f);
        set(SubtitleFeature.TOO_SMALL, box.height() / (float) Math.min(luma.height(), luma.width()), 0.03f, 0.012f);
        set(SubtitleFeature.TOO_TALL, box.height() / (float) Math.min(luma.height(), luma.width()), 0.075f, 0.12f);
        set(SubtitleFeature.STROKE_WIDTH_UNIFORMITY, strokeWidthUniformity(strokes), 0.4f, 0.9f);
    }

    /** Adds the features that need the frames in which the row persists. */
    void addTemporalFeatures(TextMaskBuilder maskBuilder, Mask shape, Box searched, TextPersistence persistence) {
        centre(shape.box());
        set(SubtitleFeature.OUTLINE_DEPTH, maskBuilder.outlineDepth() / AnalysisLuma.LEVEL, 4, 50);
        set(SubtitleFeature.ABRUPT_START_OR_END, persistence.startsOrEndsAbruptly() ? 1 : 0, 0, 1);
        set(SubtitleFeature.BACKGROUND_MOTION, persistence.changeBeside(shape), 0.1f, 0.6f);
        set(
                SubtitleFeature.DURATION,
                persistence.startsOrEndsAbruptly() ? TextPersistence.REACH + 2 : persistence.length(),
                TextPersistence.MIN_FRAMES,
                2 * TextPersistence.REACH);
        set(SubtitleFeature.INK_CHANGE, persistence.inkChange() / AnalysisLuma.LEVEL, 0, 8);
        set(SubtitleFeature.SPANS_PICTURE, shape.box().width() >= luma.width() ? 1 : 0, 0, 1);
        set(SubtitleFeature.INK_OFF_ROW, maskBuilder.offRowFraction(), 0.05f, 0.35f);
        set(SubtitleFeature.SPANS_SEARCH_AREA, !inUserRegion && shape.box().width() >= searched.width() ? 1 : 0, 0, 1);
    }

    /** Records that an adjacent row is a subtitle. Returns false if that was already known. */
    boolean markAdjacentSubtitle() {
        boolean changed = measure(SubtitleFeature.ADJACENT_SUBTITLE) == 0;
        set(SubtitleFeature.ADJACENT_SUBTITLE, 1, 0, 1);
        return changed;
    }

    /**
     * The log-odds that the row is a subtitle. The overlay features cap them, so that a signboard is rejected however
     * clearly it is written.
     */
    float logOdds() {
        float overlaySum = 0;
        for (SubtitleFeature feature : OVERLAY_FEATURES) {
            overlaySum += measure(feature);
        }
        return Math.min(weightedSum(), OVERLAY_WEIGHT * (overlaySum - MIN_OVERLAY_SUM));
    }

    /** The model's weighted sum of the features measured so far. */
    float weightedSum() {
        float sum = SubtitleModel.INTERCEPT;
        for (SubtitleFeature feature : SubtitleFeature.values()) {
            sum += SubtitleModel.term(feature, measure(feature));
        }
        return sum;
    }

    /** The horizontal distance of a box's centre from the picture's, as a fraction of the picture's width. */
    static float offCentre(Box box, Plane luma) {
        return Math.abs((box.x() + box.right()) / 2f / luma.width() - 0.5f);
    }

    private void centre(Box box) {
        set(SubtitleFeature.CENTRED, inUserRegion ? 0 : offCentre(box, luma), 0.04f, 0.01f);
    }

    /**
     * Maps a value linearly so that {@code none} gives 0 and {@code full} gives 1, and raises the feature to that, up
     * to 1.
     */
    private void set(SubtitleFeature feature, float value, float none, float full) {
        measures.put(feature, Math.max(measure(feature), Math.min(1, (value - none) / (full - none))));
    }

    private float measure(SubtitleFeature feature) {
        return measures.getOrDefault(feature, 0f);
    }

    /** How many strokes a line crosses within one square of the row, horizontally or vertically, whichever is fewer. */
    private static float strokeCrossings(Mask strokes) {
        float across = strokes.count((x, y) -> !strokes.has(x - 1, y));
        float down = strokes.count((x, y) -> !strokes.has(x, y - 1));
        return Math.min(across, down)
                / Math.max(strokes.box().width(), strokes.box().height());
    }

    /**
     * The density of strokes left and right of a row, plus that above or below it. Only the emptier of those two
     * counts, since the other may hold a second row.
     */
    private static float clutter(Mask all, Box row) {
        int height = row.height();
        Box wide = row.grown(height);
        float above = density(all, new Box(wide.x(), row.y() - height, wide.width(), height));
        float below = density(all, new Box(wide.x(), row.bottom(), wide.width(), height));
        float left = density(all, new Box(row.x() - 3 * height, wide.y(), 2 * height, wide.height()));
        float right = density(all, new Box(row.right() + height, wide.y(), 2 * height, wide.height()));
        return Math.min(above, below) + (left + right) / 2;
    }

    private static float density(Mask all, Box box) {
        int[] count = {0};
        all.forEachWithin(box, (x, y) -> count[0]++);
        return count[0] / (float) box.area();
    }

    /** The fraction of horizontal runs whose length is close to the median. */
    private static float strokeWidthUniformity(Mask strokes) {
        float[] lengths = new float[strokes.area()];
        int[] count = {0};
        strokes.forEachRun((x, y, length) -> lengths[count[0]++] = length);
        float median = Quantiles.median(lengths, count[0]);
        int similar = 0;
        for (int i = 0; i < count[0]; i++) {
            similar += Math.abs(lengths[i] - median) <= 0.5f + median / 3 ? 1 : 0;
        }
        return similar / (float) count[0];
    }
}
