package dev.reelmend.detect.dust;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.MotionField;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Marks the pixels that are brighter, or darker, than both references by more than grain and block motion errors
 * explain.
 *
 * <p>The test is a variant of S-ROD, which flags a pixel that lies outside the range of its motion-compensated
 * neighbourhoods in two frames. Here the range comes from one pixel of each reference, widened by half the step to its
 * neighbours, and the threshold follows the local noise.
 */
final class DustSeeds {
    /** The threshold, in units of the local noise's σ. */
    private static final float THRESHOLD_SIGMAS = 3.2f;

    private static final float MIN_THRESHOLD = 5 * AnalysisLuma.LEVEL;

    /**
     * A large blotch spoils the match of every block it covers, and would otherwise raise the threshold above itself.
     */
    private static final float MAX_THRESHOLD = 45 * AnalysisLuma.LEVEL;

    /** Grain affects isolated pixels, so a seed's four neighbours must average this fraction of the threshold. */
    private static final float SUPPORT_FRACTION = 0.4f;

    private static final int COLUMNS_PER_WORD = Long.SIZE / BLOCK;
    private static final int[] NEIGHBOURS = IntStream.range(0, 4 * BLOCK * BLOCK)
            .map(i -> neighbour(i / 4, i % 4))
            .toArray();

    private final Mask bright;
    private final Mask dark;
    private final Mask all;
    /** Seeds above twice the threshold, which count even when isolated. */
    private final Mask strong;

    private final short[] first = new short[BLOCK * BLOCK];
    private final short[] second = new short[BLOCK * BLOCK];
    private final short[] excess = new short[BLOCK * BLOCK];
    private final short[] columns = new short[BLOCK];

    DustSeeds(Plane luma, List<DustDetector.Reference> references, float sensitivity) {
        bright = new Mask(luma.bounds());
        dark = new Mask(luma.bounds());
        all = new Mask(luma.bounds());
        strong = new Mask(luma.bounds());

        MotionField toFirst = references.get(0).motion().field();
        MotionField toSecond = references.get(1).motion().field();
        float[] mismatch = new float[toFirst.blocks()];
        for (int block = 0; block < mismatch.length; block++) {
            mismatch[block] = Math.min(toFirst.mismatch(block), toSecond.mismatch(block));
        }
        mismatch = Quantiles.medianFiltered(mismatch, toFirst.columns());
        for (int block = 0; block < mismatch.length; block++) {
            float noise = GrainModel.TO_SIGMA * mismatch[block];
            float threshold = Math.min(MAX_THRESHOLD, Math.max(MIN_THRESHOLD, THRESHOLD_SIGMAS * noise)) / sensitivity;
            int x = block % toFirst.columns() * BLOCK;
            int y = block / toFirst.columns() * BLOCK;
            if (x == 0) {
                luma.preload(y, y + BLOCK);
                references.get(0).luma().preload(y, y + BLOCK);
                references.get(1).luma().preload(y, y + BLOCK);
            }
            toFirst.predict(block, references.get(0).luma(), first);
            toSecond.predict(block, references.get(1).luma(), second);
            if (Kernels.BEST.excess(luma.samples(), luma.index(x, y), luma.stride(), first, second, excess)
                    > threshold) {
                mark(x, y, (int) threshold);
            }
        }
    }

    private void mark(int left, int top, int threshold) {
        DetectionKernels.BEST.markBeyond(excess, threshold, columns);
        for (int x = 0; x < BLOCK; x += COLUMNS_PER_WORD) {
            long word = 0;
            for (int k = 0; k < COLUMNS_PER_WORD; k++) {
                word |= (columns[x + k] & 0xFFFFL) << (k * BLOCK);
            }
            for (; word != 0; word &= word - 1) {
                int bit = Long.numberOfTrailingZeros(word);
                int i = bit % BLOCK * BLOCK + x + bit / BLOCK;
                if (isSeed(i, threshold)) {
                    add(left + i % BLOCK, top + i / BLOCK, excess[i], threshold);
                }
            }
        }
    }

    private void add(int x, int y, int height, int threshold) {
        all.add(x, y);
        (height > 0 ? bright : dark).add(x, y);
        if (Math.abs(height) > 2 * threshold) {
            strong.add(x, y);
        }
    }

    private boolean isSeed(int i, int threshold) {
        int sign = Integer.signum(excess[i]);
        int support = 0;
        for (int side = 0; side < 4; side++) {
            support += excess[NEIGHBOURS[4 * i + side]];
        }
        int needed = sign * support > 4 * SUPPORT_FRACTION * threshold ? threshold : 2 * threshold;
        return sign * excess[i] > needed && sign * excess[i] - edgeTolerance(i, sign) > needed;
    }

    /** Block motion is in whole pixels, so an edge may be misaligned by half a pixel. */
    private int edgeTolerance(int i, int sign) {
        int step = 0;
        for (int side = 0; side < 4; side++) {
            int neighbour = NEIGHBOURS[4 * i + side];
            step = Math.max(
                    step, Math.min(sign * (first[neighbour] - first[i]), sign * (second[neighbour] - second[i])));
        }
        return step / 2;
    }

    /** The index of a pixel's neighbour on one side, mirrored at the block's edge. */
    private static int neighbour(int i, int side) {
        int position = side < 2 ? i % BLOCK : i / BLOCK;
        int direction = position == 0 ? 1 : position == BLOCK - 1 ? -1 : side % 2 * 2 - 1;
        return i + direction * (side < 2 ? 1 : BLOCK);
    }

    /** The seeds of both signs. The caller takes ownership of the mask. */
    Mask all() {
        return all;
    }

    /** The connected components of one sign, largest first, without single weak pixels. */
    List<Mask> groups(int sign) {
        return (sign > 0 ? bright : dark)
                .parts().stream()
                        .filter(group -> group.area() > 1
                                || strong.has(group.box().x(), group.box().y()))
                        .sorted(Comparator.comparingInt(group -> -group.area()))
                        .toList();
    }
}
