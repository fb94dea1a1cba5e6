package dev.reelmend.correct;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where the picture lies within one scan, inside black borders or the margin of the film. All thresholds here are chosen.
 *
 * @param area the picture. A side at which no edge was seen is that of the scan.
 * @param unmasked what is left when all that could be border is taken off, which may be much of a dark scene
 *
 */
public record FilmFrame(Box area, Box unmasked, Optional<Margin> margin) {
    /** The side at which the margin shows perforations, and from where to where along it, in pixels. */
    public record Margin(Side side, int from, int to) {}

    public boolean perforated() {
        return margin.isPresent();
    }

    /** Most of a border's line lies within the first number of grey levels of its median, which is below the second or above the third. */
    private static final float TOLERANCE = 9;

    private static final float DARK = 85;
    private static final float CLEAR = 232;

    /** So much of a line must be even. The rest allows for a perforation. */
    private static final float EVEN = 0.56f;

    /** A border takes at most this fraction of the scan. */
    private static final float DEEPEST = 0.34f;

    /** Along the first fraction of a border's edge, and the second of the line between two frames, the level steps by so much. */
    private static final float ALONG_EDGE = 0.4f;

    private static final float ALONG_FRAME_LINE = 0.7f;
    private static final float STEP = 7;

    /** A border that is too thin to have an even line must step by more, along more of its length. */
    private static final float THIN_STEP = 40;

    private static final float ALONG_THIN_EDGE = 0.65f;

    /** In cells of the thumbnail. */
    private static final int WIDEST_SCRATCH = 3;

    private static final int SPILL = 3;

