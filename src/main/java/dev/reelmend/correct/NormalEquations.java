package dev.reelmend.correct;

/**
 * A weighted linear least-squares problem, solved by Cholesky's method without roots (LDLᵀ). Its cost follows the band in which the matrix is
 * not zero.
 */
public final class NormalEquations {
    private final int band;

    /** The entry in row {@code i} and column {@code j ≤ i} is at {@link #row row(i)} {@code + j}. Factoring leaves L there, and 1/D on the diagonal. */
    private final double[] matrix;

    private final double[] right;
    private boolean factored;

    /** No equation may join unknowns that lie more than {@code band} apart. */
    public NormalEquations(int unknowns, int band) {
        this.band = band;
        matrix = new double[unknowns * (band + 1)];
        right = new double[unknowns];
    }

    private int row(int index) {
        return (index + 1) * band;
    }

    /** Adds the equation that the unknowns at some indices, which must ascend, times their factors sum to a value. */
    public void add(int[] indices, double[] factors, double value, double weight) {
        for (int i = 0; i < indices.length; i++) {
            double scaled = weight * factors[i];
            int row = row(indices[i]);
            right[indices[i]] += scaled * value;
            for (int j = 0; j <= i; j++) {
                matrix[row + indices[j]] += scaled * factors[j];
            }
        }
    }

    /** Adds the equation that one unknown has a value. */
    public void add(int index, double value, double weight) {
        matrix[row(index) + index] += weight;
        right[index] += weight * value;
    }

    /** Adds the equations that each run of neighbouring unknowns, times the factors, sums to zero. Takes a weight for each run. */
    public void addRuns(double[] factors, double[] weights) {
        for (int i = 0; i < factors.length; i++) {
            for (int j = 0; j <= i; j++) {
                double product = factors[i] * factors[j];
                for (int run = 0, at = row(i) + j; run < weights.length; run++, at += band + 1) {
                    matrix[at] += weights[run] * product;
                }
            }
        }
    }

    /** No equation can be added after this. */
    public double[] solve() {
        return solve(right.clone());
    }

    /** A row of the inverse matrix, whose entry on the diagonal is that unknown's variance. */
    public double[] covariances(int index) {
        double[] unit = new double[right.length];
        unit[index] = 1;
        return solve(unit);
    }

    /** The diagonal of the inverse matrix. Takahashi's recurrence gives it from the inverse's entries within the band alone. */
    public double[] variances() {
        factor();
        double[] inverse = new double[matrix.length];
        double[] variances = new double[right.length];
        for (int i = right.length - 1; i >= 0; i--) {
            int last = Math.min(right.length - 1, i + band);
            for (int j = last; j >= i; j--) {
                double sum = j == i ? matrix[row(i) + i] : 0;
                for (int k = i + 1; k <= last; k++) {
                    sum -= matrix[row(k) + i] * inverse[row(Math.max(j, k)) + Math.min(j, k)];
                }
                inverse[row(j) + i] = sum;
            }
            variances[i] = inverse[row(i) + i];
        }
        return variances;
    }

    private double[] solve(double[] x) {
        factor();
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int j = Math.max(0, i - band), row = row(i); j < i; j++) {
                sum -= matrix[row + j] * x[j];
            }
            x[i] = sum;
        }
        for (int i = x.length - 1; i >= 0; i--) {
            double sum = x[i] * matrix[row(i) + i];
            for (int j = Math.min(x.length - 1, i + band); j > i; j--) {
                sum -= matrix[row(j) + i] * x[j];
            }
            x[i] = sum;
        }
        return x;
    }

    private void factor() {
        for (int i = 0; i < right.length && !factored; i++) {
            int row = row(i);
            int first = Math.max(0, i - band);
            for (int j = first + 1; j < i; j++) {
                double sum = matrix[row + j];
                for (int k = first, other = row(j); k < j; k++) {
                    sum -= matrix[row + k] * matrix[other + k];
                }
                matrix[row + j] = sum;
            }
            double diagonal = matrix[row + i];
            for (int j = first; j < i; j++) {
                double entry = matrix[row + j] * matrix[row(j) + j];
                diagonal -= entry * matrix[row + j];
                matrix[row + j] = entry;
            }
            matrix[row + i] = 1 / Math.max(diagonal, 1e-12);
        }
        factored = true;
    }
}
