package dev.reelmend.segment;

import dev.reelmend.analysis.Flow;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Quantiles;

/**
 * How much goes on in the scene, cell by cell, apart from the frame itself: how far its two nearest references disagree
 * after alignment, and how far the picture moves against the pan. Whatever moves through a place shows in both, whatever
 * shape it takes. Dirt in the frame shows in neither.
 */
public final class SceneUnrest {
    private static final int CELL = FloatKernels.STEP;

    /** Grain is taken to account for up to this many times the median cell's disagreement. Chosen. */
    private static final float GRAIN_FACTOR = 3;

    private final Box cells;

    /** Summed-area tables, with a row and a column of zeros before them. */
    private final double[] disagreements;

    private final double[] speeds;

    /** Takes each cell's mean squared difference between the references, row by row, and the flow to each. */
    SceneUnrest(float[] squares, int columns, Flow first, Flow second) {
        cells = new Box(0, 0, columns, squares.length / columns);
        float grain = GRAIN_FACTOR * median(squares.length, cell -> squares[cell]);
        disagreements = table(cell -> Math.max(0, squares[cell] - grain));
        float[] across = new float[squares.length];
        float[] down = new float[squares.length];
        for (int cell = 0; cell < squares.length; cell++) {
            int index = first.cellAt(cell % columns * CELL, cell / columns * CELL);
            across[cell] = first.dx(index) - second.dx(index);
            down[cell] = first.dy(index) - second.dy(index);
        }
        float panAcross = median(squares.length, cell -> across[cell]);
        float panDown = median(squares.length, cell -> down[cell]);
        speeds = table(cell -> Math.abs(across[cell] - panAcross) + Math.abs(down[cell] - panDown));
    }

    @FunctionalInterface
    private interface CellValues {
        float at(int cell);
    }

    private static float median(int count, CellValues values) {
        float[] some = new float[Math.min(count, 301)];
        for (int i = 0; i < some.length; i++) {
            some[i] = values.at((int) ((long) i * count / some.length));
        }
        return Quantiles.median(some, some.length);
    }

    private double[] table(CellValues values) {
        int stride = cells.width() + 1;
        double[] sums = new double[stride * (cells.height() + 1)];
        for (int y = 0, cell = 0; y < cells.height(); y++) {
            double row = 0;
            for (int at = y * stride + 1; at < (y + 1) * stride; at++) {
                row += values.at(cell++);
                sums[at + stride] = sums[at] + row;
            }
        }
        return sums;
    }

    /** The sum over some pixels of the squared disagreement beyond grain, in squared grey levels. */
    public float disagreement(Box pixels) {
        return CELL * CELL * sum(disagreements, cellsOf(pixels));
    }

    /** The mean distance that some pixels travel against the pan, from one reference to the other. */
    public float speed(Box pixels) {
        Box box = cellsOf(pixels);
        return sum(speeds, box) / Math.max(1, box.area());
    }

    private Box cellsOf(Box pixels) {
        return pixels.subsampled(3, 3).clippedTo(cells);
    }

    private float sum(double[] table, Box box) {
        int top = box.y() * (cells.width() + 1);
        int bottom = box.bottom() * (cells.width() + 1);
        return (float) Math.max(
                0,
                table[bottom + box.right()]
                        - table[bottom + box.x()]
                        - table[top + box.right()]
                        + table[top + box.x()]);
    }
}
