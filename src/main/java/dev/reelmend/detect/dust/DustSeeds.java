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
 * The pixels that are brighter, or darker, than both references by more than grain and rough motion explain.
 */
final class DustSeeds {
    /** In deviations of the local noise. */
    private static final float THRESHOLD = 3.2f;

    private static final float FAINTEST = 5 * AnalysisLuma.LEVEL;

    /** Keeps a large blotch, which spoils the match of every block it covers, from hiding itself. */
    private static final float HIGHEST = 45 * AnalysisLuma.LEVEL;

    /** Grain is a pixel here and there: a seed's four neighbours must average this share of the threshold. */
    private static final float SUPPORT = 0.4f;

    private static final int COLUMNS_A_WORD = Long.SIZE / BLOCK;
    private static final int[] BESIDE =
            IntStream.range(0, 4 * BLOCK * BLOCK).map(i -> beside(i / 4, i % 4)).toArray();

    private final Mask bright;
    private final Mask dark;
    private final Mask all;
    /** Seeds of twice the threshold, which count even on their own. */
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

        MotionField toFirst = references.get(0).neighbour().field();
        MotionField toSecond = references.get(1).neighbour().field();
        float[] mismatch = new float[toFirst.blocks()];
        for (int block = 0; block < mismatch.length; block++) {
            mismatch[block] = Math.min(toFirst.mismatch(block), toSecond.mismatch(block));
        }
        mismatch = Quantiles.medianFiltered(mismatch, toFirst.columns());
        for (int block = 0; block < mismatch.length; block++) {
            float noise = GrainModel.TO_SIGMA * mismatch[block];
            float threshold = Math.min(HIGHEST, Math.max(FAINTEST, THRESHOLD * noise)) / sensitivity;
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
        for (int x = 0; x < BLOCK; x += COLUMNS_A_WORD) {
            long word = 0;
            for (int k = 0; k < COLUMNS_A_WORD; k++) {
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
            support += excess[BESIDE[4 * i + side]];
        }
        int needed = sign * support > 4 * SUPPORT * threshold ? threshold : 2 * threshold;
        return sign * excess[i] > needed && sign * excess[i] - slack(i, sign) > needed;
    }

    /** Blocks move by whole pixels, so an edge may be half a pixel out. */
    private int slack(int i, int sign) {
        int step = 0;
        for (int side = 0; side < 4; side++) {
            int beside = BESIDE[4 * i + side];
            step = Math.max(step, Math.min(sign * (first[beside] - first[i]), sign * (second[beside] - second[i])));
        }
        return step / 2;
    }

    /** The pixel on one side of another, or on the opposite side at the block's edge. */
    private static int beside(int i, int side) {
        int position = side < 2 ? i % BLOCK : i / BLOCK;
        int direction = position == 0 ? 1 : position == BLOCK - 1 ? -1 : side % 2 * 2 - 1;
        return i + direction * (side < 2 ? 1 : BLOCK);
    }

    /** The seeds of both signs, for the caller to keep. */
    Mask all() {
        return all;
    }

    /** The connected groups of one sign that are more than a grain, largest first. */
    List<Mask> groups(int sign) {
        return (sign > 0 ? bright : dark)
                .parts().stream()
                        .filter(group -> group.area() > 1
                                || strong.has(group.box().x(), group.box().y()))
                        .sorted(Comparator.comparingInt(group -> -group.area()))
                        .toList();
    }
}
