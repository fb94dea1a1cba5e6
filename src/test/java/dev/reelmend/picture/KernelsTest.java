package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelsTest {
    private static final int STRIDE = 211;

    /** Calls one kernel with random arguments and returns all that it gave. */
    private interface Call {
        Object on(Kernels kernels, Random random, short[] luma, short[] out);
    }

    static Stream<Named<Call>> kernels() {
        return Stream.of(
                Named.of("widen", (k, r, luma, out) -> {
                    byte[] bytes = new byte[200];
                    r.nextBytes(bytes);
                    k.widen(bytes, r.nextInt(9), out, r.nextInt(9), r.nextInt(150));
                    return out;
                }),
                Named.of("narrow", (k, r, luma, out) -> {
                    byte[] bytes = new byte[200];
                    k.narrow(luma, r.nextInt(9), bytes, r.nextInt(9), r.nextInt(150));
                    return bytes;
                }),
                Named.of("rescale", (k, r, luma, out) -> {
                    k.rescale(
                            samples(r, 200, 0, 65536),
                            r.nextInt(9),
                            out,
                            r.nextInt(9),
                            r.nextInt(150),
                            r.nextInt(9) - 4);
                    return out;
                }),
                Named.of("halve", (k, r, luma, out) -> {
                    k.halve(luma, r.nextInt(9), STRIDE, out, r.nextInt(9), r.nextInt(100));
                    return out;
                }),
                Named.of("blockSum", (k, r, luma, out) -> k.blockSum(luma, r.nextInt(99), STRIDE)),
                Named.of(
                        "blockSad",
                        (k, r, luma, out) ->
                                k.blockSad(luma, r.nextInt(99), luma, r.nextInt(999), STRIDE, r.nextInt(16000) - 8000)),
                Named.of("applyGainOffset", (k, r, luma, out) -> {
                    k.applyGainOffset(luma, r.nextInt(99), STRIDE, r.nextInt(255) - 127, r.nextInt(8000) - 4000, out);
                    return out;
                }),
                Named.of(
                        "excess",
                        (k, r, luma, out) -> List.of(
                                k.excess(
                                        luma,
                                        r.nextInt(99),
                                        STRIDE,
                                        samples(r, 256, -999, 5000),
                                        samples(r, 256, -999, 5000),
                                        out),
                                Arrays.toString(out))),
                Named.of("addKnown", (k, r, luma, out) -> {
                    float[] values = floats(r, 60);
                    r.ints(20, 0, 60).forEach(i -> values[i] = Float.NaN);
                    float[][] totals = {floats(r, 60), floats(r, 60)};
                    k.addKnown(values, r.nextFloat(), r.nextFloat(), totals[0], totals[1], r.nextInt(61));
                    return totals;
                }),
                Named.of("columnMeans", (k, r, luma, out) -> {
                    k.columnMeans(luma, r.nextInt(9), STRIDE, r.nextInt(6), out, r.nextInt(9), r.nextInt(150));
                    return out;
                }),
                Named.of("ridge", (k, r, luma, out) -> {
                    k.ridge(luma, 40, 1 + r.nextInt(32), out, r.nextInt(150));
                    return out;
                }),
                Named.of("ranked", (k, r, luma, out) -> {
                    int count = 1 + r.nextInt(96);
                    int rank = r.nextInt(count);
                    int largest = r.nextInt(Short.MAX_VALUE >> r.nextInt(14));
                    short[] values = samples(r, count + DetectionKernels.SLACK, 0, largest + 1);
                    Arrays.fill(values, count, values.length, Short.MAX_VALUE);
                    int found = k.detectionKernels().ranked(values, count, rank, largest);
                    Arrays.sort(values);
                    assertThat(found).isEqualTo(values[rank]);
                    return found;
                }),
                Named.of("cellSums", (k, r, luma, out) -> {
                    int[] sums = new int[5];
                    k.detectionKernels().cellSums(samples(r, 300, -4095, 4096), 1 + r.nextInt(50), sums, 5);
                    return sums;
                }),
                Named.of("scaleCells", (k, r, luma, out) -> {
                    int cell = 1 + r.nextInt(40);
                    k.detectionKernels()
                            .scaleCells(
                                    samples(r, 300, -4095, 4096),
                                    cell,
                                    r.ints(5, 1, 2 << r.nextInt(12)).toArray(),
                                    1 + r.nextInt(64),
                                    out,
                                    5);
                    return Arrays.copyOf(out, 5 * cell);
                }),
                Named.of("maxScores", (k, r, luma, out) -> {
                    short[] dark = samples(r, 200, -20, 20);
                    k.detectionKernels()
                            .maxScores(samples(r, 200, -40, 40), -12, out, dark, r.nextInt(9), r.nextInt(150));
                    return new Object[] {out, dark};
                }),
                Named.of("extendPaths", (k, r, luma, out) -> {
                    short[] sums = samples(r, 400, -300, 300);
                    k.detectionKernels()
                            .extendPaths(
                                    sums,
                                    1 + r.nextInt(9),
                                    r.nextInt(20),
                                    samples(r, 400, -40, 40),
                                    200,
                                    r.nextInt(150));
                    return sums;
                }),
                Named.of("bestRuns", (k, r, luma, out) -> {
                    short[] sums = samples(r, 200, 0, 300);
                    int count = r.nextInt(150);
                    k.detectionKernels()
                            .bestRuns(
                                    samples(r, 900, -40, 40),
                                    new int[][] {
                                        r.ints(30, 0, 700).toArray(),
                                        r.ints(30, 0, 700).toArray()
                                    },
                                    sums,
                                    out,
                                    count);
                    return new Object[] {Arrays.copyOf(sums, count), Arrays.copyOf(out, count)};
                }),
                Named.of(
                        "minSad",
                        (k, r, luma, out) -> k.detectionKernels()
                                .minSad(
                                        new DetectionKernels.SearchTemplate(
                                                r.ints(32, 0, 999).toArray(),
                                                samples(r, 32, 0, 4096),
                                                r.nextInt(2) * 2 - 1,
                                                r.nextInt(255) - 127,
                                                r.nextInt(4000) - 500),
                                        luma,
                                        luma,
                                        r.nextInt(99),
                                        r.nextInt(99),
                                        r.nextInt(70),
                                        Short.MAX_VALUE - r.nextInt(20_000))),
                Named.of("resample", (k, r, luma, out) -> {
                    int width = 1 + r.nextInt(40);
                    float[] to = new float[9 * width + DetectionKernels.SLACK];
                    k.floats()
                            .resample(
                                    samples(r, 999, 0, 65536), r.nextInt(9), 60, floats(r, 9), to, 0, width, width, 9);
                    return Arrays.copyOf(to, 9 * width);
                }),
                Named.of("convert", (k, r, luma, out) -> {
                    float[] to = new float[300];
                    k.floats()
                            .convert(
                                    samples(r, 999, 0, 65536),
                                    r.nextInt(9),
                                    60,
                                    r.nextFloat(),
                                    r.nextFloat(),
                                    new FloatRows(to, 3, 50),
                                    8 * r.nextInt(6),
                                    5);
                    return to;
                }),
                Named.of("blockSadsAcross", (k, r, luma, out) -> {
                    int[] sums = new int[5];
                    k.blockSadsAcross(
                            luma, r.nextInt(99), luma, 1 + r.nextInt(999), STRIDE, r.nextInt(8000) - 4000, sums, 1);
                    return sums;
                }),
                Named.of("largestOfGroups", (k, r, luma, out) -> {
                    k.detectionKernels()
                            .largestOfGroups(
                                    samples(r, 999, -40, 40),
                                    r.nextInt(9),
                                    1 << r.nextInt(4),
                                    out,
                                    r.nextInt(9),
                                    r.nextInt(99));
                    return out;
                }),
                Named.of("addScaled", (k, r, luma, out) -> {
                    float[] to = floats(r, 200);
                    k.addScaled(floats(r, 200), r.nextInt(9), r.nextFloat(), to, r.nextInt(9), r.nextInt(150));
                    return to;
                }),
                Named.of("butterfly", (k, r, luma, out) -> {
                    float[][] rows = {floats(r, 200), floats(r, 200)};
                    k.butterfly(rows[0], rows[1], r.nextInt(9), 99, r.nextFloat(), r.nextFloat());
                    return rows;
                }),
                Named.of("toFloats", (k, r, luma, out) -> {
                    float[] to = new float[80];
                    k.toFloats(samples(r, 90, 0, 65536), r.nextInt(9), to, r.nextInt(9), r.nextInt(70));
                    return to;
                }),
                Named.of("removeWave", (k, r, luma, out) -> {
                    int half = Kernels.SPECTRUM_ROWS * Kernels.SPECTRUM;
                    float[] residual = floats(r, 2 * half);
                    float[] window = floats(r, 4 * Kernels.SPECTRUM * Kernels.SPECTRUM);
                    float[] energy = new float[half];
                    int next = k.removeWave(
                            residual, window, r.nextInt(half), r.nextFloat(), r.nextFloat(), floats(r, half), energy);
                    return new Object[] {next, residual, energy};
                }));
    }

    private static float[] floats(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }

    private static short[] samples(Random random, int count, int least, int bound) {
        short[] samples = new short[count];
        for (int i = 0; i < count; i++) {
            samples[i] = (short) random.nextInt(least, bound);
        }
        return samples;
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void vectorKernelEqualsPlain(Call call) {
        Kernels vector = Kernels.vector().orElseThrow();
        assertThat(vector.name()).isEqualTo("vector");
        for (int seed = 0; seed < 200; seed++) {
            // Every other round is near white, where sums would overflow first.
            short[] luma =
                    samples(new Random(seed), 33 * STRIDE, seed % 2 * (AnalysisLuma.MAX - 3), AnalysisLuma.MAX + 1);
            assertThat(call.on(vector, new Random(seed), luma, new short[256]))
                    .isEqualTo(call.on(Kernels.plain(), new Random(seed), luma, new short[256]));
        }
    }

    @Test
    void lumaIsTheSameAtEveryDepth() {
        for (int depth = 8; depth <= 16; depth++) {
            Picture picture = Picture.blank(PixelLayout.grey(depth), 40, 3);
            picture.plane(0).set(39, 2, 200 << (depth - 8));
            Plane luma = AnalysisLuma.of(picture, PlaneAllocator.HEAP);
            assertThat(luma.get(39, 2)).isEqualTo(200 * AnalysisLuma.LEVEL);
            assertThat(luma.get(39 + AnalysisLuma.MARGIN, 2 + AnalysisLuma.MARGIN))
                    .isEqualTo(200 * AnalysisLuma.LEVEL);
        }
    }
}
