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
 * One row of text as several frames show it together. Their darkest values give the ink, since that holds while bright
 * things pass behind it; their mean gives the outline and shadow.
 */
final class TextMaskBuilder {
    /** Accents and tails may lie this far above and below the row, and an outline this far from ink, in its heights. */
    private static final float ACCENTS = 0.4f;

    private static final float WIDEST_OUTLINE = 0.22f;

    /** On a bright ground, full ink counts with this little contrast. */
    private static final int FAINT = 12 * AnalysisLuma.LEVEL;

    private static final int FULL_INK = 20 * AnalysisLuma.LEVEL;

    /** A halo of less than this cannot be seen. */
    private static final float UNSEEN = 3f * AnalysisLuma.LEVEL;

    /** Nor does one of under this share of the outline's depth matter. */
    private static final float RIM_SHARE = 0.07f;

    /** With an outline this deep, what lacks one is no ink. */
    private static final float PLAIN_OUTLINE = 30 * AnalysisLuma.LEVEL;

    /** How many pixels further an outline may reach in places. */
    private static final int CORNER = 3;

    private static final int MOST_RAYS = 256;

    private static final int[] DX = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};

    private final TextRow row;
    private final Box frame;
    private final int reach;

    /** The rows of the picture that the planes below hold. */
    private final Box band;

    private final Plane darkest;
    private final Plane mean;
    private Mask ink;

    /** In each of eight directions: the steps that its rim reaches, and how far the rim falls below the scene. */
    private final int[] rims = new int[DX.length];

    private final float[] dips = new float[DX.length];
    private final float depth;

    TextMaskBuilder(TextRow row, List<Plane> frames, Box area) {
        this.row = row;
        frame = frames.get(0).bounds();
        int height = row.box().height();
        reach = Math.round(WIDEST_OUTLINE * height) + 3;
        int spare = Math.round(ACCENTS * height) + reach;
        band = new Box(0, row.box().y() - spare, frame.width(), height + 2 * spare).clippedTo(frame);
        darkest = new Plane(band.width(), band.height(), AnalysisLuma.MARGIN);
        mean = new Plane(band.width(), band.height());
        combine(frames, area.grown(2 * reach + AnalysisLuma.MARGIN).clippedTo(band));
        ink = trace(area);
        // A shadow cannot be seen on ground that is much darker than the lighter part of what lies along the row.
        float darkGround = ground(0.75) / 2;
        for (int direction = 0; direction < DX.length; direction++) {
            measureRim(direction, darkGround);
        }
        // An edge of the scene along the row passes for a rim above or below it. Shadows fall sideways too.
        int widest = Math.max(rims[0], rims[4]) + 1;
        Arrays.setAll(rims, direction -> Math.min(widest, rims[direction]));
        depth = Quantiles.of(dips, dips.length, 0.25);
        if (depth >= PLAIN_OUTLINE) {
            ink = outlinedParts(Math.max(ground(0.5) - outlineDepth() / 2, row.side() + PLAIN_OUTLINE / 2));
        }
    }

    private void combine(List<Plane> frames, Box columns) {
        int[] sums = new int[columns.width()];
        int[] least = new int[columns.width()];
        for (int y = 0; y < band.height(); y++) {
            Arrays.fill(sums, 0);
            Arrays.fill(least, AnalysisLuma.MAX);
            for (Plane luma : frames) {
                int start = luma.index(columns.x(), band.y() + y);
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

    /** All strokes of the row's ink that lie along it, out to the first wide gap on either side. */
    private Mask trace(Box area) {
        Box rows = Box.between(0, row.box().y(), frame.width(), row.box().bottom())
                .grown(Math.round(ACCENTS * row.box().height()))
                .clippedTo(band)
                .clippedTo(area);
        Mask strokes = new Mask(rows);
        Mask full = new Mask(rows);
        short[] crests = new short[rows.width()];
        for (int y = rows.y(); y < rows.bottom(); y++) {
            StrokeFilter.crests(darkest, darkest.index(rows.x(), y - band.y()), frame.height(), crests);
            for (int x = rows.x(); x < rows.right(); x++) {
                int crest = crests[x - rows.x()];
                float lack = row.ink() - darkest.get(x, y - band.y());
                if (crest >= FAINT && lack <= Math.max(FULL_INK, 0.8f * crest)) {
                    strokes.add(x, y);
                    if (lack <= Math.max(FULL_INK, 0.35f * crest)) {
                        full.add(x, y);
                    }
                }
            }
        }
        List<Mask> parts = new ArrayList<>(strokes.parts());
        Mask own = row.strokes();
        parts.removeIf(part -> part.count(full::has) == 0);
        // What runs on out of the band is the scene, or the next row.
        parts.removeIf(part ->
                (part.box().y() == rows.y() || part.box().bottom() == rows.bottom()) && part.count(own::has) == 0);
        parts.sort(Comparator.comparingInt(
                part -> Math.abs(part.box().x() - row.box().x() - row.box().width() / 2)));
        Mask result = new Mask(rows);
        Box span = row.box();
        for (Mask part : parts) {
            int gap = Math.max(
                    part.box().x() - span.right(), span.x() - part.box().right());
            boolean level = part.box().bottom() > row.box().y()
                    && part.box().y() < row.box().bottom();
            if (gap <= (level ? TextRow.WIDEST_GAP * row.box().height() : 0)) {
                result.add(part);
                span = span.around(part.box());
            }
        }
        result.add(own);
        // Corners and crossings stand above no two sides.
        for (int round = 0; round < 2 && ground(0.9, span) < row.ink() - StrokeFilter.LEGIBLE; round++) {
            result.add(result.within(rows)
                    .grown(1.5, rows)
                    .filtered((x, y) -> row.ink() - darkest.get(x, y - band.y()) <= FULL_INK));
        }
        return result.within(rows);
    }

    /** The level that a share of the scene above and below the row stays under. */
    private float ground(double share) {
        return ground(share, ink.box());
    }

    private float ground(double share, Box box) {
        float[] levels = new float[64];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = mean.nearest(
                    box.x() + i * box.width() / levels.length,
                    (i % 2 == 0 ? box.y() - reach : box.bottom() + reach) - band.y());
        }
        return Quantiles.of(levels, levels.length, share);
    }

    /** Follows rays from the ink's edge out into the open, and takes the median of each step against their far end. */
    private void measureRim(int direction, float darkGround) {
        int dx = DX[direction];
        int dy = DY[direction];
        int steps = dx * dy == 0 ? reach : (3 * reach + 3) / 4;
        float[][] levels = new float[steps][MOST_RAYS];
        int[] count = {0};
        int skip = 1 + ink.box().width() / 300;
        ink.forEach((x, y) -> {
            int far = mean.nearest(x + steps * dx, y + steps * dy - band.y());
            if (count[0] < MOST_RAYS
                    && row.box().contains(x, y)
                    && (x + y) % skip == 0
                    && far >= darkGround
                    && isOpen(x, y, dx, dy, steps)) {
                for (int k = 1; k < steps; k++) {
                    levels[k][count[0]] = mean.nearest(x + k * dx, y + k * dy - band.y()) - far;
                }
                count[0]++;
            }
        });
        rims[direction] = dx * dy == 0 ? 1 : 0;

        for (int k = 1; k < steps; k++) {
            float level = Quantiles.median(levels[k], count[0]);
            dips[direction] = Math.max(dips[direction], -level);
            if (k <= rims[direction] + 2 && Math.abs(level) > Math.max(UNSEEN, RIM_SHARE * dips[direction])) {
                rims[direction] = k;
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

    /** The pieces of ink that have something darker than a level close by, on most of their sides. */
    private Mask outlinedParts(float dark) {
        Mask kept = new Mask(ink.box().grown(reach).clippedTo(frame));
        for (Mask part : ink.parts()) {
            int[] sides = new int[2];
            part.forEach((x, y) -> {
                for (int direction = 0; direction < DX.length; direction += 2) {
                    int dx = DX[direction];
                    int dy = DY[direction];
                    if (!part.has(x + dx, y + dy)) {
                        int least = AnalysisLuma.MAX;
                        for (int k = 1; k <= rims[direction] + 1; k++) {
                            least = Math.min(least, mean.nearest(x + k * dx, y + k * dy - band.y()));
                        }
                        sides[least < dark ? 1 : 0]++;
                    }
                }
            });
            // An emoji has no outline, but keeps to the row.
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

    /** How far below the scene its rim falls on at least six of eight sides, in luma units. */
    float outlineDepth() {
        return depth;
    }

    /** The share of its strokes that lies off the row: accents and tails, or foliage that goes on above and below. */
    float stray() {
        Box rows = row.box().grown(row.box().height() / 8);
        return ink.count((x, y) -> y < rows.y() || y >= rows.bottom()) / (float) ink.area();
    }

    /** The ink with its soft edge, outline and shadow. */
    Mask shape() {
        Mask shape = new Mask(ink.box().grown(reach + 1).clippedTo(frame));

        for (int dy = -reach; dy <= reach; dy++) {
            int down = dy;
            float diagonalRight = 2 * (rims[dy < 0 ? 7 : 1] + 0.5f);
            float diagonalLeft = 2 * (rims[dy < 0 ? 5 : 3] + 0.5f);
            int right = (int) Math.min(rims[0], diagonalRight - Math.abs(dy));
            int left = (int) Math.min(rims[4], diagonalLeft - Math.abs(dy));
            if (Math.abs(dy) <= rims[dy < 0 ? 6 : 2]) {
                ink.forEachRun((x, y, length) ->
                        shape.addRun(x - Math.max(0, left), x + length + Math.max(0, right), y + down));
            }
        }
        return outlineDepth() < PLAIN_OUTLINE ? shape.within(frame) : withRestOfOutline(shape);
    }

    /** An outline is wider at corners than along strokes. What is left of it is dark, with the lighter scene just beyond. */
    private Mask withRestOfOutline(Mask shape) {
        Mask rest = shape.grown(CORNER, shape.box().clippedTo(band))
                .filtered((x, y) -> !shape.has(x, y) && isOutlineEnd(shape, x, y));
        shape.add(rest.grown(1, frame));
        return shape.within(frame);
    }

    private boolean isOutlineEnd(Mask shape, int x, int y) {
        int level = mean.get(x, y - band.y());
        if (level > row.side() + outlineDepth() / 2) {
            return false;
        }
        return Direction4.ALL.stream()
                .anyMatch(side -> shape.has(x - CORNER * side.dx, y - CORNER * side.dy)
                        && !shape.has(x + (CORNER + 1) * side.dx, y + (CORNER + 1) * side.dy)
                        && mean.nearest(x + (CORNER + 1) * side.dx, y + (CORNER + 1) * side.dy - band.y())
                                > level + 2 * PLAIN_OUTLINE);
    }
}
