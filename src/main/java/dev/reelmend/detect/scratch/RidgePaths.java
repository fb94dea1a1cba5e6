package dev.reelmend.detect.scratch;

import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the paths from a frame's top to its bottom that gather the most {@link RidgeScores} of one sign, by the Viterbi
 * algorithm. Columns are pooled, so that a path moves by at most one place from bin to bin.
 */
final class RidgePaths {
    /** What a step sideways costs. Without it, a path through texture would pick up every peak. Chosen. */
    private static final int STEP_COST = RidgeScores.UNIT;

    /** What a place scores once a path has taken it. Another may cross there, but gains nothing by following it. */
    private static final short TAKEN = -RidgeScores.UNIT;

    private final int bins;
    private final int pooling;

    /** The places of a bin, including one at each side that no path enters. */
    private final int stride;

    private final short[] scores;
    private final short[] sums;

    /** Takes how many columns make a place. */
    RidgePaths(RidgeScores ridges, int sign, RowBinnedLuma binned, int pooling, PlaneAllocator owner) {
        this.pooling = pooling;
        bins = binned.count();
        int places = binned.width() / pooling;
        stride = places + 2;
        scores = owner.take(stride * bins);
        sums = owner.take(stride * bins);
        for (int bin = 0; bin < bins; bin++) {
            DetectionKernels.BEST.largestOfGroups(
                    ridges.of(sign), ridges.index(0, bin), pooling, scores, bin * stride + 1, places);
            sums[bin * stride] = Short.MIN_VALUE / 2;
            sums[bin * stride + stride - 1] = Short.MIN_VALUE / 2;
        }
    }

    /** Returns the paths whose scores have at least this mean, best first. Each has its column in every bin. */
    List<float[]> find(float leastMean, int most) {
        List<float[]> paths = new ArrayList<>();
        // A path that ran into a better one is sought again without it.
        for (int before = -1; before < paths.size() && paths.size() < most; ) {
            before = paths.size();
            accumulate();
            for (int end : ends(leastMean * bins)) {
                int[] path = traceBack(end);
                if (paths.size() < most && scoreOf(path) >= Math.max(leastMean * bins, 0.9f * sums[path[bins - 1]])) {
                    paths.add(take(path));
                }
            }
        }
        return paths;
    }

    private void accumulate() {
        System.arraycopy(scores, 1, sums, 1, stride - 2);
        for (int at = stride + 1; at < bins * stride; at += stride) {
            DetectionKernels.BEST.extendPaths(sums, at - stride, STEP_COST, scores, at, stride - 2);
        }
    }

    /** The indices in the last bin at which the sum has a peak, highest first. */
    private List<Integer> ends(float least) {
        List<Integer> ends = new ArrayList<>();
        for (int at = (bins - 1) * stride + 1; at < bins * stride - 1; at++) {
            if (sums[at] >= least && sums[at] > sums[at - 1] && sums[at] >= sums[at + 1]) {
                ends.add(at);
            }
        }
        ends.sort(Comparator.comparingInt(at -> -sums[at]));
        return ends;
    }

    private int[] traceBack(int end) {
        int[] path = new int[bins];
        path[bins - 1] = end;
        for (int bin = bins - 2; bin >= 0; bin--) {
            int above = path[bin + 1] - stride;
            int side = sums[above - 1] >= sums[above + 1] ? above - 1 : above + 1;
            path[bin] = sums[side] - STEP_COST > sums[above] ? side : above;
        }
        return path;
    }

    private int scoreOf(int[] path) {
        int sum = scores[path[0]];
        for (int bin = 1; bin < bins; bin++) {
            sum += scores[path[bin]] - (path[bin] - stride == path[bin - 1] ? 0 : STEP_COST);
        }
        return sum;
    }

    private float[] take(int[] path) {
        float[] columns = new float[bins];
        for (int bin = 0; bin < bins; bin++) {
            columns[bin] = (path[bin] - bin * stride - 0.5f) * pooling - 0.5f;
            int reach = pooling == 1 ? 2 : 1;
            for (int at = Math.max(bin * stride, path[bin] - reach);
                    at <= Math.min(bin * stride + stride - 1, path[bin] + reach);
                    at++) {
                scores[at] = (short) Math.min(TAKEN, scores[at]);
            }
        }
        return columns;
    }
}
