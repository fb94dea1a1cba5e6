package dev.reelmend.detect.scratch;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;

/**
 * A frame's luma with its rows averaged in bands, as a rule about a hundred. That keeps near-vertical lines and quiets grain
 * and everything else.
 *
 * @param rows how many rows make a band
 * @param scale the frame's {@link AnalysisLuma#scale}
 */
record RowBinnedLuma(Plane means, int rows, float scale) {
    private static final int MOST_BANDS = 128;
    private static final int TALLEST = 32;

    /** With as few rows to a band as show the detail along a scratch: one at standard definition. */
    static RowBinnedLuma fine(Plane luma, PlaneAllocator owner) {
        float scale = AnalysisLuma.scale(luma);
        return scale < 1.2f
                ? new RowBinnedLuma(luma.copy(owner), 1, scale)
                : new RowBinnedLuma(luma, 1, scale).merged(scale < 3 ? 2 : 3, owner);
    }

    /** From fine bands, those in which lines are looked for. */
    RowBinnedLuma coarse(PlaneAllocator owner) {
        int rowsLog = rows == 1 ? 2 : 0;
        while (rows << rowsLog < TALLEST && count() >> rowsLog > MOST_BANDS) {
            rowsLog++;
        }
        return merged(rowsLog, owner);
    }

    private RowBinnedLuma merged(int rowsLog, PlaneAllocator owner) {

        Plane merged = Plane.unfilled(means.width(), -(-means.height() >> rowsLog), AnalysisLuma.MARGIN, owner);
        for (int band = 0; band < merged.height(); band++) {
            Kernels.BEST.columnMeans(
                    means.samples(),
                    means.index(0, band << rowsLog),
                    means.stride(),
                    rowsLog,
                    merged.samples(),
                    merged.index(0, band),
                    means.width());
        }
        merged.fillMargin();
        return new RowBinnedLuma(merged, rows << rowsLog, scale);
    }

    int count() {
        return means.height();
    }

    int width() {
        return means.width();
    }
}
