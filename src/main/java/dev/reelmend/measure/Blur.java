package dev.reelmend.measure;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A separable, symmetric filter with unit gain. Beyond its edges the picture is mirrored, as often as it takes, so it
 * may be smaller than the filter.
 *
 * <p>Pictures are arrays of rows: the JIT vectorises a loop only if it reads and writes at the same index.
 */
final class Blur {
    /** A tap this far below the centre's is lost in a float's 24 bits. */
    private static final double NEGLIGIBLE = 1e-9;

    private final float[] taps;

    /** Takes the weights in descending order from the centre outwards. They need not be normalised. */
    Blur(double[] weights) {
        double[] kept = Arrays.stream(weights)
                .takeWhile(weight -> weight > NEGLIGIBLE * weights[0])
                .toArray();
        double sum = 2 * Arrays.stream(kept).sum() - kept[0];
        taps = new float[kept.length];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (kept[i] / sum);
        }
    }

    /** Builds a picture by computing its rows in parallel. */
    static float[][] rows(int height, IntFunction<float[]> row) {
        return IntStream.range(0, height).parallel().mapToObj(row).toArray(float[][]::new);
    }

    /** One row of the filtered picture. */
    float[] row(float[][] picture, int y) {
        int width = picture[0].length;
        int radius = taps.length - 1;
        float[] down = new float[width];
        for (int dy = -radius; dy <= radius; dy++) {
            add(taps[Math.abs(dy)], picture[mirrored(y + dy, picture.length)], down);
        }
        float[] padded = new float[width + 2 * radius];
        System.arraycopy(down, 0, padded, radius, width);
        for (int i = 0; i < radius; i++) {
            padded[i] = down[mirrored(i - radius, width)];
            padded[radius + width + i] = down[mirrored(width + i, width)];
        }
        float[] across = new float[width];
        float[] shifted = new float[width];
        for (int dx = -radius; dx <= radius; dx++) {
            System.arraycopy(padded, radius + dx, shifted, 0, width);
            add(taps[Math.abs(dx)], shifted, across);
        }
        return across;
    }

    /** Adds a multiple of one row to another. */
    static void add(float weight, float[] row, float[] sum) {
        for (int x = 0; x < sum.length; x++) {
            sum[x] += weight * row[x];
        }
    }

    private static int mirrored(int index, int length) {
        int folded = Math.floorMod(index, 2 * length);
        return Math.min(folded, 2 * length - 1 - folded);
    }
}
