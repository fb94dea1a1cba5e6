package dev.reelmend.detect.scratch;

/** Smooths a series by fitting a parabola around each point (LOESS; Cleveland 1979). Unlike a mean, it keeps bends. */
final class LocalRegression {
    private LocalRegression() {}

    /** Each value counts by its weight, and less the further it lies within the radius. */
    static float[] smoothed(float[] values, float[] weights, int radius) {
        float[] result = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            // Near an end the window keeps its length, and lies to one side.
            int from = Math.max(0, Math.min(values.length - 2 * radius - 1, i - radius));
            int to = Math.min(values.length, from + 2 * radius + 1);
            result[i] = values[i] + fitAt(i, values, weights, from, to);
        }
        return result;
    }

    /** The fitted value less the given one. */
    private static float fitAt(int centre, float[] values, float[] weights, int from, int to) {
        double step = 1.0 / (Math.max(centre - from, to - 1 - centre) + 1);
        // The moments of the weights, and those of the weighted values, by their power.
        double m0 = 1e-6;
        double m1 = 0;
        double m2 = 1e-4;
        double m3 = 0;
        double m4 = 1e-4;
        double v0 = 0;
        double v1 = 0;
        double v2 = 0;
        for (int i = from; i < to; i++) {
            double t = (i - centre) * step;
            double square = t * t;
            double weight = weights[i] * (1 - square);
            double value = weight * (values[i] - values[centre]);
            m0 += weight;
            m1 += weight * t;
            m2 += weight * square;
            m3 += weight * square * t;
            m4 += weight * square * square;
            v0 += value;
            v1 += value * t;
            v2 += value * square;
        }
        double first = m2 * m4 - m3 * m3;
        double second = m2 * m3 - m1 * m4;
        double third = m1 * m3 - m2 * m2;
        return (float) ((first * v0 + second * v1 + third * v2) / (first * m0 + second * m1 + third * m2));
    }
}
