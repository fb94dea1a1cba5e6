package dev.reelmend.analysis;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/**
 * The sound pixels around a hole or a suspect spot, used to find the same place in another frame to a fraction of a
 * pixel. What lies inside the ring has no say. For one thread.
 */
public final class BoundaryMatcher {
    /** Where a ring lies in another frame. */
    public record Match(float dx, float dy) {}

    /** How much brighter the ring is than its match, and the deviation of what is left, with outliers set aside. */
    public record Residual(float offset, float sigma) {}

    /** More points than this cost time and add little. */
    private static final int MOST_POINTS = 96;

    private static final int MAX_WALK = 8;

    /** Keeps sums of 16-bit samples within an int. */
    private static final float LARGEST_GAIN = 4;

    /** In flat picture all shifts fit about alike, and the first start holds unless another costs this share of it. */
    private static final float BETTER = 0.8f;

    /** Differences are ranked to this many bits of their range. */
    private static final int RANKED_BITS = 10;

    private final Box box;
    private final int count;
    private final int[] xs;
    private final int[] ys;

    /** Places in the array of any plane of the same size and margin. */
    private final int[] places;

    private final int[] values;

    /** In sixteenths of a sample. Whole numbers add up several times as fast. */
    private final int[] differences;

    /** Takes an even choice of the first {@code total} positions, which lie within a box of a plane. */
    public BoundaryMatcher(Plane plane, Box box, int[] allXs, int[] allYs, int total) {
        this.box = box;
        count = Math.min(MOST_POINTS, total);
        xs = new int[count];
        ys = new int[count];
        places = new int[count];
        values = new int[count];
        differences = new int[count];
        for (int i = 0; i < count; i++) {
            int chosen = count == total ? i : (int) ((2L * i + 1) * total / (2L * count));
            xs[i] = allXs[chosen];
            ys[i] = allYs[chosen];
            places[i] = plane.index(xs[i], ys[i]);
            values[i] = 256 * plane.get(xs[i], ys[i]);
        }
    }

    public Box box() {
        return box;
    }

    /** Starts from the best of the shifts that block matching found nearby, and walks downhill. */
    public Match find(Plane there, List<MotionVector> starts, float gain) {
        int dx = 0;
        int dy = 0;
        float best = Float.MAX_VALUE;
        float bar = best;
        for (MotionVector start : starts) {
            float cost = cost(there, start.dx(), start.dy(), gain);
            if (cost < bar) {
                bar = bar == Float.MAX_VALUE ? BETTER * cost : cost;
                best = cost;
                dx = start.dx();
                dy = start.dy();
            }
        }
        float behind = best;
        for (int step = 0, fromDx = dx, fromDy = dy; ; step++) {
            float left = fromDx < dx ? behind : cost(there, dx - 1, dy, gain);
            float right = fromDx > dx ? behind : cost(there, dx + 1, dy, gain);
            float up = fromDy < dy ? behind : cost(there, dx, dy - 1, gain);
            float down = fromDy > dy ? behind : cost(there, dx, dy + 1, gain);
            float least = Math.min(Math.min(left, right), Math.min(up, down));
            if (least >= best || step == MAX_WALK) {
                return new Match(dx + vertex(left, best, right), dy + vertex(up, best, down));
            }
            behind = best;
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
        float bend = before * before + after * after - 2 * at * at;
        return bend <= 0 ? 0 : Math.max(-0.5f, Math.min(0.5f, (before * before - after * after) / (2 * bend)));
    }

    /** What is left at the whole-pixel shift nearest to a match. */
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
        int coarseness = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(most - least) - RANKED_BITS);
        int largest = (most - least) >> coarseness;
        short[] misses = new short[count + DetectionKernels.SLACK];
        Arrays.fill(misses, count, misses.length, Short.MAX_VALUE);
        for (int i = 0; i < count; i++) {
            misses[i] = (short) ((differences[i] - least) >> coarseness);
        }
        int median = DetectionKernels.BEST.ranked(misses, count, count / 2, largest);
        for (int i = 0; i < count; i++) {
            misses[i] = (short) Math.abs(misses[i] - median);
        }
        int deviation = DetectionKernels.BEST.ranked(misses, count, (int) (0.68 * count), largest);
        return new Residual((least + (median << coarseness)) / 16f, (deviation << coarseness) / 16f);
    }

    /** The absolute differences that remain once a change of brightness is allowed for, summed. */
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
        int factor = (int) (256 * Math.min(LARGEST_GAIN, gain) + 0.5f);
        int sum = 0;
        if (box.x() + dx >= 0
                && box.y() + dy >= 0
                && box.right() + dx <= there.width()
                && box.bottom() + dy <= there.height()) {
            short[] samples = there.samples();
            int shift = dy * there.stride() + dx;
            for (int i = 0; i < count; i++) {
                differences[i] = (values[i] - factor * (samples[places[i] + shift] & 0xFFFF)) >> 4;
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
