package dev.reelmend.inpaint.temporal;

import dev.reelmend.picture.Box;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The mean of some values near each pixel of a box. Where none lies close, as deep in a hole, those further off count. */
final class LocalMean {
    private static final int CELL_SHIFT = 2;

    /** How many pixels' weight the mean over a wider area has. */
    private static final float WIDER_WEIGHT = 1;

    private static final int NEAR_PASSES = 2;
    private static final int WIDE_PASSES = 4;

    private final int width;
    private final int height;
    private final int columns;
    private final float[] sums;
    private final float[] counts;

    LocalMean(Box box) {
        width = box.width();
        height = box.height();
        columns = (width >> CELL_SHIFT) + 2;
        sums = new float[columns * ((height >> CELL_SHIFT) + 2)];
        counts = new float[sums.length];
    }

    /** Takes a value at a pixel's index in the box. */
    void add(int pixel, float value) {
        int y = pixel / width;
        int cell = ((y + (1 << CELL_SHIFT) / 2) >> CELL_SHIFT) * columns
                + ((pixel - y * width + (1 << CELL_SHIFT) / 2) >> CELL_SHIFT);
        sums[cell] += value;
        counts[cell]++;
    }

    /** Returns a function of the mean at every pixel, row by row. It can be called once. */
    float[] map(DoubleUnaryOperator function) {
        float total = 0;
        float count = Float.MIN_NORMAL;
        for (int cell = 0; cell < sums.length; cell++) {
            total += sums[cell];
            count += counts[cell];
        }
        blur(NEAR_PASSES);
        float[] nearSums = sums.clone();
        float[] nearCounts = counts.clone();
        blur(WIDE_PASSES);
        for (int cell = 0; cell < sums.length; cell++) {
            float wide = (sums[cell] + 0.1f * total / count) / (counts[cell] + 0.1f);
            nearSums[cell] = (float)
                    function.applyAsDouble((nearSums[cell] + WIDER_WEIGHT * wide) / (nearCounts[cell] + WIDER_WEIGHT));
        }
        return enlarged(nearSums);
    }

    private void blur(int passes) {
        for (int pass = 0; pass < passes; pass++) {
            for (float[] values : List.of(sums, counts)) {
                for (int row = 0; row < values.length; row += columns) {
                    blur(values, row, 1, columns);
                }
                for (int column = 0; column < columns; column++) {
                    blur(values, column, columns, values.length / columns);
                }
            }
        }
    }

    private static void blur(float[] values, int start, int step, int count) {
        float before = 0;
        for (int i = 0, at = start; i < count; i++, at += step) {
            float own = values[at];
            values[at] = (before + 2 * own + (i + 1 < count ? values[at + step] : 0)) / 4;
            before = own;
        }
    }

    private float[] enlarged(float[] cells) {
        int side = 1 << CELL_SHIFT;
        float[] pixels = new float[width * height];
        float[] row = new float[columns];
        for (int y = 0; y < height; y++) {
            float down = y % side / (float) side;
            for (int column = 0, above = (y >> CELL_SHIFT) * columns; column < columns; column++, above++) {
                row[column] = cells[above] + down * (cells[above + columns] - cells[above]);
            }
            for (int x = 0; x < width; x++) {
                int left = x >> CELL_SHIFT;
                pixels[y * width + x] = row[left] + (x & (side - 1)) * (row[left + 1] - row[left]) / side;
            }
        }
        return pixels;
    }
}
