package dev.reelmend.picture;

/** Order statistics, which damage and moving things cannot drag as they do a mean. */
public final class Quantiles {
    private Quantiles() {}

    /** The value that this share of the first {@code count} values lies below, or 0 of none. Reorders them. */
    public static float of(float[] values, int count, double share) {
        if (count == 0) {
            return 0;
        }
        int rank = Math.min(count - 1, (int) (share * count));
        for (int low = 0, high = count; high - low > 1; ) {
            float pivot = values[(low + high) >>> 1];
            int below = partition(values, low, high, pivot);
            if (rank < below) {
                high = below;
                continue;
            }
            low = Math.max(below + 1, partition(values, below, high, Math.nextUp(pivot)));
            if (rank < low) {
                return pivot;
            }
        }
        return values[rank];
    }

    /** Moves the values under a bound to the front, without a branch to guess, and returns where they end. */
    private static int partition(float[] values, int from, int to, float bound) {
        int end = from;
        for (int i = from; i < to; i++) {
            float value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < bound ? 1 : 0;
        }
        return end;
    }

    public static float median(float[] values, int count) {
        return of(values, count, 0.5);
    }

    /** Each cell of a grid replaced by the median of the 3×3 cells around it; edge cells repeat outwards. */
    public static float[] medianFiltered(float[] grid, int columns) {
        int rows = grid.length / columns;
        float[] low = new float[columns];
        float[] middle = new float[columns];
        float[] high = new float[columns];
        float[] result = new float[grid.length];
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                float a = grid[Math.max(0, y - 1) * columns + x];
                float b = grid[y * columns + x];
                float c = grid[Math.min(rows - 1, y + 1) * columns + x];
                low[x] = Math.min(a, Math.min(b, c));
                middle[x] = middleOf(a, b, c);
                high[x] = Math.max(a, Math.max(b, c));
            }
            for (int x = 0; x < columns; x++) {
                int left = Math.max(0, x - 1);
                int right = Math.min(columns - 1, x + 1);
                result[y * columns + x] = middleOf(
                        Math.max(low[left], Math.max(low[x], low[right])),
                        middleOf(middle[left], middle[x], middle[right]),
                        Math.min(high[left], Math.min(high[x], high[right])));
            }
        }
        return result;
    }

    private static float middleOf(float a, float b, float c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
