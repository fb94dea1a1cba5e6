package dev.reelmend.detect.scratch;

/** Smooths values along a scratch with a triangular window, made of two box filters. */
final class TriangleFilter {
    private TriangleFilter() {}

    /** Filters the values from {@code from} to just before {@code to}. The window is truncated at both ends. */
    static float[] along(float[] values, int from, int to, int radius) {
        int half = Math.max(1, (radius + 1) * 2 / 3);
        return box(box(values, from, to, half), from, to, half);
    }

    private static float[] box(float[] values, int from, int to, int radius) {
        float[] means = new float[values.length];
        double sum = 0;
        int high = Math.min(to, from + radius);
        for (int i = from; i < high; i++) {
            sum += values[i];
        }
        for (int i = from, low = from; i < to; i++) {
            sum += (high < to ? values[high++] : 0.0) - (low < i - radius ? values[low++] : 0.0);
            means[i] = (float) sum / (high - low);
        }
        return means;
    }
}
