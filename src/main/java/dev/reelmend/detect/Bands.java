package dev.reelmend.detect;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;

/**
 * A frame's luma with its rows averaged in bands, as a rule about a hundred. That keeps near-vertical lines and quiets grain
 * and everything else.
 *
 * @param rows how many rows make a band
 * @param scale the frame's {@link Luma#scale}
 */
record Bands(Plane means, int rows, float scale) {
    private static final int MOST_BANDS = 128;
    private static final int TALLEST = 32;

    /** With as few rows to a band as show the detail along a scratch: one at standard definition. */
    static Bands fine(Plane luma) {
        float scale = Luma.scale(luma);
        return scale < 1.2f ? new Bands(luma.copy(), 1, scale) : new Bands(luma, 1, scale).merged(scale < 3 ? 2 : 3);
    }

    /** From fine bands, those in which lines are looked for. */
    Bands coarse() {
        int rowsLog = rows == 1 ? 2 : 0;
        while (rows << rowsLog < TALLEST && count() >> rowsLog > MOST_BANDS) {
            rowsLog++;
        }
        return merged(rowsLog);
    }

    private Bands merged(int rowsLog) {

        Plane merged = Plane.unfilled(means.width(), -(-means.height() >> rowsLog), Luma.MARGIN);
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
        return new Bands(merged, rows << rowsLog, scale);
    }

    int count() {
        return means.height();
    }

    int width() {
        return means.width();
    }
}
