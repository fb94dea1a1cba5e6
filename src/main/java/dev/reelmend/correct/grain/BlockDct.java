package dev.reelmend.correct.grain;

import dev.reelmend.correct.RowKernels;

/** The orthonormal cosine transform of eight samples, applied to many blocks at once. Each of eight arrays holds one sample or coefficient of every block. */
final class BlockDct {
    static final int SIDE = 8;

    private static final int HALF = SIDE / 2;

    /** The factors of the first four samples in each coefficient; and of the even and then the odd coefficients in each of those samples. */
    private static final float[][] FORWARD = new float[SIDE][HALF];

    private static final float[][] INVERSE = new float[SIDE][HALF];

    static {
        for (int k = 0; k < SIDE; k++) {
            for (int i = 0; i < HALF; i++) {
                FORWARD[k][i] = (float)
                        (Math.sqrt((k == 0 ? 1.0 : 2.0) / SIDE) * StrictMath.cos(Math.PI * k * (i + 0.5) / SIDE));
                INVERSE[k % 2 * HALF + i][k / 2] = FORWARD[k][i];
            }
        }
    }

    /** Even coefficients depend on the sums of mirrored samples, and odd ones on their differences. */
    private final float[][] sums;

    private final float[][] differences;
    private final int blocks;

    BlockDct(int blocks) {
        this.blocks = blocks;
        sums = new float[HALF][blocks];
        differences = new float[HALF][blocks];
    }

    /** The result may replace the samples. */
    void forward(float[][] samples, float[][] coefficients) {
        for (int i = 0; i < HALF; i++) {
            RowKernels.BEST.butterfly(samples[i], samples[SIDE - 1 - i], sums[i], differences[i], 0, blocks);
        }
        for (int k = 0; k < SIDE; k++) {
            float[][] from = k % 2 == 0 ? sums : differences;
            RowKernels.BEST.combine(from[0], from[1], from[2], from[3], FORWARD[k], coefficients[k], 0, blocks);
        }
    }

    /** Works in place. */
    void inverse(float[][] values) {
        for (int i = 0; i < HALF; i++) {
            RowKernels.BEST.combine(values[0], values[2], values[4], values[6], INVERSE[i], sums[i], 0, blocks);
            RowKernels.BEST.combine(
                    values[1], values[3], values[5], values[7], INVERSE[HALF + i], differences[i], 0, blocks);
        }
        for (int i = 0; i < HALF; i++) {
            RowKernels.BEST.butterfly(sums[i], differences[i], values[i], values[SIDE - 1 - i], 0, blocks);
        }
    }
}
