package dev.reelmend.detect;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.motion.Grain;
import dev.reelmend.motion.MotionField;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.picture.SearchKernels;
import java.util.Comparator;
import java.util.List;

/**
 * The pixels that are brighter, or darker, than both references by more than grain and rough motion explain.
 */
final class DustSeeds {
    /** In deviations of the local noise. */
    private static final float THRESHOLD = 3.2f;

    private static final float FAINTEST = 5 * Luma.LEVEL;

    /** Keeps a large blotch, which spoils the match of every block it covers, from hiding itself. */
    private static final float HIGHEST = 45 * Luma.LEVEL;

    /** Grain is a pixel here and there: a seed's four neighbours must average this share of the threshold. */
    private static final float SUPPORT = 0.4f;

    private final Mask bright;
    private final Mask dark;
    private final Mask all;
    /** Seeds of twice the threshold, which count even on their own. */
    private final Mask strong;

    private final short[] first = new short[BLOCK * BLOCK];
    private final short[] second = new short[BLOCK * BLOCK];
    private final short[] excess = new short[BLOCK * BLOCK];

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
            float noise = Grain.TO_DEVIATION * mismatch[block];
            float threshold = Math.min(HIGHEST, Math.max(FAINTEST, THRESHOLD * noise)) / sensitivity;
            int x = block % toFirst.columns() * BLOCK;
            int y = block / toFirst.columns() * BLOCK;
            toFirst.predict(block, references.get(0).luma(), first);
            toSecond.predict(block, references.get(1).luma(), second);
            if (Kernels.BEST.excess(luma.samples(), luma.index(x, y), luma.stride(), first, second, excess)
                    > threshold) {
                mark(x, y, (int) threshold);
            }
        }
    }

    private void mark(int left, int top, int threshold) {
        for (int rows = SearchKernels.BEST.rowsBeyond(excess, threshold); rows != 0; rows &= rows - 1) {
            markRow(Integer.numberOfTrailingZeros(rows) * BLOCK, left, top, threshold);
        }
    }

    private void markRow(int start, int left, int top, int threshold) {
        for (int i = start; i < start + BLOCK; i++) {
            if (Math.abs(excess[i]) > threshold && isSeed(i, threshold)) {
                all.add(left + i % BLOCK, top + i / BLOCK);
                (excess[i] > 0 ? bright : dark).add(left + i % BLOCK, top + i / BLOCK);
                if (Math.abs(excess[i]) > 2 * threshold) {
                    strong.add(left + i % BLOCK, top + i / BLOCK);
                }
            }
        }
    }

    private boolean isSeed(int i, int threshold) {
        int sign = Integer.signum(excess[i]);

        int support = 0;
        int slack = 0;
        for (int side = 0; side < 4; side++) {
            int beside = beside(i, side);
            support += sign * excess[beside];
            slack = Math.max(slack, Math.min(sign * (first[beside] - first[i]), sign * (second[beside] - second[i])));
        }
        // Blocks move by whole pixels, so an edge may be half a pixel out.
        int sure = sign * excess[i] - slack / 2;
        return sure > threshold && (support > 4 * SUPPORT * threshold || sure > 2 * threshold);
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
                        .filter(group -> group.area() > 1 || group.count(strong::has) > 0)
                        .sorted(Comparator.comparingInt(group -> -group.area()))
                        .toList();
    }
}
