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

    static Bands of(Plane luma) {
        int rowsLog = 2;
        while (rowsLog < 5 && luma.height() >> rowsLog > MOST_BANDS) {
            rowsLog++;
        }
        return of(luma, rowsLog);
    }

    /** With as few rows to a band as show the detail along a scratch: one at standard definition. */
    static Bands fine(Plane luma) {
        float scale = Luma.scale(luma);
        return scale < 1.2f ? new Bands(luma, 1, scale) : of(luma, scale < 3 ? 2 : 3);
    }

    private static Bands of(Plane luma, int rowsLog) {
        Plane means = new Plane(luma.width(), -(-luma.height() >> rowsLog), Luma.MARGIN);
        for (int band = 0; band < means.height(); band++) {
            Kernels.BEST.columnMeans(
                    luma.samples(),
                    luma.index(0, band << rowsLog),
                    luma.stride(),
                    rowsLog,
                    means.samples(),
                    means.index(0, band),
                    luma.width());
        }
        means.fillMargin();
        return new Bands(means, 1 << rowsLog, Luma.scale(luma));
    }

    int count() {
        return means.height();
    }

    int width() {
        return means.width();
    }
}
