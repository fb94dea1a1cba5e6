package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RowKernelsTest {
    private static final int LENGTH = 64;

    /** Calls every kernel on the same random rows, and returns all that they wrote. */
    private static List<Object> results(RowKernels kernels, long seed) {
        Random random = new Random(seed);
        float[][] rows = new float[7][LENGTH];
        for (int i = 0; i < rows.length * LENGTH; i++) {
            rows[i / LENGTH][i % LENGTH] = (float) random.nextGaussian() * 50;
        }
        int from = 1 + random.nextInt(9);
        int end = from + random.nextInt(45);
        short[] samples = new short[LENGTH];
        kernels.combine(rows[0], rows[1], rows[2], rows[3], rows[1], rows[4], from, end);
        kernels.filter(rows[0], random.ints(RowKernels.TAPS, 0, 9).toArray(), rows[1], rows[5], 2, from, end);
        kernels.relight(
                new RowKernels.Lighting(rows[0], rows[1], 0.1f, 0.2f, 0.9f, 3, 70, 0.05f),
                rows[2],
                rows[3],
                rows[6],
                from,
                end);
        kernels.round(rows[4], seed % 2 == 0 ? 255 : 65535, samples, 2, from, end);
        return List.of(
                Arrays.deepToString(rows),
                Arrays.toString(samples),
                kernels.dot(rows[0], rows[1], 40, new float[RowKernels.PARTS]));
    }

    @Test
    void vectorKernelsGiveTheBitsOfThePlainOnes() {
        for (long seed = 0; seed < 40; seed++) {
            assertThat(results(RowKernels.vector(RowKernels.class), seed)).isEqualTo(results(new RowKernels(), seed));
        }
    }

    @Test
    void roundingClipsToTheRange() {
        short[] samples = new short[4];

        new RowKernels().round(new float[] {-3, 7.4f, 7.6f, 70_000}, 65535, samples, 0, 0, 4);

        assertThat(samples).containsExactly(0, 7, 8, 0xFFFF);
    }
}
