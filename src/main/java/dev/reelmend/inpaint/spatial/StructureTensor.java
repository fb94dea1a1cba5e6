package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;

/**
 * The modified structure tensor of Bornemann and März (their equation 21). It gives the direction of the picture's
 * lines near a pixel from known pixels only, so that the hole's edge is not taken for a line. All colour planes share
 * it.
 *
 * <p>Each filled pixel is added to running sums, as in their section 6. Unlike there, the sums of the wide outer
 * Gaussian are kept by cell, not by pixel, which saves most of the work.
 */
final class StructureTensor {
    /** Per pixel: the smoothed known samples of up to three planes, then the smoothed count of known pixels. */
    private static final int SUMS = 4;

    /** Per cell: xx, xy, yy, and how many pixels gave them. */
    private static final int PRODUCTS = 4;

    private final WorkingCrop crop;
    private final int width;
    private final int height;
    private final float[] planeWeights;
    private final int innerRadius;
    private final float[] inner;
    private final float[] sums;
    private final float[] row;
    private final int cell;
    private final int cellRadius;
    private final int cellStride;
    /** For each position within a cell, the outer Gaussian's weights for the surrounding cells. */
    private final float[][] outer;

    private final float[] products;
    private float coherence;
    private float acrossX;
    private float acrossY;

    static int margin(double sigma, double rho) {
        return (int) Math.ceil(2 * sigma + 2 * rho) + 1;
    }

    StructureTensor(WorkingCrop crop, double sigma, double rho) {
        this.crop = crop;
        width = crop.width();
        height = crop.height();
        planeWeights = new float[crop.planes().length];
        for (int p = 0; p < planeWeights.length; p++) {
            planeWeights[p] = crop.lumaWeight(p);
        }
        innerRadius = Math.max(1, (int) Math.round(2 * sigma));
        inner = gaussian(innerRadius, 1, 0, sigma);
        cell = Math.max(1, (int) rho);
        cellRadius = (int) Math.round(2 * rho / cell);
        outer = new float[cell][];
        for (int position = 0; position < cell; position++) {
            outer[position] = gaussian(cellRadius, cell, (cell - 1) / 2.0 - position, rho);
        }
        cellStride = PRODUCTS * (width / cell + 1 + 2 * cellRadius);
        products = new float[cellStride * (height / cell + 1 + 2 * cellRadius)];
        sums = new float[SUMS * crop.area()];
        row = new float[SUMS * inner.length];
        start((int) Math.ceil(2 * rho));
    }

    private static float[] gaussian(int radius, int step, double offset, double sigma) {
        float[] weights = new float[2 * radius + 1];
        for (int i = 0; i < weights.length; i++) {
            double distance = ((i - radius) * step + offset) / sigma;
            weights[i] = (float) StrictMath.exp(-distance * distance / 2);
        }
        return weights;
    }

    /** Adds the known pixels within a radius of the holes. It smooths vertically, then horizontally, run by run. */
    private void start(int radius) {
        Box bounds = new Box(0, 0, width, height);
        Mask near = crop.holeMask().grown(radius, bounds);
        float[] columns = new float[SUMS * (width + 2 * innerRadius)];
        near.grown(1, bounds).forEachRun((x, y, length) -> {
            int from = Math.max(0, x - innerRadius);
            int to = Math.min(width, x + length + innerRadius);
            for (int column = from; column < to; column++) {
                smoothDown(column, y, columns, SUMS * (column + innerRadius));
            }
            smoothAcross(columns, SUMS * x, SUMS * (y * width + x), SUMS * length);
        });
        near.forEach((x, y) -> {
            if (!crop.unknown()[y * width + x]) {
                addGradient(x, y);
            }
        });
    }