    /** Takes the analysis luma at any size that divides the thumbnail's cells; {@code size} is the scan's. */
    public static FilmFrame of(Thumbnail small, Plane luma, Box size) {
        Box grid = new Box(0, 0, small.columns(), small.rows());
        Map<Side, Border> borders = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            borders.put(side, new Border(small, side, grid, grid));
        }
        Box inside = Side.inset(
                grid, side -> Objects.requireNonNull(borders.get(side)).edge());
        Optional<Margin> perforation = Arrays.stream(Side.values())
                .flatMap(side -> new Border(small, side, grid, inside).perforation(side.depth(grid, inside)).stream())
                .findFirst();
        Map<Side, Integer> depths = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            int edge = side.depth(grid, inside);
            boolean crossesStrip = perforation.isPresent() && perforation.get().side.upright != side.upright;
            depths.put(side, crossesStrip ? Math.max(edge, new Border(small, side, grid, inside).frameLine()) : edge);
        }

        Box cells = Side.inset(grid, side -> Objects.requireNonNull(depths.get(side)));
        int scale = Math.round(size.width() / (float) luma.width());
        int cell = small.cell() / scale;
        Box rough = new Box(cells.x() * cell, cells.y() * cell, cells.width() * cell, cells.height() * cell);
        Box area = Side.inset(
                size,
                side -> side.depth(grid, cells) == 0
                        ? 0
                        : scale
                                * EdgeProfile.of(
                                                luma,
                                                side,
                                                side.depth(luma.bounds(), rough),
                                                3 * cell / 2,
                                                side.start(rough),
                                                side.length(rough))
                                        .inner());
        Box unmasked = Side.inset(
                size,
                side -> Math.max(
                        side.depth(size, area),
                        Objects.requireNonNull(borders.get(side)).evenLines() * small.cell()));

        return area.area() == 0
                ? new FilmFrame(size, size, Optional.empty())
                : new FilmFrame(area, unmasked, perforation);
    }

    /** The lines of a thumbnail that run along one side, over the length of a box. */
    private record Border(Thumbnail small, Side side, Box grid, Box span) {
        private float[] line(int depth) {
            int within = Math.max(0, Math.min(side.across(grid) - 1, depth));
            float[] levels = new float[side.length(span)];
            for (int i = 0; i < levels.length; i++) {
                levels[i] = small.brightness(
                        side.x(grid, within, side.start(span) + i), side.y(grid, within, side.start(span) + i));
            }
            return levels;
        }

        private boolean isEven(int depth) {
            float[] levels = line(depth);
            float median = Quantiles.median(levels, levels.length);
            return (median < DARK || (median > CLEAR && depth < 0.05 * side.across(grid)))
                    && fraction(levels, i -> Math.abs(levels[i] - median) < TOLERANCE) >= EVEN;
        }

        private static float fraction(float[] levels, IntPredicate test) {
            return IntStream.range(0, levels.length).filter(test).count() / Math.max(1f, levels.length);
        }

        /** A few uneven lines do not end a border, since a scratch may run there. */
        int evenLines() {
            int depth = 0;
            while (depth < DEEPEST * side.across(grid)
                    && (isEven(depth)
                            || (depth > 0
                                    && IntStream.rangeClosed(depth + 1, depth + WIDEST_SCRATCH)
                                            .anyMatch(this::isEven)))) {
                depth++;
            }
            return depth;
        }

        /** The innermost of the strong, straight steps up from the even lines, or 0. It may lie a little beyond them, since light spills into a margin. */
        int edge() {
            int even = evenLines();
            float[] steps = new float[even + SPILL];
            float strongest = STEP;
            for (int depth = 1; depth < steps.length; depth++) {
                float[] outer = line(depth - 1);
                float[] inner = line(depth + 1);
                float[] further = line(depth + WIDEST_SCRATCH);
                float level = Quantiles.median(outer, outer.length);
                for (int i = 0; i < inner.length; i++) {
                    inner[i] = Math.min(inner[i], further[i]) - outer[i];
                }
                steps[depth] = level > DARK
                        ? 0
                        : Quantiles.of(inner, inner.length, 1 - (even > 0 ? ALONG_EDGE : ALONG_THIN_EDGE));
                // A grey border must be much darker than the picture, or any dim side of a scene would do.
                steps[depth] = steps[depth] < level / 2 ? 0 : steps[depth];
                strongest = Math.max(strongest, steps[depth]);
            }
            float least = Math.max(even > 0 ? STEP : THIN_STEP, strongest / 2);
            return IntStream.range(1, steps.length)
                    .filter(depth -> steps[depth] >= least)
                    .max()
                    .orElse(0);
        }

        /** A perforation crosses a good part of the margin with edges at right angles to the strip, and all at the same place. */
        Optional<Margin> perforation(int margin) {
            int[] crossings = new int[side.length(span)];
            for (int depth = 0; depth < margin - 1; depth++) {
                float[] levels = line(depth);
                for (int i = 2; i < levels.length; i++) {
                    crossings[i] += Math.abs(levels[i] - levels[i - 2]) > 2 * TOLERANCE ? 1 : 0;
                }
            }
            int[] edges = IntStream.range(0, crossings.length)
                    .filter(i -> crossings[i] >= Math.max(3, 0.3 * margin))
                    .toArray();
            boolean found = edges.length >= 2
                    && edges.length < crossings.length / 4
                    && edges[edges.length - 1] - edges[0] > crossings.length / 16;
            return found
                    ? Optional.of(new Margin(
                            side,
                            (side.start(span) + edges[0] - 1) * small.cell(),
                            (side.start(span) + edges[edges.length - 1]) * small.cell()))
                    : Optional.empty();
        }

        /** The line between this frame and the sliver of the next, or 0. On Super 8 it may be no more than a break in the picture. */
        int frameLine() {
            int found = 0;
            float best = 0;
            for (int depth = 1; depth < 0.22 * side.across(grid); depth++) {
                float[] outer = line(depth - 1);
                float[] inner = line(depth + 1);
                float straightness = fraction(outer, i -> Math.abs(inner[i] - outer[i]) > STEP);
                float[] further = line(depth + 3);
                float sharpness = straightness
                        - fraction(outer, i -> Math.abs(inner[i] - further[i]) > Math.abs(inner[i] - outer[i]) / 2);
                if (straightness >= ALONG_FRAME_LINE && sharpness > Math.max(0.3, 0.8 * best)) {
                    best = Math.max(best, sharpness);
                    found = depth;
                }
            }
            return found;
        }
    }
}
