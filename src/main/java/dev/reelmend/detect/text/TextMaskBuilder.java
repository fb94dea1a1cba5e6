package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Builds the mask of one row of text from several frames that show it.
 *
 * <p>The per-pixel minimum over the frames gives the ink, which stays bright while bright objects pass behind it. The
 * mean gives the halo, that is, the soft edge, outline and shadow around the ink.
 */
final class TextMaskBuilder {
    /** How far accents and descenders may lie outside the row, and an outline from the ink, both in row heights. */
    private static final float ACCENT_MARGIN = 0.4f;

    private static final float MAX_OUTLINE_WIDTH = 0.22f;

    /** On a bright background, a pixel at the ink's full level needs only this much contrast. */
    private static final int MIN_INK_CONTRAST = 12 * AnalysisLuma.LEVEL;

    private static final int INK_TOLERANCE = 20 * AnalysisLuma.LEVEL;

    /** A halo fainter than this is invisible. */
    private static final float MIN_HALO = 3f * AnalysisLuma.LEVEL;

    /** A halo fainter than this fraction of the outline's depth is ignored. */
    private static final float MIN_HALO_FRACTION = 0.07f;

    /** If the outline is at least this deep, strokes without an outline are not ink. */
    private static final float CLEAR_OUTLINE_DEPTH = 30 * AnalysisLuma.LEVEL;

    /** How many pixels wider an outline may be at corners. */
    private static final int CORNER_WIDTH = 3;

    private static final int MAX_RAYS = 256;

