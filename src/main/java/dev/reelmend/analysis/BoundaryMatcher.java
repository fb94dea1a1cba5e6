package dev.reelmend.analysis;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the surroundings of a hole or a dust candidate in another frame, to a fraction of a pixel.
 *
 * <p>It minimises the zero-mean sum of absolute differences (SAD) over undamaged boundary pixels only, so the damage
 * cannot affect the match. A parabola through the costs gives the sub-pixel position. Not thread-safe.
 */
public final class BoundaryMatcher {
    /** The displacement of the boundary pixels in another frame. */
    public record Match(float dx, float dy) {}

    /** How much brighter the boundary is than its match, and a robust σ of the remaining differences. */
    public record Residual(float offset, float sigma) {}

    /** More points than this cost time and add little. */
    private static final int MAX_POINTS = 96;

    private static final int MAX_DESCENT_STEPS = 8;

    /** Keeps sums of 16-bit samples within an int. */
    private static final float MAX_GAIN = 4;

    /**
     * In flat areas all shifts fit about equally, so the first start is kept unless another has under this fraction of
     * its cost.
     */
    private static final float SWITCH_RATIO = 0.8f;

    /** Differences are ranked to this many bits of their range. */
    private static final int RANKED_BITS = 10;

    private final Box box;
    private final int count;
    private final int[] xs;
    private final int[] ys;

    /** Indices into the array of any plane with the same size and margin. */
    private final int[] indices;

    private final int[] values;

    /** In sixteenths of a sample, because integers add several times as fast as floats. */
    private final int[] differences;

    /** Samples the first {@code total} positions evenly. They must lie within the box. */
    public BoundaryMatcher(Plane plane, Box box, int[] allXs, int[] allYs, int total) {
        this.box = box;
        count = Math.min(MAX_POINTS, total);
        xs = new int[count];
        ys = new int[count];
        indices = new int[count];
        values = new int[count];
        differences = new int[count];
        for (int i = 0; i < count; i++) {
            int chosen = count == total ? i : (int) ((2L * i + 1) * total / (2L * count));
            xs[i] = allXs[chosen];
            ys[i] = allYs[chosen];
            indices[i] = plane.index(xs[i], ys[i]);
            values[i] = 256 * plane.get(xs[i], ys[i]);
        }
    }

    public Box box() {
        return box;
    }

    /** Starts from the best of the given block-matching vectors, and descends to a local minimum of the cost. */
    public Match find(Plane there, List<MotionVector> starts, float gain) {
        int dx = 0;
        int dy = 0;
        float best = Float.MAX_VALUE;
        float costToBeat = best;
        for (MotionVector start : starts) {
            float cost = cost(there, start.dx(), start.dy(), gain);
            if (cost < costToBeat) {
                costToBeat = costToBeat == Float.MAX_VALUE ? SWITCH_RATIO * cost : cost;
                best = cost;
                dx = start.dx();
                dy = start.dy();
            }
        }
        float previous = best;
        for (int step = 0, fromDx = dx, fromDy = dy; ; step++) {
            float left = fromDx < dx ? previous : cost(there, dx - 1, dy, gain);
            float right = fromDx > dx ? previous : cost(there, dx + 1, dy, gain);
            float up = fromDy < dy ? previous : cost(there, dx, dy - 1, gain);
            float down = fromDy > dy ? previous : cost(there, dx, dy + 1, gain);
            float least = Math.min(Math.min(left, right), Math.min(up, down));
            if (least >= best || step == MAX_DESCENT_STEPS) {
                return new Match(dx + vertex(left, best, right), dy + vertex(up, best, down));
            }
            previous = best;
            best = least;
            fromDx = dx;
            fromDy = dy;
            if (least == left || least == right) {
                dx += least == left ? -1 : 1;
            } else {
                dy += least == up ? -1 : 1;
            }
        }
    }

    /** The lowest point of the parabola through three squared costs. */
    private static float vertex(float before, float at, float after) {
        float curvature = before * before + after * after - 2 * at * at;
        return curvature <= 0
                ? 0
                : Math.max(-0.5f, Math.min(0.5f, (before * before - after * after) / (2 * curvature)));
    }

    /** Measures the residual at the whole-pixel shift nearest to a match. */
    public Residual residual(Plane there, Match match, float gain) {
        subtract(there, Math.round(match.dx()), Math.round(match.dy()), gain);
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int difference : differences) {
            least = Math.min(least, difference);
            most = Math.max(most, difference);
        }
        if (count == 0) {
            return new Residual(0, 0);
        }
        int droppedBits = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(most - least) - RANKED_BITS);
        int largest = (most - least) >> droppedBits;
        short[] quantised = new short[count + DetectionKernels.SLACK];
        Arrays.fill(quantised, count, quantised.length, Short.MAX_VALUE);
        for (int i = 0; i < count; i++) {
            quantised[i] = (short) ((differences[i] - least) >> droppedBits);
        }
        int median = DetectionKernels.BEST.ranked(quantised, count, count / 2, largest);
        for (int i = 0; i < count; i++) {
            quantised[i] = (short) Math.abs(quantised[i] - median);
        }
        int sigma = DetectionKernels.BEST.ranked(quantised, count, (int) (0.68 * count), largest);
        return new Residual((least + (median << droppedBits)) / 16f, (sigma << droppedBits) / 16f);
    }

    /** The SAD after subtracting the mean difference, which allows for a change of brightness. */
    private float cost(Plane there, int dx, int dy, float gain) {
        int mean = subtract(there, dx, dy, gain) / Math.max(1, count);
        int cost = 0;
        for (int difference : differences) {
            cost += Math.abs(difference - mean);
        }
        return cost;
    }

    /** Sets the differences, and returns their sum. */
    private int subtract(Plane there, int dx, int dy, float gain) {
        int factor = (int) (256 * Math.min(MAX_GAIN, gain) + 0.5f);
        int sum = 0;
        if (box.x() + dx >= 0
                && box.y() + dy >= 0
                && box.right() + dx <= there.width()
                && box.bottom() + dy <= there.height()) {
            short[] samples = there.samples();
            int shift = dy * there.stride() + dx;
            for (int i = 0; i < count; i++) {
                differences[i] = (values[i] - factor * (samples[indices[i] + shift] & 0xFFFF)) >> 4;
                sum += differences[i];
            }
            return sum;
        }
        for (int i = 0; i < count; i++) {
            differences[i] = (values[i] - factor * there.nearest(xs[i] + dx, ys[i] + dy)) >> 4;
            sum += differences[i];
        }
        return sum;
    }
}
