package dev.reelmend.correct.grain;

import dev.reelmend.correct.GrainKernels;
import dev.reelmend.correct.RowKernels;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Averages one tile with what the neighbouring frames show of it. A frame counts for less as far as it differs by more than grain, and for
 * nothing at a sample that differs by much more. That keeps out ghosts of whatever was not followed. The amounts are chosen.
 */
final class TileMerger {
    /** How strongly a mismatch counts against grain of the same variance. */
    private static final float MISMATCH_WEIGHT = 1.5f;

    /** A frame is left out from this mismatch, and its motion is looked into from the next. Both are multiples of the grain's variance. */
    private static final float WORST = 8;

    private static final float DOUBTFUL = 0.3f;

    /** A sample counts for nothing from this many standard deviations of the difference. */
    private static final float OUTLIER = 7;

    /** A tile's mean difference is flicker if its square is this many times what grain gives. */
    private static final float FLICKER = 30;

    private final int side;
    private final float coarseness;
    private final float[] sums;
    private final float[] weights;
    private final float[] zeros;
    private final float[] ones;
    private final float[] parts = new float[2 * RowKernels.PARTS];

    /** Room for the differences of the best match and of the one that is tried. */
    private final float[][] rooms;

    /** The tile's gradients, and the sums of their products. They are measured when they are first needed. */
    private final float[] across;

    private final float[] down;
    private float @Nullable [] tensor;

    /** The mean square of a tile of grain varies by chance. Up to this multiple of the variance counts as no mismatch. */
    private final float allowance;

    /** What a frame shows at one shift, less the tile itself. */
    private record Match(Neighbour.Shift shift, float[] differences, float offset, float mismatch) {}

    TileMerger(int side, GrainSpectrum grain) {
        this.side = side;
        coarseness = grain.coarseness();
        sums = new float[side * side];
        weights = new float[sums.length];
        zeros = new float[sums.length];
        ones = new float[sums.length];
        Arrays.fill(ones, 1);
        rooms = new float[2][sums.length + DetectionKernels.SLACK];
        across = new float[sums.length];
        down = new float[sums.length];
        allowance = 2 * (1 + (float) Math.sqrt(2 * coarseness / sums.length));
    }

    /** Works out the {@link #means}, and returns the fraction of the grain's variance that is left in them. */
    float merge(float[] own, Box box, List<Neighbour> neighbours, float variance, float[] shares) {
        System.arraycopy(zeros, 0, sums, 0, sums.length);
        System.arraycopy(ones, 0, weights, 0, weights.length);
        tensor = null;
        float total = 1;
        float squares = 1;
        for (Neighbour neighbour : neighbours) {
            Match match = bestMatch(own, box, neighbour, variance);
            if (match != null && match.mismatch < WORST) {
                float weight = 1 / (1 + MISMATCH_WEIGHT * Math.max(0, match.mismatch));
                GrainKernels.BEST.addWeighted(
                        match.differences,
                        match.offset,
                        weight,
                        weight / (2 * variance * OUTLIER * OUTLIER),
                        sums,
                        weights,
                        sums.length);
                total += weight;
                squares += weight * weight;
            }
        }
        GrainKernels.BEST.shareOfMean(own, sums, weights, shares, sums.length);
        return squares / (total * total);
    }

    /** The means of the last tile, each times its share. */
    float[] means() {
        return sums;
    }

    /** The smooth flow comes first, since the fine one may have followed the grain. */
    private @Nullable Match bestMatch(float[] own, Box box, Neighbour neighbour, float variance) {
        Match best =
                match(own, neighbour, box, neighbour.shift(neighbour.flows().smooth(), box), variance, rooms[0]);
        if (best == null || best.mismatch <= DOUBTFUL) {
            return best;
        }
        Neighbour.Shift fine = neighbour.shift(neighbour.flows().fine(), box);
        if (!fine.isNear(best.shift, 0.5f)) {
            best = better(best, match(own, neighbour, box, fine, variance, rooms[1]));
        }
        Neighbour.Shift refined = best.mismatch > DOUBTFUL ? refined(own, best, variance) : best.shift;
        return refined.isNear(best.shift, 0.1f)
                ? best
                : better(
                        best,
                        match(own, neighbour, box, refined, variance, rooms[best.differences == rooms[0] ? 1 : 0]));
    }

    private static Match better(Match one, @Nullable Match other) {
        return other != null && other.mismatch < one.mismatch ? other : one;
    }

    private @Nullable Match match(
            float[] own, Neighbour neighbour, Box box, Neighbour.Shift shift, float variance, float[] room) {
        float[] differences = neighbour.window(box, shift, room);
        if (differences == null) {
            return null;
        }
        GrainKernels.BEST.subtract(differences, own, sums.length, parts);
        float mean = RowKernels.total(parts, 0) / sums.length;
        float offset = mean * mean * mean / (mean * mean + FLICKER * variance * coarseness / sums.length);
        return new Match(
                shift,
                differences,
                offset,
                (RowKernels.total(parts, RowKernels.PARTS) / sums.length - offset * (2 * mean - offset)) / variance
                        - allowance);
    }

    /** One step of Lucas and Kanade's method. */
    private Neighbour.Shift refined(float[] own, Match match, float variance) {
        if (tensor == null) {
            gradient(own, 1, across);
            gradient(own, side, down);
            tensor = new float[] {
                dot(across, across) + variance,
                dot(across, down),
                dot(down, down) + variance,
                dot(across, ones),
                dot(down, ones)
            };
        }
        float xx = tensor[0];
        float xy = tensor[1];
        float yy = tensor[2];
        float xd = dot(across, match.differences) - match.offset * tensor[3];
        float yd = dot(down, match.differences) - match.offset * tensor[4];
        float determinant = xx * yy - xy * xy;
        return new Neighbour.Shift(
                match.shift.dx() - Math.max(-1, Math.min(1, (yy * xd - xy * yd) / determinant)),
                match.shift.dy() - Math.max(-1, Math.min(1, (xx * yd - xy * xd) / determinant)));
    }

    /** It is zero along the tile's edge. */
    private void gradient(float[] own, int step, float[] gradient) {
        System.arraycopy(zeros, 0, gradient, 0, gradient.length);
        Kernels.BEST.addScaled(own, side + step, 0.5f, gradient, side, sums.length - 2 * side);
        Kernels.BEST.addScaled(own, side - step, -0.5f, gradient, side, sums.length - 2 * side);
        for (int row = 0; row < sums.length; row += side) {
            gradient[row] = 0;
            gradient[row + side - 1] = 0;
        }
    }

    float mean(float[] values) {
        return dot(values, ones) / sums.length;
    }

    private float dot(float[] a, float[] b) {
        return RowKernels.BEST.dot(a, b, sums.length, parts);
    }
}
