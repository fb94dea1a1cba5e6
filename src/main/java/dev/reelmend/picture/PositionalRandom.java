package dev.reelmend.picture;

/** Random numbers that depend only on a seed and a position, so that the order of work cannot change them. */
public final class PositionalRandom {
    private PositionalRandom() {}

    /** A well-mixed seed made from two others (the SplitMix64 finaliser). */
    public static long mix(long seed, long more) {
        long z = (seed + 0x9E3779B97F4A7C15L) * 0xD1342543DE82EF95L + more;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** An approximately normal value with mean 0 and σ 1, made as the sum of four uniform values. */
    public static float normal(long seed, int x, int y) {
        long bits = mix(seed, ((long) y << 32) + x);
        long sum = (bits & 0xFFFF) + ((bits >>> 16) & 0xFFFF) + ((bits >>> 32) & 0xFFFF) + (bits >>> 48);
        return (sum - 2 * 0xFFFF) * (1.7320508f / 0x10000);
    }

    /**
     * Like {@link #normal}, but correlated between neighbouring pixels, as grain is.
     *
     * @param spread the weight of each neighbour, from 0 to about 0.7
     */
    public static float grain(long seed, int x, int y, float spread) {
        return grain(seed, x, y, 1, spread)[0];
    }

    /** Returns grain for a run of pixels along a row, in the first {@code length} elements. */
    public static float[] grain(long seed, int x, int y, int length, float spread) {
        float[] columns = new float[length + 2];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = normal(seed, x + i - 1, y)
                    + spread * (normal(seed, x + i - 1, y - 1) + normal(seed, x + i - 1, y + 1));
        }
        for (int i = 0; i < length; i++) {
            columns[i] = (columns[i + 1] + spread * (columns[i] + columns[i + 2])) / (1 + 2 * spread * spread);
        }
        return columns;
    }
}
