package dev.reelmend.measure;

/** A linear map from three colour channels to three others. */
final class ColourMatrix {
    private final double[][] cells;

    ColourMatrix(double[][] cells) {
        this.cells = cells;
    }

    ColourMatrix inverse() {
        double determinant = 0;
        for (int column = 0; column < 3; column++) {
            determinant += cells[0][column] * cofactor(0, column);
        }
        double[][] inverse = new double[3][3];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                inverse[row][column] = cofactor(column, row) / determinant;
            }
        }
        return new ColourMatrix(inverse);
    }

    private double cofactor(int row, int column) {
        double[] next = cells[(row + 1) % 3];
        double[] last = cells[(row + 2) % 3];
        return next[(column + 1) % 3] * last[(column + 2) % 3] - next[(column + 2) % 3] * last[(column + 1) % 3];
    }

    /** Maps a run of pixels, given and returned as one array a channel. */
    float[][] apply(float[]... channels) {
        float[][] mapped = new float[3][channels[0].length];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                Blur.add((float) cells[row][column], channels[column], mapped[row]);
            }
        }
        return mapped;
    }
}