    private void smoothDown(int x, int y, float[] columns, int at) {
        float[][] planes = crop.planes();
        float[] first = planes[0];
        float[] second = planes[Math.min(1, planes.length - 1)];
        float[] third = planes[planes.length - 1];
        boolean[] unknown = crop.unknown();
        float a = 0;
        float b = 0;
        float c = 0;
        float known = 0;
        for (int row = Math.max(0, y - innerRadius); row <= Math.min(height - 1, y + innerRadius); row++) {
            int pixel = row * width + x;
            float weight = unknown[pixel] ? 0 : inner[row - y + innerRadius];
            a += weight * first[pixel];
            b += weight * second[pixel];
            c += weight * third[pixel];
            known += weight;
        }
        columns[at] = a;
        columns[at + 1] = b;
        columns[at + 2] = c;
        columns[at + 3] = known;
    }

    private void smoothAcross(float[] columns, int start, int at, int count) {
        for (int k = 0; k < inner.length; k++) {
            Kernels.BEST.addScaled(columns, start + SUMS * k, inner[k], sums, at, count);
        }
    }

    /** Adds a pixel that has just been filled to the running sums. */
    void add(int x, int y) {
        float[][] planes = crop.planes();
        int pixel = y * width + x;
        int from = Math.max(0, x - innerRadius);
        int to = Math.min(width, x + innerRadius + 1);
        for (int column = from, at = 0; column < to; column++, at += SUMS) {
            float weight = inner[column - x + innerRadius];
            for (int p = 0; p < planes.length; p++) {
                row[at + p] = weight * planes[p][pixel];
            }
            row[at + SUMS - 1] = weight;
        }
        for (int line = Math.max(0, y - innerRadius); line <= Math.min(height - 1, y + innerRadius); line++) {
            Kernels.BEST.addScaled(
                    row, 0, inner[line - y + innerRadius], sums, SUMS * (line * width + from), SUMS * (to - from));
        }
        addGradient(x, y);
    }

    private void addGradient(int x, int y) {
        int at = SUMS * (y * width + x);
        int left = x > 0 ? at - SUMS : at;
        int right = x < width - 1 ? at + SUMS : at;
        int above = y > 0 ? at - SUMS * width : at;
        int below = y < height - 1 ? at + SUMS * width : at;
        float perLeft = 0.5f / sums[left + SUMS - 1];
        float perRight = 0.5f / sums[right + SUMS - 1];
        float perAbove = 0.5f / sums[above + SUMS - 1];
        float perBelow = 0.5f / sums[below + SUMS - 1];
        int target = (y / cell + cellRadius) * cellStride + (x / cell + cellRadius) * PRODUCTS;
        for (int p = 0; p < planeWeights.length; p++) {
            float across = sums[right + p] * perRight - sums[left + p] * perLeft;
            float down = sums[below + p] * perBelow - sums[above + p] * perAbove;
            products[target] += planeWeights[p] * across * across;
            products[target + 1] += planeWeights[p] * across * down;
            products[target + 2] += planeWeights[p] * down * down;
        }
        products[target + 3]++;
    }

    /** Computes {@link #coherence} and the direction across the lines at a pixel. */
    void evaluate(int x, int y) {
        float[] acrossWeights = outer[x % cell];
        float[] downWeights = outer[y % cell];
        float xx = 0;
        float xy = 0;
        float yy = 0;
        float count = Float.MIN_NORMAL;
        for (int j = 0; j < downWeights.length; j++) {
            int at = (y / cell + j) * cellStride + x / cell * PRODUCTS;
            for (int i = 0; i < acrossWeights.length; i++, at += PRODUCTS) {
                float weight = downWeights[j] * acrossWeights[i];
                xx += weight * products[at];
                xy += weight * products[at + 1];
                yy += weight * products[at + 2];
                count += weight * products[at + 3];
            }
        }
        double gap = Math.sqrt((double) (xx - yy) * (xx - yy) + 4.0 * xy * xy);
        coherence = (float) (gap / count);
        double cosine = gap == 0 ? 1 : (xx - yy) / gap;
        acrossX = (float) Math.sqrt(Math.max(0, 1 + cosine) / 2);
        acrossY = Math.copySign((float) Math.sqrt(Math.max(0, 1 - cosine) / 2), xy);
    }

    /** Returns the difference of the eigenvalues at the pixel last evaluated. */
    float coherence() {
        return coherence;
    }

    float acrossX() {
        return acrossX;
    }

    float acrossY() {
        return acrossY;
    }
}
