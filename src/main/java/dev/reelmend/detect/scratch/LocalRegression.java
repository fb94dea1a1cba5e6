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
        double reach = Math.max(centre - from, to - 1 - centre) + 1;
        double[] moments = {1e-6, 0, 1e-4, 0, 1e-4};
        double[] sums = new double[3];
        for (int i = from; i < to; i++) {
            double t = (i - centre) / reach;
            double term = weights[i] * (1 - t * t);
            for (int power = 0; power < moments.length; power++, term *= t) {
                moments[power] += term;
                if (power < sums.length) {
                    sums[power] += term * (values[i] - values[centre]);
                }
            }
        }
        double first = moments[2] * moments[4] - moments[3] * moments[3];
        double second = moments[2] * moments[3] - moments[1] * moments[4];
        double third = moments[1] * moments[3] - moments[2] * moments[2];
        return (float) ((first * sums[0] + second * sums[1] + third * sums[2])
                / (first * moments[0] + second * moments[1] + third * moments[2]));
    }
}
