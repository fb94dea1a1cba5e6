package dev.reelmend.picture;

/** Order statistics, which are robust to damage and moving objects where a mean is not. */
public final class Quantiles {
    private Quantiles() {}

    /** The value below which this fraction of the first {@code count} values lies, or 0 if there are none. */
    public static float of(float[] values, int count, double fraction) {
        if (count == 0) {
            return 0;
        }
        int[] keys = new int[count];
        for (int i = 0; i < count; i++) {
            keys[i] = ordered(Float.floatToRawIntBits(values[i]));
        }
        return Float.intBitsToFloat(ordered(select(keys, Math.min(count - 1, (int) (fraction * count)))));
    }

    /** Turns a float's bits into a number that orders as the float does, and back. */
    private static int ordered(int bits) {
        return bits ^ ((bits >> 31) >>> 1);
    }

    /** Branch-free quickselect: each key is written to both partitions, and counted in at most one. */
    private static int select(int[] keys, int rank) {
        int[] from = keys;
        int[] higher = new int[keys.length];
        for (int count = keys.length, wanted = rank; ; ) {
            long pivot = from[count / 2];
            int below = 0;
            int above = 0;
            for (int i = 0; i < count; i++) {
                int key = from[i];
                from[below] = key;
                higher[above] = key;
                below += (int) ((key - pivot) >>> 63);
                above += (int) ((pivot - key) >>> 63);
            }
            if (wanted < below) {
                count = below;
            } else if (wanted < count - above) {
                return (int) pivot;
            } else {
                wanted -= count - above;
                count = above;
                int[] spare = from;
                from = higher;
                higher = spare;
            }
        }
    }

    public static float median(float[] values, int count) {
        return of(values, count, 0.5);
    }

    /** The same as {@link #median}, but quicker for three or four. None may be NaN. */
    public static float medianOfFew(float[] values, int count) {
        if (count == 3) {
            return middleOf(values[0], values[1], values[2]);
        }
        return count == 4
                ? Math.max(
                        Math.min(Math.max(values[0], values[1]), Math.max(values[2], values[3])),
                        Math.max(Math.min(values[0], values[1]), Math.min(values[2], values[3])))
                : median(values, count);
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
