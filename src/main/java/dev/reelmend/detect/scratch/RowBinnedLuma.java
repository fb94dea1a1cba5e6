package dev.reelmend.detect.scratch;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;

/**
 * A frame's luma with each group of adjacent rows averaged into one bin. That preserves near-vertical lines, and
 * suppresses grain and other detail. Lines are found in about a hundred coarse bins, and measured in fine ones.
 *
 * @param means one row for each bin
 * @param scale the frame's {@link AnalysisLuma#scale}
 */
record RowBinnedLuma(Plane means, int rowsPerBin, float scale) {
    private static final int MAX_BINS = 128;
    private static final int MAX_ROWS_PER_BIN = 32;

    /** Makes bins fine enough to show the detail along a scratch: one row each at standard definition. */
    static RowBinnedLuma fine(Plane luma, PlaneAllocator owner) {
        float scale = AnalysisLuma.scale(luma);
        return scale < 1.2f
                ? new RowBinnedLuma(luma.copy(owner), 1, scale)
                : new RowBinnedLuma(luma, 1, scale).merged(scale < 3 ? 2 : 3, owner);
    }

    /** Merges fine bins into the coarse ones in which lines are searched for. */
    RowBinnedLuma coarse(PlaneAllocator owner) {
        int rowsLog = rowsPerBin == 1 ? 2 : 0;
        while (rowsPerBin << rowsLog < MAX_ROWS_PER_BIN && count() >> rowsLog > MAX_BINS) {
            rowsLog++;
        }
        return merged(rowsLog, owner);
    }

    private RowBinnedLuma merged(int rowsLog, PlaneAllocator owner) {

        Plane merged = Plane.unfilled(means.width(), -(-means.height() >> rowsLog), AnalysisLuma.MARGIN, owner);
        for (int bin = 0; bin < merged.height(); bin++) {
            Kernels.BEST.columnMeans(
                    means.samples(),
                    means.index(0, bin << rowsLog),
                    means.stride(),
                    rowsLog,
                    merged.samples(),
                    merged.index(0, bin),
                    means.width());
        }
        merged.fillMargin();
        return new RowBinnedLuma(merged, rowsPerBin << rowsLog, scale);
    }

    int count() {
        return means.height();
    }

    int width() {
        return means.width();
    }
}
