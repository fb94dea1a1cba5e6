package dev.reelmend.correct;

/** A weighted linear least-squares problem, solved by Cholesky's method. Its cost follows the band in which the matrix is not zero. */
public final class NormalEquations {
    private final int band;

    /** Row {@code i} holds the entries from the diagonal leftwards. */
    private final double[][] matrix;

    private final double[] right;
    private boolean factored;

    /** No equation may join unknowns that lie more than {@code band} apart. */
    public NormalEquations(int unknowns, int band) {
        this.band = band;
        matrix = new double[unknowns][band + 1];
        right = new double[unknowns];
    }

    /** Adds the equation that the unknowns at some indices, which must ascend, times their factors sum to a value. */
    public void add(int[] indices, double[] factors, double value, double weight) {
        for (int i = 0; i < indices.length; i++) {
            double scaled = weight * factors[i];
            double[] row = matrix[indices[i]];
            right[indices[i]] += scaled * value;
            for (int j = 0; j <= i; j++) {
                row[indices[i] - indices[j]] += scaled * factors[j];
            }
        }
    }

    /** Adds the equation that one unknown has a value. */
    public void add(int index, double value, double weight) {
        matrix[index][0] += weight;
        right[index] += weight * value;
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

    private double[] solve(double[] x) {
        factor();
        for (int i = 0; i < x.length; i++) {
            for (int k = Math.min(band, i); k > 0; k--) {
                x[i] -= matrix[i][k] * x[i - k];
            }
            x[i] /= matrix[i][0];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= matrix[i][0];
            for (int k = Math.min(band, i); k > 0; k--) {
                x[i - k] -= matrix[i][k] * x[i];
            }
        }
        return x;
    }

    private void factor() {
        for (int i = 0; i < right.length && !factored; i++) {
            double[] row = matrix[i];
            int width = Math.min(band, i);
            for (int k = width; k >= 0; k--) {
                double[] other = matrix[i - k];
                double sum = row[k];
                for (int m = k + 1; m <= width; m++) {
                    sum -= row[m] * other[m - k];
                }
                row[k] = k == 0 ? Math.sqrt(Math.max(sum, 1e-12)) : sum / other[0];
            }
        }
        factored = true;
    }
}
