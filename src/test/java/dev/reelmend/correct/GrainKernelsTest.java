package dev.reelmend.correct;

import static dev.reelmend.correct.GrainKernels.PITCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class GrainKernelsTest {
    private static float[][] rows(Random random, int count) {
        float[][] rows = new float[count][9 * PITCH];
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) random.nextGaussian() * 50;
            }
        }
        return rows;
    }

    /** Calls every kernel on the same random rows, and returns all that they wrote. */
    private static float[][] results(GrainKernels kernels, long seed) {
        Random random = new Random(seed);
        float[][] rows = rows(random, 10);
        int count = 8 * (1 + random.nextInt(9));
        kernels.forward(rows[0], random.nextInt(9), 1 + random.nextInt(4 * PITCH), rows[2], 3, count);
        kernels.inverse(rows[0], random.nextInt(9), rows[3], 2, count);
        kernels.shrink(rows[0], 1, new GrainKernels.Shrinking(rows[1], 30, 0.2f, 0.7f), rows[4], 5, count);
        kernels.subtract(rows[5], rows[0], count, rows[6]);
        kernels.addWeighted(rows[0], 3, 0.7f, 4e-4f, rows[7], rows[8], count);
        kernels.shareOfMean(rows[0], rows[9], rows[8], rows[1], count);
        return rows;
    }

    @Test
    void vectorKernelsGiveTheBitsOfThePlainOnes() {
        for (long seed = 0; seed < 40; seed++) {
            assertThat(results(RowKernels.vector(GrainKernels.class), seed))
                    .isDeepEqualTo(results(new GrainKernels(), seed));
        }
    }

    @Test
    void transformIsTheCosineTransformAndItsInverseUndoesIt() {
        float[][] rows = rows(new Random(1), 3);
        GrainKernels kernels = new GrainKernels();

        kernels.forward(rows[0], 0, 4 * PITCH, rows[1], 0, 8);
        for (int k = 0; k < 8; k++) {
            double expected = 0;
            for (int i = 0; i < 8; i++) {
                expected += rows[0][i * PITCH]
                        * Math.sqrt((k == 0 ? 1.0 : 2.0) / 8)
                        * Math.cos(Math.PI * k * (i + 0.5) / 8);
            }
            assertThat(rows[1][k * PITCH] / Math.sqrt(GrainKernels.gain(k))).isCloseTo(expected, within(1e-3));
            rows[1][k * PITCH] /= GrainKernels.gain(k);
        }
        kernels.inverse(rows[1], 0, rows[2], 0, 8);

        for (int i = 0; i < 8; i++) {
            assertThat(rows[2][i * PITCH]).isCloseTo(rows[0][i * PITCH], within(1e-3f));
        }
    }
}
