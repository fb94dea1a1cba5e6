package dev.reelmend.correct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Separates what the film maker did from jitter, in a quantity that is followed along a shot. The trend is made of
 * polynomial pieces, so that a steady pan or a fade is kept exactly, with its start and its end.
 *
 * <p>Kim, Koh, Boyd and Gorinevsky, "ℓ1 trend filtering" (2009), solved by reweighted least squares. Unlike there, the penalty is
 * in proportion to the jitter that is measured, so a path without jitter is its own trend; and a clear bend costs less than
 * its size, so it is not rounded off.
 * @param degree that of the pieces, which is 1 for straight ones
 * @param stiffness the penalty on a bend, in units of the jitter
 */
public record TrendFilter(int degree, double stiffness) {
    private static final int ROUNDS = 12;
    private static final int JITTER_ORDER = 5;

    /** What a trend's free parameter costs, against its misfit. It is above Akaike's 2, since jitter is not independent from frame to frame. */
    private static final double PARAMETER_COST = 8;

    /** In a path of fewer samples, jitter cannot be told from a trend. */
    private static final int SHORTEST = 6;

    /** A difference of each higher order is multiplied by this many frames, which makes it comparable with a bend. */
    private static final double SPAN = 10;

    /** In units of the jitter a frame: the bend that counts as none, the one that is first assumed, and a clear one. They are chosen. */
    private static final double NO_BEND = 2e-4;

    private static final double FIRST_BEND = 0.05;
    private static final double CLEAR_BEND = 0.3;

    /**
     * The standard deviation of the part of a path that changes from frame to frame. It is measured in fifth differences, in which little is
     * left of a hand-held camera's slower sway.
     */
    public static double jitter(double[] path) {
        double[] factors = difference(Math.max(1, Math.min(JITTER_ORDER, path.length / 3)));
        float[] differences = new float[Math.max(0, path.length - factors.length + 1)];
        for (int i = 0; i < differences.length; i++) {
            double sum = 0;
            for (int k = 0; k < factors.length; k++) {
                sum += factors[k] * path[i + k];
            }
            differences[i] = (float) Math.abs(sum);
        }
        return path.length < SHORTEST
                ? 0
                : middleMean(differences)
                        / (0.70
                                * Math.sqrt(Arrays.stream(factors)
                                        .map(factor -> factor * factor)
                                        .sum()));
    }

    /** The mean of the middle half, which is 0.70 of the deviation for the magnitudes of normal values. It moves less than the median. */
    private static double middleMean(float[] values) {
        Arrays.sort(values);
        return IntStream.range(values.length / 4, values.length - values.length / 4)
                .mapToDouble(i -> values[i])
                .average()
                .orElse(0);
    }

    /**
     * A path's trend at one index.
     *
     * @param kernel the weights by which the samples of the path sum to it. They can be used on related paths too.
     * @param misfit the weighted sum of the squared residuals, in units of the jitter
     *
     */
    public record Fit(double[] kernel, int at, double misfit) {
        /** How far a path lies from its trend. */
        public double excess(double[] path) {
            double excess = 0;
            for (int i = 0; i < path.length; i++) {
                excess += kernel[i] * (path[at] - path[i]);
            }
            return excess;
        }
    }

    /** A trend at all indices, with the equations of its last round. */
    private record Solution(Fit fit, NormalEquations equations) {
        /** How many free parameters it has in effect. */
        double freedom(double[] weights) {
            double[] variances = equations.variances();
            return IntStream.range(0, weights.length)
                    .mapToDouble(i -> weights[i] * variances[i])
                    .sum();
        }
    }

    /** Averages several trends by how well each fits for its freedom. The result does not jump when another becomes the best. */
    public static Fit best(List<TrendFilter> filters, double[] path, double[] weights, int at, double jitter) {
        List<Solution> solutions = filters.stream()
                .map(filter -> filter.solve(path, weights, at, jitter))
                .toList();
        double[] costs = solutions.stream()
                .mapToDouble(each -> each.fit.misfit / PARAMETER_COST + each.freedom(weights))
                .toArray();
        double least = Arrays.stream(costs).min().orElseThrow();
        double[] odds =
                Arrays.stream(costs).map(cost -> StrictMath.exp(least - cost)).toArray();
        double total = Arrays.stream(odds).sum();
        double[] kernel = new double[path.length];
        double misfit = 0;
        for (int n = 0; n < odds.length; n++) {
            Fit fit = solutions.get(n).fit;
            misfit += odds[n] / total * fit.misfit;
            for (int i = 0; i < kernel.length; i++) {
                kernel[i] += odds[n] / total * fit.kernel[i];
            }
        }
        return new Fit(kernel, at, misfit);
    }

    public Fit fit(double[] path, double[] weights, int at, double jitter) {
        return solve(path, weights, at, jitter).fit;
    }

    private Solution solve(double[] path, double[] weights, int at, double jitter) {
        double[] scaled = Arrays.stream(path)
                .map(value -> (value - path[at]) / Math.max(jitter, 1e-6))
                .toArray();
        double scale = StrictMath.pow(SPAN, degree - 1);
        double[] difference = Arrays.stream(difference(degree + 1))
                .map(factor -> scale * factor)
                .toArray();
        NormalEquations equations = equations(scaled, weights, difference, null);
        for (int round = 0; round < ROUNDS; round++) {
            equations = equations(scaled, weights, difference, equations.solve());
        }
        double[] trend = equations.solve();
        double[] kernel = equations.covariances(at);
        Arrays.setAll(kernel, i -> kernel[i] * weights[i]);
        return new Solution(
                new Fit(
                        kernel,
                        at,
                        IntStream.range(0, path.length)
                                .mapToDouble(i -> weights[i] * (scaled[i] - trend[i]) * (scaled[i] - trend[i]))
                                .sum()),
                equations);
    }

    private NormalEquations equations(double[] path, double[] weights, double[] difference, double @Nullable [] trend) {
        NormalEquations equations = new NormalEquations(path.length, degree + 1);
        for (int i = 0; i < path.length; i++) {
            equations.add(i, path[i], weights[i]);
        }
        double[] penalties = new double[Math.max(0, path.length - difference.length + 1)];
        for (int i = 0; i < penalties.length; i++) {
            double sum = 0;
            for (int k = 0; trend != null && k < difference.length; k++) {
                sum += difference[k] * trend[i + k];
            }
            double bend = trend == null ? FIRST_BEND : Math.abs(sum);
            penalties[i] = stiffness / ((bend + NO_BEND) * (1 + bend / CLEAR_BEND));
        }
        equations.addRuns(difference, penalties);
        return equations;
    }

    /** The factors of a difference, which is zero for a polynomial of a lower degree than its order. */
    private static double[] difference(int order) {
        double[] factors = new double[order + 1];
        factors[0] = 1;
        for (int k = 1; k < factors.length; k++) {
            factors[k] = -factors[k - 1] * (order + 1 - k) / k;
        }
        return factors;
    }

    /** Rises in a straight line from 0 at one value to 1 at another. */
    public static double ramp(double value, double none, double full) {
        return Math.max(0, Math.min(1, (value - none) / (full - none)));
    }
}
