package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.picture.FloatKernels.InputRuns;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FloatKernelsTest {
    private static final FloatKernels PLAIN = Kernels.plain().floats();
    private static final int STRIDE = 101;

    /** Calls one kernel with random arguments. */
    private interface Call {
        void on(FloatKernels kernels, Random random, float[] from, float[] to);
    }

    private static int count(Random random) {
        return FloatKernels.STEP * (1 + random.nextInt(9));
    }

    private static float[] floats(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextInt(9) == 0 ? 0 : (float) random.nextGaussian() * 30;
        }
        return values;
    }

    private static FloatRows rows(float[] values, int start) {
        return new FloatRows(values, start, STRIDE);
    }

    static Stream<Named<Call>> kernels() {
        return Stream.of(
                Named.of(
                        "combine",
                        (k, r, from, to) -> k.combine(
                                rows(from, r.nextInt(9)),
                                r.nextFloat(),
                                rows(from, 200),
                                -r.nextFloat(),
                                r.nextFloat(),
                                rows(to, 3),
                                count(r),
                                5)),
                Named.of("compress", (k, r, from, to) -> k.compress(from, r.nextInt(9), to, 3, count(r))),
                Named.of(
                        "meanDown",
                        (k, r, from, to) -> k.meanDown(rows(from, 700), r.nextInt(6), rows(to, 3), count(r), 5)),
                Named.of("multiplyRuns", (k, r, from, to) -> {
                    int outputs = 16 * (1 + r.nextInt(4));
                    InputRuns runs = new InputRuns(
                            from, r.ints(8, 0, 999).toArray(), 8, r.nextInt(9), r.nextInt(9), 1 + r.nextInt(30));
                    k.multiplyRuns(runs, floats(r, 40 * outputs), outputs, to, 3);
                }),
                Named.of("rectify", (k, r, from, to) -> k.rectify(to, r.nextInt(9), 16 + count(r))),
                Named.of("sort", (k, r, from, to) -> k.sort(to, r.nextInt(9), 200, count(r))),
                Named.of("minmod", (k, r, from, to) -> k.minmod(from, r.nextInt(9), 200, to, 3, count(r))),
                Named.of(
                        "ridge",
                        (k, r, from, to) -> k.ridge(rows(from, 300), 1 + r.nextInt(STRIDE), rows(to, 3), count(r), 5)),
                Named.of(
                        "excessByColumn",
                        (k, r, from, to) -> k.excessByColumn(from, r.nextInt(9), 900, 1800, to, count(r))),
                Named.of("multiply", (k, r, from, to) -> {
                    int[] positions = r.ints(FloatKernels.POSITION_GROUP * (1L + r.nextInt(4)), 0, 999)
                            .toArray();
                    int[] taps = r.ints(1 + r.nextInt(40), 0, 999).toArray();
                    float[] weights = floats(r, taps.length * 16 * (1 + r.nextInt(4)));
                    k.multiply(from, positions, positions.length, taps, weights, to, 3);
                }));
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void vectorKernelEqualsPlain(Call call) {
        FloatKernels vector = Kernels.vector().orElseThrow().floats();
        assertThat(vector).isNotInstanceOf(PlainFloatKernels.class);
        for (int seed = 0; seed < 60; seed++) {
            float[] from = floats(new Random(-1 - seed), 3000);
            float[] before = floats(new Random(1000 + seed), 1100);
            float[] expected = before.clone();
            float[] actual = before.clone();
            call.on(PLAIN, new Random(seed), from, expected);
            call.on(vector, new Random(seed), from, actual);
            assertThat(actual).isEqualTo(expected).isNotEqualTo(before);
        }
    }

    @Test
    void expandUndoesCompress() {
        float[] values = {0, 0.3f, -1, 8, -40, 255, -255, 1000};
        float[] compressed = new float[values.length];
        PLAIN.compress(values, 0, compressed, 0, values.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(FloatKernels.expand(compressed[i])).isCloseTo(values[i], within(1e-3f));
        }
    }

    @Test
    void ridgeShowsALineAndNotAnEdge() {
        float[] row = {0, 0, 0, 9, 0, 0, 0, 5, 5, 5, 5, 5};
        float[] ridges = new float[8];
        PLAIN.ridge(rows(row, 2), 1, rows(ridges, 0), 8, 1);
        assertThat(ridges).containsExactly(0, 9, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void takingTheInputsInRunsDoesNotChangeAProduct() {
        Random random = new Random(1);
        float[] from = floats(random, 4 * 12);
        float[] weights = floats(random, 12 * 48);
        float[] whole = floats(random, 4 * 48);
        float[] inRuns = whole.clone();
        int[] positions = {0, 12, 24, 36};
        PLAIN.multiply(from, positions, 4, IntStream.range(0, 12).toArray(), weights, whole, 0);
        PLAIN.multiplyRuns(new InputRuns(from, positions, 4, 0, 0, 5), weights, 48, inRuns, 0);
        PLAIN.multiplyRuns(new InputRuns(from, positions, 4, 5, 5, 7), weights, 48, inRuns, 0);
        assertThat(inRuns).isEqualTo(whole);
    }
}
