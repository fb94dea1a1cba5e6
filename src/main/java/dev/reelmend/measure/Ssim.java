package dev.reelmend.measure;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;
import java.util.stream.IntStream;

/**
 * The structural similarity of two planes, at every sample.
 *
 * <p>Wang, Bovik, Sheikh and Simoncelli, "Image quality assessment: from error visibility to structural similarity"
 * (2004); the constants are the paper's. Unlike the paper, samples at the edge have a value too, from the mirrored
 * plane, so that a mask there and a picture smaller than the window can be measured.
 */
final class Ssim {
    private static final int RADIUS = 5;
    private static final double SIGMA = 1.5;
    private static final double K1 = 0.01;
    private static final double K2 = 0.03;
    private static final Blur WINDOW = new Blur(IntStream.rangeClosed(0, RADIUS)
            .mapToDouble(distance -> Math.exp(-distance * distance / (2 * SIGMA * SIGMA)))
            .toArray());

    /** Samples are centred on mid-grey, so that less precision is lost when variances are computed from squares. */
    private static final float MIDDLE = 0.5f;

    private Ssim() {}

    /** Returns the samples that the paper averages: those whose window fits. Along too short a side, all are used. */
    static Box interior(Plane plane) {
        int left = plane.width() > 2 * RADIUS ? RADIUS : 0;
        int top = plane.height() > 2 * RADIUS ? RADIUS : 0;
        return Box.between(left, top, plane.width() - left, plane.height() - top);
    }

    /** The index, row by row. {@code peak} is the largest sample there can be. */
    static float[][] map(Plane first, Plane second, int peak) {
        float[][] a = centred(first, peak);
        float[][] b = centred(second, peak);
        float[][] aa = product(a, a);
        float[][] bb = product(b, b);
        float[][] ab = product(a, b);
        return Blur.rows(
                a.length,
                y -> index(
                        WINDOW.row(a, y), WINDOW.row(b, y), WINDOW.row(aa, y), WINDOW.row(bb, y), WINDOW.row(ab, y)));
    }

    /** The paper's equation 13, from the local means of both planes and of their products. */
    private static float[] index(float[] a, float[] b, float[] aa, float[] bb, float[] ab) {
        float[] index = new float[a.length];
        for (int x = 0; x < index.length; x++) {
            double centredA = a[x];
            double centredB = b[x];
            double variances = (aa[x] - centredA * centredA) + (bb[x] - centredB * centredB);
            double covariance = ab[x] - centredA * centredB;
            double meanA = centredA + MIDDLE;
            double meanB = centredB + MIDDLE;
            index[x] = (float) ((2 * meanA * meanB + K1 * K1)
                    * (2 * covariance + K2 * K2)
                    / ((meanA * meanA + meanB * meanB + K1 * K1) * (variances + K2 * K2)));
        }
        return index;
    }

    private static float[][] centred(Plane plane, int peak) {
        return Blur.rows(plane.height(), y -> {
            float[] row = new float[plane.width()];
            for (int x = 0; x < row.length; x++) {
                row[x] = plane.get(x, y) / (float) peak - MIDDLE;
            }
            return row;
        });
    }

    private static float[][] product(float[][] a, float[][] b) {
        return Blur.rows(a.length, y -> {
            float[] row = a[y].clone();
            float[] factors = b[y];
            for (int x = 0; x < row.length; x++) {
                row[x] *= factors[x];
            }
            return row;
        });
    }
}
