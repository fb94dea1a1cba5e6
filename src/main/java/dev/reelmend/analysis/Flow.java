package dev.reelmend.analysis;

import dev.reelmend.picture.Kernels;

/**
 * Motion to a fraction of a pixel, as one vector for each square cell of the reduced luma. The scene at a place in
 * this frame is at that place plus the vector in the other.
 */
public final class Flow {
    final float[] dx;
    final float[] dy;
    private final int cell;
    private final int cellLog;
    private final int columns;
    private final int rows;

    Flow(int cell, int columns, int rows) {
        this(cell, columns, new float[columns * rows], new float[columns * rows]);
    }

    private Flow(int cell, int columns, float[] dx, float[] dy) {
        this.cell = cell;
        cellLog = Integer.numberOfTrailingZeros(cell);
        this.columns = columns;
        rows = dx.length / columns;
        this.dx = dx;
        this.dy = dy;
    }

    /** Whether the whole block that begins at a pixel has one vector. */
    public boolean isUniformInBlock(int x, int y) {
        int first = cellAt(x, y);
        return cell == Kernels.BLOCK
                || (isSame(first, first + 1) && isSame(first, first + columns) && isSame(first, first + columns + 1));
    }

    private boolean isSame(int one, int other) {
        return dx[one] == dx[other] && dy[one] == dy[other];
    }

    /** The cell that holds a pixel, or the nearest. */
    public int cellAt(int x, int y) {
        return Math.max(0, Math.min(rows - 1, y >> cellLog)) * columns
                + Math.max(0, Math.min(columns - 1, x >> cellLog));
    }

    public float dx(int index) {
        return dx[index];
    }

    public float dy(int index) {
        return dy[index];
    }

    /** The flow to a third frame, by way of the one that this leads to. */
    public Flow then(Flow next) {
        Flow both = new Flow(cell, columns, rows);
        for (int i = 0, y = cell / 2; i < dx.length; y += cell) {
            for (int x = cell / 2; x < columns * cell; x += cell, i++) {
                int via = next.cellAt(x + (int) dx[i], y + (int) dy[i]);
                both.dx[i] = dx[i] + next.dx[via];
                both.dy[i] = dy[i] + next.dy[via];
            }
        }
        return both;
    }

    /** The median over five cells each way. It ignores whatever misleads only a few cells, as damage does. */
    Flow smoothed() {
        return new Flow(cell, columns, smoothed(dx), smoothed(dy));
    }

    private float[] smoothed(float[] values) {
        float[] across = new float[values.length];
        float[] both = new float[values.length];
        for (int row = 0; row < values.length; row += columns) {
            medians(values, row, 1, columns, across);
        }
        for (int column = 0; column < columns; column++) {
            medians(across, column, columns, values.length / columns, both);
        }
        return both;
    }

    /** Near an end, the five values are the nearest five. */
    private static void medians(float[] from, int start, int step, int count, float[] to) {
        for (int i = 0; i < count; i++) {
            int first = start + step * Math.max(0, Math.min(count - 5, i - 2));
            int last = start + step * (count - 1);
            float a = from[first];
            float b = from[Math.min(last, first + step)];
            float c = from[Math.min(last, first + 3 * step)];
            float d = from[Math.min(last, first + 4 * step)];
            float one = Math.max(Math.min(a, b), Math.min(c, d));
            float other = Math.min(Math.max(a, b), Math.max(c, d));
            float middle = from[Math.min(last, first + 2 * step)];
            to[start + i * step] = Math.max(Math.min(one, other), Math.min(Math.max(one, other), middle));
        }
    }
}
