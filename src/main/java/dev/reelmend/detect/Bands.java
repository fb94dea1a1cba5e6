package dev.reelmend.detect;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;

/**
 * A frame's luma with its rows averaged in about a hundred bands. That keeps near-vertical lines and quiets grain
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
