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

/**
 * A candidate line of text: connected components of strokes that stand side by side like glyphs, with similar height
 * and brightness.
 */
final class TextRow {
    /** These three heights are fractions of the picture's height. */
    private static final float MIN_GLYPH_HEIGHT = 0.012f;

    private static final float MIN_ROW_HEIGHT = 0.016f;
    private static final float MAX_GLYPH_HEIGHT = 0.14f;

    /** These three sizes are in glyph heights. Cursive scripts make wide components. */
    private static final float MAX_GLYPH_WIDTH = 12;

    static final float MAX_GAP = 1.8f;
    private static final float MAX_ROW_HEIGHT = 1.6f;
    private static final float BASELINE_TOLERANCE = 0.08f;
    private static final float MIN_HEIGHT_FRACTION = 0.45f;

    private static final int INK_TOLERANCE = 30 * AnalysisLuma.LEVEL;
    private static final int SIDE_TOLERANCE = 55 * AnalysisLuma.LEVEL;

    private final List<Mask> glyphs = new ArrayList<>();
    private Box box;
    private int tallest;
    private float ink;

    /** The brightness beside the most recently added glyphs. */
    private float side;

    private TextRow(Box first) {
        box = first;
    }

    static List<TextRow> gather(Mask strokes, Plane luma) {
        List<Mask> glyphs = new ArrayList<>(strokes.parts());
        glyphs.removeIf(glyph -> glyph.box().height() < Math.max(4, MIN_GLYPH_HEIGHT * luma.height())
                || glyph.box().height() > MAX_GLYPH_HEIGHT * luma.height()
                || glyph.box().width() > MAX_GLYPH_WIDTH * glyph.box().height());
        glyphs.sort(Comparator.comparingInt(glyph -> glyph.box().x()));
        List<TextRow> rows = new ArrayList<>();
        for (Mask glyph : glyphs) {
            float ink = ink(glyph, luma);
            float side = side(glyph, luma);
            TextRow best = null;
            for (TextRow row : rows) {
                if (row.accepts(glyph.box(), ink, side) && (best == null || row.glyphs.size() > best.glyphs.size())) {
                    best = row;
                }
            }
            if (best == null) {
                best = new TextRow(glyph.box());
                rows.add(best);
            }
            best.add(glyph, ink, side);
        }
        rows.removeIf(
                row -> 3 * row.box.width() < 2 * row.box.height() || row.box.height() < MIN_ROW_HEIGHT * luma.height());
        return rows;
    }

    /** The brightness at the centre of a glyph's strokes, whose edges are blended with the background. */
    private static float ink(Mask glyph, Plane luma) {
        float[] levels = new float[glyph.area()];
        int[] count = {0};
        glyph.forEach((x, y) -> levels[count[0]++] = luma.get(x, y));
        return Quantiles.of(levels, levels.length, 0.85);
    }

    /** The median brightness left and right of a glyph's strokes, which is that of the outline if there is one. */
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

    /** The fraction of the pixels just above and below the row that are as bright as its ink. */
    float brightBackgroundFraction(Plane luma) {
        int same = 0;
        for (int x = box.x(); x < box.right(); x++) {
            for (int y : new int[] {box.y() - 2, box.bottom() + 1}) {
                same += luma.nearest(x, y) > ink - INK_TOLERANCE ? 1 : 0;
            }
        }
        return same / (2f * box.width());
    }

    private boolean accepts(Box glyph, float level, float beside) {
        int height = Math.max(tallest, glyph.height());
        int overlap = Math.min(box.bottom(), glyph.bottom()) - Math.max(box.y(), glyph.y());
        return Math.abs(level - ink) <= INK_TOLERANCE
                && Math.abs(beside - side) <= SIDE_TOLERANCE
                && glyph.x() - box.right() <= MAX_GAP * height
                && 3 * overlap >= 2 * Math.min(box.height(), glyph.height())
                && box.around(glyph).height() <= MAX_ROW_HEIGHT * height
                && (glyphs.size() < 3 || glyph.height() <= MAX_ROW_HEIGHT * tallest);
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

    /** The brightness of the ink, in luma units. */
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

    /**
     * Divides the row into squares, and returns the fraction whose strokes stand on one baseline and fill enough of its
     * height.
     */
    float baselineFraction() {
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
                standing += Math.abs(bottoms[i] - line) <= 1 + BASELINE_TOLERANCE * box.height()
                                && bottoms[i] - tops[i] >= MIN_HEIGHT_FRACTION * box.height()
                        ? 1
                        : 0;
            }
            most = Math.max(most, standing);
        }
        return most / (float) squares;
    }

    /** Whether this is another row of the same cue, or a further part of the same row. */
    boolean isAdjacentTo(TextRow other) {
        int height = other.box.height();
        boolean stacked = box.x() < other.box.right() && other.box.x() < box.right();
        boolean inLine = box.y() >= other.box.y() - height / 4 && box.bottom() <= other.box.bottom() + height / 4;
        return Math.abs(ink - other.ink) <= INK_TOLERANCE / 2
                && 2 * box.height() > height
                && 2 * box.height() < 3 * height
                && (stacked || inLine)
                && box.clippedTo(other.box.grown(3 * height / 2)).area() > 0;
    }
}