    private static final int[] DX = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};

    private final TextRow row;
    private final Box frame;
    private final int radius;

    /** The rows of the picture that the planes below hold. */
    private final Box strip;

    private final Plane darkest;
    private final Plane mean;
    private Mask ink;

    /** For each of eight directions: the halo's width in steps, and how much darker it is than the scene. */
    private final int[] haloWidths = new int[DX.length];

    private final float[] haloDepths = new float[DX.length];
    private final float depth;

    TextMaskBuilder(TextRow row, List<Plane> frames, Box area) {
        this.row = row;
        frame = frames.get(0).bounds();
        int height = row.box().height();
        radius = Math.round(MAX_OUTLINE_WIDTH * height) + 3;
        int margin = Math.round(ACCENT_MARGIN * height) + radius;
        strip = new Box(0, row.box().y() - margin, frame.width(), height + 2 * margin).clippedTo(frame);
        darkest = new Plane(strip.width(), strip.height(), AnalysisLuma.MARGIN);
        mean = new Plane(strip.width(), strip.height());
        combine(frames, area.grown(2 * radius + AnalysisLuma.MARGIN).clippedTo(strip));
        ink = segmentInk(area);
        // A shadow is invisible where the background is much darker than its lighter parts along the row.
        float darkBackground = background(0.75) / 2;
        for (int direction = 0; direction < DX.length; direction++) {
            measureHalo(direction, darkBackground);
        }
        // A scene edge along the row looks like a halo above or below it. A real shadow also extends sideways.
        int widest = Math.max(haloWidths[0], haloWidths[4]) + 1;
        Arrays.setAll(haloWidths, direction -> Math.min(widest, haloWidths[direction]));
        depth = Quantiles.of(haloDepths, haloDepths.length, 0.25);
        if (depth >= CLEAR_OUTLINE_DEPTH) {
            ink = outlinedParts(Math.max(background(0.5) - outlineDepth() / 2, row.side() + CLEAR_OUTLINE_DEPTH / 2));
        }
    }

    private void combine(List<Plane> frames, Box columns) {
        int[] sums = new int[columns.width()];
        int[] least = new int[columns.width()];
        for (int y = 0; y < strip.height(); y++) {
            Arrays.fill(sums, 0);
            Arrays.fill(least, AnalysisLuma.MAX);
            for (Plane luma : frames) {
                int start = luma.index(columns.x(), strip.y() + y);
                for (int x = 0; x < sums.length; x++) {
                    sums[x] += luma.samples()[start + x];
                    least[x] = Math.min(least[x], luma.samples()[start + x]);
                }
            }
            for (int x = 0; x < sums.length; x++) {
                darkest.set(columns.x() + x, y, least[x]);
                mean.set(columns.x() + x, y, sums[x] / frames.size());
            }
        }
        darkest.fillMargin();
    }

    /** Finds all strokes of the row's ink level that lie along it, up to the first wide gap on either side. */
    private Mask segmentInk(Box area) {
        Box rows = Box.between(0, row.box().y(), frame.width(), row.box().bottom())
                .grown(Math.round(ACCENT_MARGIN * row.box().height()))
                .clippedTo(strip)
                .clippedTo(area);
        Mask strokes = new Mask(rows);
        Mask full = new Mask(rows);
        short[] ridges = new short[rows.width()];
        for (int y = rows.y(); y < rows.bottom(); y++) {
            StrokeFilter.ridges(darkest, darkest.index(rows.x(), y - strip.y()), frame.height(), ridges);
            for (int x = rows.x(); x < rows.right(); x++) {
                int ridge = ridges[x - rows.x()];
                float deficit = row.ink() - darkest.get(x, y - strip.y());
                if (ridge >= MIN_INK_CONTRAST && deficit <= Math.max(INK_TOLERANCE, 0.8f * ridge)) {
                    strokes.add(x, y);
                    if (deficit <= Math.max(INK_TOLERANCE, 0.35f * ridge)) {
                        full.add(x, y);
                    }
                }
            }
        }
        List<Mask> parts = new ArrayList<>(strokes.parts());
        Mask own = row.strokes();
        parts.removeIf(part -> part.count(full::has) == 0);
        // A component that runs out of the searched rows belongs to the scene or to the next row.
        parts.removeIf(part ->
                (part.box().y() == rows.y() || part.box().bottom() == rows.bottom()) && part.count(own::has) == 0);
        parts.sort(Comparator.comparingInt(
                part -> Math.abs(part.box().x() - row.box().x() - row.box().width() / 2)));
        Mask result = new Mask(rows);
        Box span = row.box();
        for (Mask part : parts) {
            int gap = Math.max(
                    part.box().x() - span.right(), span.x() - part.box().right());
            boolean onRow = part.box().bottom() > row.box().y()
                    && part.box().y() < row.box().bottom();
            if (gap <= (onRow ? TextRow.MAX_GAP * row.box().height() : 0)) {
                result.add(part);
                span = span.around(part.box());
            }
        }
        result.add(own);
        // The ridge filter misses corners and crossings, which have no two darker sides.
        for (int round = 0; round < 2 && background(0.9, span) < row.ink() - StrokeFilter.MIN_CONTRAST; round++) {
            result.add(result.within(rows)
                    .grown(1.5, rows)
                    .filtered((x, y) -> row.ink() - darkest.get(x, y - strip.y()) <= INK_TOLERANCE));
        }
        return result.within(rows);
    }

    /** A quantile of the scene's brightness above and below the row. */
    private float background(double fraction) {
        return background(fraction, ink.box());
    }

    private float background(double fraction, Box box) {
        float[] levels = new float[64];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = mean.nearest(
                    box.x() + i * box.width() / levels.length,
                    (i % 2 == 0 ? box.y() - radius : box.bottom() + radius) - strip.y());
        }
        return Quantiles.of(levels, levels.length, fraction);
    }

    /**
     * Measures the halo in one direction. It casts rays from the ink's edge into the background, and takes the median
     * difference from the ray's far end at each step.
     */
    private void measureHalo(int direction, float darkBackground) {
        int dx = DX[direction];
        int dy = DY[direction];
        int steps = dx * dy == 0 ? radius : (3 * radius + 3) / 4;
        float[][] levels = new float[steps][MAX_RAYS];
        int[] count = {0};
        int skip = 1 + ink.box().width() / 300;
        ink.forEach((x, y) -> {
            int far = mean.nearest(x + steps * dx, y + steps * dy - strip.y());
            if (count[0] < MAX_RAYS
                    && row.box().contains(x, y)
                    && (x + y) % skip == 0
                    && far >= darkBackground
                    && isOpen(x, y, dx, dy, steps)) {
                for (int k = 1; k < steps; k++) {
                    levels[k][count[0]] = mean.nearest(x + k * dx, y + k * dy - strip.y()) - far;
                }
                count[0]++;
            }
        });
        haloWidths[direction] = dx * dy == 0 ? 1 : 0;

        for (int k = 1; k < steps; k++) {
            float level = Quantiles.median(levels[k], count[0]);
            haloDepths[direction] = Math.max(haloDepths[direction], -level);
            if (k <= haloWidths[direction] + 2
                    && Math.abs(level) > Math.max(MIN_HALO, MIN_HALO_FRACTION * haloDepths[direction])) {
                haloWidths[direction] = k;
            }
        }
    }

    private boolean isOpen(int x, int y, int dx, int dy, int steps) {
        for (int k = 1; k <= steps; k++) {
            if (ink.has(x + k * dx, y + k * dy)) {
                return false;
            }
        }
        for (int direction = 0; direction < DX.length; direction++) {
            for (int k = steps / 2; k <= steps; k += steps - steps / 2) {
                if (ink.has(x + steps * dx + (k - 1) * DX[direction], y + steps * dy + (k - 1) * DY[direction])) {
                    return false;
                }
            }
        }
        return true;
    }

    private Box emoji(Box piece) {
        return Box.between(
                piece.x() - 2, row.box().y(), piece.right() + 2, row.box().bottom());
    }

    /** Keeps the components of ink that have a pixel darker than {@code dark} close by on most sides. */
    private Mask outlinedParts(float dark) {
        Mask kept = new Mask(ink.box().grown(radius).clippedTo(frame));
        for (Mask part : ink.parts()) {
            int[] sides = new int[2];
            part.forEach((x, y) -> {
                for (int direction = 0; direction < DX.length; direction += 2) {
                    int dx = DX[direction];
                    int dy = DY[direction];
                    if (!part.has(x + dx, y + dy)) {
                        int least = AnalysisLuma.MAX;
                        for (int k = 1; k <= haloWidths[direction] + 1; k++) {
                            least = Math.min(least, mean.nearest(x + k * dx, y + k * dy - strip.y()));
                        }
                        sides[least < dark ? 1 : 0]++;
                    }
                }
            });
            // An emoji has no outline, but lies within the row.
            boolean inRow = part.box().y() >= row.box().y()
                    && part.box().bottom() <= row.box().bottom()
                    && part.box().clippedTo(row.box().grown(row.box().height())).area() > 0;
            if (sides[1] >= 2 * sides[0]) {
                kept.add(part);
            } else if (inRow && part.box().width() <= row.box().height()) {
                kept.add(
                        part.box().right() < row.box().right() - row.box().height()
                                ? part
                                : Mask.where(emoji(part.box()), (x, y) -> true));
            }
        }
        return 2 * kept.area() > ink.area() ? kept : ink;
    }

    /** How much darker than the scene the outline is in at least six of eight directions, in luma units. */
    float outlineDepth() {
        return depth;
    }

    /** The fraction of the ink outside the row: accents and descenders, or foliage that continues above and below. */
    float offRowFraction() {
        Box rows = row.box().grown(row.box().height() / 8);
        return ink.count((x, y) -> y < rows.y() || y >= rows.bottom()) / (float) ink.area();
    }

    /** The ink with its soft edge, outline and shadow. */
    Mask shape() {
        Mask shape = new Mask(ink.box().grown(radius + 1).clippedTo(frame));

        for (int dy = -radius; dy <= radius; dy++) {
            int down = dy;
            float diagonalRight = 2 * (haloWidths[dy < 0 ? 7 : 1] + 0.5f);
            float diagonalLeft = 2 * (haloWidths[dy < 0 ? 5 : 3] + 0.5f);
            int right = (int) Math.min(haloWidths[0], diagonalRight - Math.abs(dy));
            int left = (int) Math.min(haloWidths[4], diagonalLeft - Math.abs(dy));
            if (Math.abs(dy) <= haloWidths[dy < 0 ? 6 : 2]) {
                ink.forEachRun((x, y, length) ->
                        shape.addRun(x - Math.max(0, left), x + length + Math.max(0, right), y + down));
            }
        }
        return outlineDepth() < CLEAR_OUTLINE_DEPTH ? shape.within(frame) : withRestOfOutline(shape);
    }

    /** Adds the corners of the outline, where it is wider. They are dark pixels with the lighter scene just beyond. */
    private Mask withRestOfOutline(Mask shape) {
        Mask rest = shape.grown(CORNER_WIDTH, shape.box().clippedTo(strip))
                .filtered((x, y) -> !shape.has(x, y) && isOutlineEnd(shape, x, y));
        shape.add(rest.grown(1, frame));
        return shape.within(frame);
    }

    private boolean isOutlineEnd(Mask shape, int x, int y) {
        int level = mean.get(x, y - strip.y());
        if (level > row.side() + outlineDepth() / 2) {
            return false;
        }
        return Direction4.ALL.stream()
                .anyMatch(side -> shape.has(x - CORNER_WIDTH * side.dx, y - CORNER_WIDTH * side.dy)
                        && !shape.has(x + (CORNER_WIDTH + 1) * side.dx, y + (CORNER_WIDTH + 1) * side.dy)
                        && mean.nearest(x + (CORNER_WIDTH + 1) * side.dx, y + (CORNER_WIDTH + 1) * side.dy - strip.y())
                                > level + 2 * CLEAR_OUTLINE_DEPTH);
    }
}
