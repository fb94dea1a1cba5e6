package dev.reelmend.analysis;

/**
 * Motion to a fraction of a pixel, as one vector for each square cell of the reduced luma. The scene at a place in
 * this frame is at that place plus the vector in the other.
 */
public final class Flow {
    final float[] dx;
    final float[] dy;
    private final int cell;
    private final int columns;

    Flow(int cell, int columns, int rows) {
        this(cell, columns, new float[columns * rows], new float[columns * rows]);
    }

    private Flow(int cell, int columns, float[] dx, float[] dy) {
        this.cell = cell;
        this.columns = columns;
        this.dx = dx;
        this.dy = dy;
    }

    /** The side of a cell, in pixels. */
    public int cell() {
        return cell;
    }

    /** The cell that holds a pixel, or the nearest. */
    public int cellAt(int x, int y) {
        return Math.max(0, Math.min(dx.length / columns - 1, y / cell)) * columns
                + Math.max(0, Math.min(columns - 1, x / cell));
    }

    public float dx(int index) {
        return dx[index];
    }

    public float dy(int index) {
        return dy[index];
    }

    /** The flow to a third frame, by way of the one that this leads to. */
    public Flow then(Flow next) {
        Flow both = new Flow(cell, columns, dx.length / columns);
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
