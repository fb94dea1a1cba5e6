package dev.reelmend.inpaint.temporal;

/**
 * Fills the gaps in a small grid with a smooth surface: an approximate solution of Laplace's equation.
 *
 * <p>This is the membrane interpolant of Pérez, Gangnet and Blake, "Poisson image editing" (2003). It is not solved to
 * convergence. The grid is filled at half the size first, and a few Gauss-Seidel sweeps refine that result.
 */
final class MembraneInterpolation {
    private static final int SWEEPS = 3;

    private MembraneInterpolation() {}

    /** Replaces each NaN in place. Returns false if every value is NaN. */
    static boolean interpolate(float[] values, int width) {
        int[] gaps = new int[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            gaps[count] = i;
            count += Float.isNaN(values[i]) ? 1 : 0;
        }
        if (count == 0 || count == values.length) {
            return count == 0;
        }
        int halfWidth = (width + 1) / 2;
        float[] half = halved(values, width, halfWidth);
        interpolate(half, halfWidth);
        int[] columns = new int[count];
        for (int k = 0, y = 0; k < count; k++) {
            while (gaps[k] >= (y + 1) * width) {
                y++;
            }
            columns[k] = gaps[k] - y * width;
            values[gaps[k]] = half[(y >> 1) * halfWidth + (columns[k] >> 1)];
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            relax(values, width, gaps, columns, sweep % 2 == 0);
        }
        return true;
    }

    /** Halves the grid. Each value is the mean of the known values in a 2×2 block, or NaN if there are none. */
    private static float[] halved(float[] values, int width, int halfWidth) {
        int height = values.length / width;
        float[] sums = new float[halfWidth * ((height + 1) / 2)];
        float[] counts = new float[sums.length];
        for (int y = 0, i = 0; y < height; y++) {
            for (int x = 0, row = (y >> 1) * halfWidth; x < width; x++, i++) {
                if (!Float.isNaN(values[i])) {
                    sums[row + (x >> 1)] += values[i];
                    counts[row + (x >> 1)]++;
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= counts[i];
        }
        return sums;
    }

    private static void relax(float[] values, int width, int[] gaps, int[] columns, boolean forwards) {
        for (int n = 0; n < columns.length; n++) {
            int k = forwards ? n : columns.length - 1 - n;
            int i = gaps[k];
            values[i] = 0.25f
                    * (values[i < width ? i : i - width]
                            + values[i + width < values.length ? i + width : i]
                            + values[columns[k] == 0 ? i : i - 1]
                            + values[columns[k] == width - 1 ? i : i + 1]);
        }
    }
}
