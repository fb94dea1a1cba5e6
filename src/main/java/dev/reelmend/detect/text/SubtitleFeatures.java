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

/** Measures the {@link SubtitleFeature}s of one row: first those that one frame shows, and the rest only if it is promising. */
final class SubtitleFeatures {
    /** Ink within this of its usual level counts as the same. */
    private static final int SAME_LEVEL = 8 * AnalysisLuma.LEVEL;

    /** The signs that lettering in the scene seldom shows, and how many of them make even odds. */
    private static final List<SubtitleFeature> OVERLAY = List.of(
            SubtitleFeature.CENTRED,
            SubtitleFeature.AT_MARGIN,
            SubtitleFeature.OUTLINED,
            SubtitleFeature.SUDDEN,
            SubtitleFeature.SCENE_MOVES,
            SubtitleFeature.COMPANION);

    private static final float OVERLAY_SIGNS = 1.6f;
    private static final float ODDS_A_SIGN = 5;

    private final Map<SubtitleFeature, Float> measures = new EnumMap<>(SubtitleFeature.class);

    private final Plane luma;
    private final boolean chosen;

    /**
     * @param all every stroke of the searched area
     * @param chosen whether the user said that text is there, which makes up for any position
     */
    SubtitleFeatures(TextRow row, Mask all, Plane luma, boolean chosen) {

        this.luma = luma;
        this.chosen = chosen;
        Box box = row.box();
        Mask strokes = row.strokes();
        float area = strokes.area();
        float middle = (box.y() + box.height() / 2f) / luma.height();
        centre(box);
        set(SubtitleFeature.AT_MARGIN, chosen ? 1 : Math.abs(middle - 0.48f), 0.18f, 0.28f);
        set(SubtitleFeature.LONG, PortableMath.log(box.width() / (float) box.height()), 0.5f, 2.5f);
        set(SubtitleFeature.RULED, row.ruledShare() * Math.min(1, box.width() / (4f * box.height())), 0.2f, 0.9f);
        set(SubtitleFeature.WINDING, winding(strokes), 0.5f, 2);
        set(
                SubtitleFeature.EVEN,
                strokes.count((x, y) -> Math.abs(luma.get(x, y) - row.ink()) <= SAME_LEVEL) / area,
                0.15f,
                0.65f);

        set(SubtitleFeature.CONTRAST, (row.ink() - row.side()) / AnalysisLuma.LEVEL, 50, 210);
        set(SubtitleFeature.GROUND, row.groundShare(luma), 0, 0.5f);
        set(SubtitleFeature.CLUTTERED, clutter(all, box) * box.area() / area, 0, 0.4f);
        set(SubtitleFeature.TINY, box.height() / (float) Math.min(luma.height(), luma.width()), 0.03f, 0.012f);
        set(SubtitleFeature.TALL, box.height() / (float) Math.min(luma.height(), luma.width()), 0.075f, 0.12f);
        set(SubtitleFeature.ONE_PEN, onePen(strokes), 0.4f, 0.9f);
    }

    /** Adds what the frames through which it stays show. */
    void study(TextMaskBuilder lettering, Mask shape, Box searched, TextPersistence stay) {
        centre(shape.box());
        set(SubtitleFeature.OUTLINED, lettering.outlineDepth() / AnalysisLuma.LEVEL, 4, 50);
        set(SubtitleFeature.SUDDEN, stay.isSudden() ? 1 : 0, 0, 1);
        set(SubtitleFeature.SCENE_MOVES, stay.changeBeside(shape), 0.1f, 0.6f);
        set(
                SubtitleFeature.LASTING,
                stay.isSudden() ? TextPersistence.FOLLOWED + 2 : stay.length(),
                TextPersistence.FEWEST_FRAMES,
                2 * TextPersistence.FOLLOWED);
        set(SubtitleFeature.RESTLESS, stay.unrest() / AnalysisLuma.LEVEL, 0, 8);
        set(SubtitleFeature.EDGE_TO_EDGE, shape.box().width() >= luma.width() ? 1 : 0, 0, 1);
        set(SubtitleFeature.STRAY, lettering.stray(), 0.05f, 0.35f);
        set(SubtitleFeature.ENDLESS, !chosen && shape.box().width() >= searched.width() ? 1 : 0, 0, 1);
    }

    /** False if that was known already. */
    boolean accompany() {
        boolean news = measure(SubtitleFeature.COMPANION) == 0;
        set(SubtitleFeature.COMPANION, 1, 0, 1);
        return news;
    }

    /** The logarithm of the odds that it is a subtitle. However plainly written, it must also show that it is no signboard. */
    float odds() {
        float overlaid = 0;
        for (SubtitleFeature sign : OVERLAY) {
            overlaid += measure(sign);
        }
        return Math.min(promise(), ODDS_A_SIGN * (overlaid - OVERLAY_SIGNS));
    }

    /** The weighted sum of what is measured so far. */
    float promise() {
        float sum = SubtitleFeature.START;
        for (SubtitleFeature sign : SubtitleFeature.values()) {
            sum += sign.times(measure(sign));
        }
        return sum;
    }

    /** How far the middle of a box is from that of the picture, as a share of its width. */
    static float offCentre(Box box, Plane luma) {
        return Math.abs((box.x() + box.right()) / 2f / luma.width() - 0.5f);
    }

    private void centre(Box box) {
        set(SubtitleFeature.CENTRED, chosen ? 0 : offCentre(box, luma), 0.04f, 0.01f);
    }

    /** Raises a measure to where a value lies between the one that counts for nothing and the one that counts in full. */
    private void set(SubtitleFeature sign, float value, float none, float full) {
        measures.put(sign, Math.max(measure(sign), Math.min(1, (value - none) / (full - none))));
    }

    private float measure(SubtitleFeature sign) {
        return measures.getOrDefault(sign, 0f);
    }

    /** How many strokes a line through a square of the row crosses, in the direction in which that is fewer. */
    private static float winding(Mask strokes) {
        float across = strokes.count((x, y) -> !strokes.has(x - 1, y));
        float down = strokes.count((x, y) -> !strokes.has(x, y - 1));
        return Math.min(across, down)
                / Math.max(strokes.box().width(), strokes.box().height());
    }

    /** The density of strokes beside a row, and on the emptier of its upper and lower sides: one may hold a second row. */
    private static float clutter(Mask all, Box row) {
        int reach = row.height();
        Box wide = row.grown(reach);
        float above = density(all, new Box(wide.x(), row.y() - reach, wide.width(), reach));
        float below = density(all, new Box(wide.x(), row.bottom(), wide.width(), reach));
        float left = density(all, new Box(row.x() - 3 * reach, wide.y(), 2 * reach, wide.height()));
        float right = density(all, new Box(row.right() + reach, wide.y(), 2 * reach, wide.height()));
        return Math.min(above, below) + (left + right) / 2;
    }

    private static float density(Mask all, Box box) {
        int[] count = {0};
        all.forEachWithin(box, (x, y) -> count[0]++);
        return count[0] / (float) box.area();
    }

    /** The share of the runs along rows that are about as long as the median one. */
    private static float onePen(Mask strokes) {
        float[] lengths = new float[strokes.area()];
        int[] count = {0};
        strokes.forEachRun((x, y, length) -> lengths[count[0]++] = length);
        float usual = Quantiles.median(lengths, count[0]);
        int alike = 0;
        for (int i = 0; i < count[0]; i++) {
            alike += Math.abs(lengths[i] - usual) <= 0.5f + usual / 3 ? 1 : 0;
        }
        return alike / (float) count[0];
    }
}
