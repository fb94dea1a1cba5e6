package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Groups of strokes that stand side by side like glyphs: about as tall and as bright as each other. */
final class TextRow {
    /** The heights of glyphs, as shares of the picture's. */
    private static final float SMALLEST = 0.012f;

    private static final float LOWEST_ROW = 0.016f;
    private static final float TALLEST = 0.14f;

    /** In heights of a glyph. Joined-up scripts make wide ones. */
    private static final float WIDEST = 12;

    static final float WIDEST_GAP = 1.8f;
    private static final float TALLEST_ROW = 1.6f;
    private static final float RULED = 0.08f;
    private static final float LOWEST_GLYPH = 0.45f;

    private static final int SAME_INK = 30 * AnalysisLuma.LEVEL;
    private static final int SAME_SIDE = 55 * AnalysisLuma.LEVEL;

    private final List<Mask> glyphs = new ArrayList<>();
    private Box box;
    private int tallest;
    private float ink;

    /** The level beside its latest glyphs. */
    private float side;

    private TextRow(Box first) {
        box = first;
    }

    static List<TextRow> gather(Mask strokes, Plane luma) {
        List<Mask> glyphs = new ArrayList<>(strokes.parts());
        glyphs.removeIf(glyph -> glyph.box().height() < Math.max(4, SMALLEST * luma.height())
                || glyph.box().height() > TALLEST * luma.height()
                || glyph.box().width() > WIDEST * glyph.box().height());
        glyphs.sort(Comparator.comparingInt(glyph -> glyph.box().x()));
        List<TextRow> rows = new ArrayList<>();
        for (Mask glyph : glyphs) {
            float ink = ink(glyph, luma);
            float side = side(glyph, luma);
            TextRow home = null;
            for (TextRow row : rows) {
                if (row.takes(glyph.box(), ink, side) && (home == null || row.glyphs.size() > home.glyphs.size())) {
                    home = row;
                }
            }
            if (home == null) {
                home = new TextRow(glyph.box());
                rows.add(home);
            }
            home.add(glyph, ink, side);
        }
        rows.removeIf(
                row -> 3 * row.box.width() < 2 * row.box.height() || row.box.height() < LOWEST_ROW * luma.height());
        return rows;
    }

    /** The level of a stroke's middle. Its edges are blended with what lies beside it. */
    private static float ink(Mask glyph, Plane luma) {
        float[] levels = new float[glyph.area()];
        int[] count = {0};
        glyph.forEach((x, y) -> levels[count[0]++] = luma.get(x, y));
        return Quantiles.of(levels, levels.length, 0.85);
    }

    /** The usual level to the left and right of its strokes: that of the outline, if it has one. */
    private static float side(Mask glyph, Plane luma) {
        float[] levels = new float[2 * glyph.area()];
        int[] count = {0};
        int far = Math.round(2 * AnalysisLuma.scale(luma));
        glyph.forEachRun((x, y, length) -> {
            levels[count[0]++] = Math.min(luma.nearest(x - 1, y), luma.nearest(x - far, y));
            levels[count[0]++] = Math.min(luma.nearest(x + length, y), luma.nearest(x + length - 1 + far, y));
        });
        return Quantiles.median(levels, count[0]);
    }

    /** The share of the picture just above and below it that is as bright as its ink. */
    float groundShare(Plane luma) {
        int same = 0;
        for (int x = box.x(); x < box.right(); x++) {
            for (int y : new int[] {box.y() - 2, box.bottom() + 1}) {
                same += luma.nearest(x, y) > ink - SAME_INK ? 1 : 0;
            }
        }
        return same / (2f * box.width());
    }

    private boolean takes(Box glyph, float level, float beside) {
        int height = Math.max(tallest, glyph.height());
        int overlap = Math.min(box.bottom(), glyph.bottom()) - Math.max(box.y(), glyph.y());
        return Math.abs(level - ink) <= SAME_INK
                && Math.abs(beside - side) <= SAME_SIDE
                && glyph.x() - box.right() <= WIDEST_GAP * height
                && 3 * overlap >= 2 * Math.min(box.height(), glyph.height())
                && box.around(glyph).height() <= TALLEST_ROW * height
                && (glyphs.size() < 3 || glyph.height() <= TALLEST_ROW * tallest);
    }

    private void add(Mask glyph, float level, float beside) {
        glyphs.add(glyph);
        box = box.around(glyph.box());
        tallest = Math.max(tallest, glyph.box().height());
        ink += (level - ink) / glyphs.size();
        side += (beside - side) / Math.min(3, glyphs.size());
    }

    Box box() {
        return box;
    }

    /** In luma units. */
    float ink() {
        return ink;
    }

    float side() {
        return side;
    }

    Mask strokes() {
        Mask all = new Mask(box);
        glyphs.forEach(all::add);
        return all;
    }

    /** The share of the squares along the row whose strokes stand on one line and fill its height. */
    float ruledShare() {
        int squares = Math.max(2, box.width() / box.height());
        int[] tops = new int[squares];
        int[] bottoms = new int[squares];
        Arrays.fill(tops, box.bottom());
        strokes().forEachRun((x, y, length) -> {
            int square = (x + length / 2 - box.x()) * squares / box.width();
            tops[square] = Math.min(tops[square], y);
            bottoms[square] = y + 1;
        });
        int most = 0;
        for (int line : bottoms) {
            int standing = 0;
            for (int i = 0; i < squares; i++) {
                standing += Math.abs(bottoms[i] - line) <= 1 + RULED * box.height()
                                && bottoms[i] - tops[i] >= LOWEST_GLYPH * box.height()
                        ? 1
                        : 0;
            }
            most = Math.max(most, standing);
        }
        return most / (float) squares;
    }

    /** Whether it is another row of the same cue, or more of the same row. */
    boolean accompanies(TextRow other) {
        int height = other.box.height();
        boolean stacked = box.x() < other.box.right() && other.box.x() < box.right();
        boolean inLine = box.y() >= other.box.y() - height / 4 && box.bottom() <= other.box.bottom() + height / 4;
        return Math.abs(ink - other.ink) <= SAME_INK / 2
                && 2 * box.height() > height
                && 2 * box.height() < 3 * height
                && (stacked || inLine)
                && box.clippedTo(other.box.grown(3 * height / 2)).area() > 0;
    }
}
