package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.picture.FloatKernels.SparseInputs;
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

    /** The inputs of some positions that lie one after another, each cut into two spans. */
    private static SparseInputs withoutZeros(float[] dense, int positions, int inputs) {
        short[] indices = new short[positions * inputs];
        float[] values = new float[indices.length];
        int[] spans = new int[6 * positions];
        for (int span = 0, count = 0; span < 2 * positions; span++) {
            spans[3 * span] = count;
            for (int i = span * inputs / 2; i < (span + 1) * inputs / 2; i++) {
                if (dense[i] != 0) {
                    // The offset makes some indices wrap round.
                    indices[count] = (short) (i + 65_500);
                    values[count++] = dense[i];
                }
            }
            spans[3 * span + 1] = count;
            spans[3 * span + 2] = -65_500 - span / 2 * inputs;
        }
        return new SparseInputs(indices, values, spans, 2, positions);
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
                Named.of(
                        "compress", (k, r, from, to) -> k.compress(rows(from, r.nextInt(9)), rows(to, 3), count(r), 5)),
                Named.of(
                        "mean",
                        (k, r, from, to) ->
                                k.mean(rows(from, 700), 1 + r.nextInt(STRIDE), r.nextInt(6), rows(to, 3), count(r), 5)),
                Named.of("multiplySparse", (k, r, from, to) -> {
                    int outputs = 16 * (1 + r.nextInt(4));
                    k.multiplySparse(withoutZeros(from, 9, 12), floats(r, 12 * outputs), outputs, to);
                }),
                Named.of("sort", (k, r, from, to) -> k.sort(to, r.nextInt(9), 200, count(r))),
                Named.of("minmod", (k, r, from, to) -> k.minmod(from, r.nextInt(9), 200, to, 3, count(r))),
                Named.of(
                        "ridge",
                        (k, r, from, to) -> k.ridge(rows(from, 300), 1 + r.nextInt(STRIDE), rows(to, 3), count(r), 5)),
                Named.of(
                        "resample",
                        (k, r, from, to) ->
                                k.resample(from, r.nextInt(99), STRIDE, floats(r, 9), to, 3, 40, 8 << r.nextInt(2))),
                Named.of(
                        "excessByColumn",
                        (k, r, from, to) ->
                                k.excessByColumn(from, r.nextInt(9), STRIDE, from, 900, 1800, to, count(r))),
                Named.of("multiply", (k, r, from, to) -> {
                    int[] positions = r.ints(FloatKernels.POSITION_GROUP * (1L + r.nextInt(4)), 0, 999)
                            .toArray();
                    int[] taps = r.ints(1 + r.nextInt(40), 0, 999).toArray();
                    float[] weights = floats(r, taps.length * 16 * (1 + r.nextInt(4)));
                    k.multiply(
                            from,
                            positions,
                            positions.length,
                            taps,
                            weights,
                            r.nextBoolean() ? 0 : Float.NEGATIVE_INFINITY,
                            to,
                            3);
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
        PLAIN.compress(rows(values, 0), rows(compressed, 0), values.length, 1);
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
    void leavingOutZerosDoesNotChangeAProduct() {
        Random random = new Random(1);
        float[] from = floats(random, 4 * 12);
        float[] weights = floats(random, 12 * 48);
        float[] dense = floats(random, 4 * 48);
        float[] sparse = dense.clone();
        PLAIN.multiply(
                from,
                new int[] {0, 12, 24, 36},
                4,
                IntStream.range(0, 12).toArray(),
                weights,
                Float.NEGATIVE_INFINITY,
                dense,
                0);
        PLAIN.multiplySparse(withoutZeros(from, 4, 12), weights, 48, sparse);
        assertThat(sparse).isEqualTo(dense);
    }
}
