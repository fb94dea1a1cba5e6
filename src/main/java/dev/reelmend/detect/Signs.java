package dev.reelmend.detect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Measures the {@link Sign}s of one row: first those that one frame shows, and the rest only if it is promising. */
final class Signs {
    /** Ink within this of its usual level counts as the same. */
    private static final int SAME_LEVEL = 8 * Luma.LEVEL;

    /** The signs that lettering in the scene seldom shows, and how many of them make even odds. */
    private static final List<Sign> OVERLAY =
            List.of(Sign.CENTRED, Sign.AT_MARGIN, Sign.OUTLINED, Sign.SUDDEN, Sign.SCENE_MOVES, Sign.COMPANION);

    private static final float OVERLAY_SIGNS = 1.6f;
    private static final float ODDS_A_SIGN = 5;

    private final Map<Sign, Float> measures = new EnumMap<>(Sign.class);

    private final Plane luma;
    private final boolean chosen;

    /**
     * @param all every stroke of the searched area
     * @param chosen whether the user said that text is there, which makes up for any position
     */
    Signs(TextRow row, Mask all, Plane luma, boolean chosen) {

        this.luma = luma;
        this.chosen = chosen;
        Box box = row.box();
        Mask strokes = row.strokes();
        float area = strokes.area();
        float middle = (box.y() + box.height() / 2f) / luma.height();
        centre(box);
        set(Sign.AT_MARGIN, chosen ? 1 : Math.abs(middle - 0.48f), 0.18f, 0.28f);
        set(Sign.LONG, Arithmetic.log(box.width() / (float) box.height()), 0.5f, 2.5f);
        set(Sign.RULED, row.ruledShare() * Math.min(1, box.width() / (4f * box.height())), 0.2f, 0.9f);
        set(Sign.WINDING, winding(strokes), 0.5f, 2);
        set(
                Sign.EVEN,
                strokes.count((x, y) -> Math.abs(luma.get(x, y) - row.ink()) <= SAME_LEVEL) / area,
                0.15f,
                0.65f);

        set(Sign.CONTRAST, (row.ink() - row.side()) / Luma.LEVEL, 50, 210);
        set(Sign.GROUND, row.groundShare(luma), 0, 0.5f);
        set(Sign.CLUTTERED, clutter(all, box) * box.area() / area, 0, 0.4f);
        set(Sign.TINY, box.height() / (float) Math.min(luma.height(), luma.width()), 0.03f, 0.012f);
        set(Sign.TALL, box.height() / (float) Math.min(luma.height(), luma.width()), 0.075f, 0.12f);
        set(Sign.ONE_PEN, onePen(strokes), 0.4f, 0.9f);
    }

    /** Adds what the frames through which it stays show. */
    void study(Lettering lettering, Mask shape, Box searched, Stay stay) {
        centre(shape.box());
        set(Sign.OUTLINED, lettering.outlineDepth() / Luma.LEVEL, 4, 50);
        set(Sign.SUDDEN, stay.isSudden() ? 1 : 0, 0, 1);
        set(Sign.SCENE_MOVES, stay.changeBeside(shape), 0.1f, 0.6f);
        set(Sign.LASTING, stay.isSudden() ? Stay.FOLLOWED + 2 : stay.length(), Stay.FEWEST_FRAMES, 2 * Stay.FOLLOWED);
        set(Sign.RESTLESS, stay.unrest() / Luma.LEVEL, 0, 8);
        set(Sign.EDGE_TO_EDGE, shape.box().width() >= luma.width() ? 1 : 0, 0, 1);
        set(Sign.STRAY, lettering.stray(), 0.05f, 0.35f);
        set(Sign.ENDLESS, !chosen && shape.box().width() >= searched.width() ? 1 : 0, 0, 1);
    }

    /** False if that was known already. */
    boolean accompany() {
        boolean news = measure(Sign.COMPANION) == 0;
        set(Sign.COMPANION, 1, 0, 1);
        return news;
    }

    /** The logarithm of the odds that it is a subtitle. However plainly written, it must also show that it is no signboard. */
    float odds() {
        float overlaid = 0;
        for (Sign sign : OVERLAY) {
            overlaid += measure(sign);
        }
        return Math.min(promise(), ODDS_A_SIGN * (overlaid - OVERLAY_SIGNS));
    }

    /** The weighted sum of what is measured so far. */
    float promise() {
        float sum = Sign.START;
        for (Sign sign : Sign.values()) {
            sum += sign.times(measure(sign));
        }
        return sum;
    }

    /** How far the middle of a box is from that of the picture, as a share of its width. */
    static float offCentre(Box box, Plane luma) {
        return Math.abs((box.x() + box.right()) / 2f / luma.width() - 0.5f);
    }

    private void centre(Box box) {
        set(Sign.CENTRED, chosen ? 0 : offCentre(box, luma), 0.04f, 0.01f);
    }

    /** Raises a measure to where a value lies between the one that counts for nothing and the one that counts in full. */
    private void set(Sign sign, float value, float none, float full) {
        measures.put(sign, Math.max(measure(sign), Math.min(1, (value - none) / (full - none))));
    }

    private float measure(Sign sign) {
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
