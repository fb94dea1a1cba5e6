package dev.reelmend.correct.fade;

import dev.reelmend.correct.Thumbnail;
import dev.reelmend.correct.TrendFilter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a frame or a shot shows of its three dyes. Density is the negative logarithm of a level. Each array has one figure for red, green
 * and blue light.
 *
 * @param mean the mean density
 * @param shadows the mean density of the darkest quarter of the picture
 * @param highlights that of the lightest tenth
 * @param edges the mean step in density between places close together
 * @param darkest the highest density, but for a few places
 * @param lightest the lowest, likewise
 * @param ratios for each dye and each other in turn, the ratio of their densities that only a tenth of the picture exceeds
 * @param colour how far colours differ between places of the same brightness, as a fraction of full scale. Tinted or toned film has none.
 */
record DyeStatistics(
        double[] mean,
        double[] shadows,
        double[] highlights,
        double[] edges,
        double[] darkest,
        double[] lightest,
        double[] ratios,
        double colour) {
    private static final int SAMPLES = 6000;
    private static final int BRIGHTNESS_BANDS = 24;
    private static final double FEW = 0.005;

    /** Levels below this are too coarse to give a density. */
    private static final float DARKEST_LEVEL = 0.02f;

    /** A place that is below this in every channel may have been crushed to black in the scan, and is left out. */
    private static final float CRUSHED = 0.04f;

    private static final int STEPS = 1024;
    private static final double[] DENSITIES = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> -StrictMath.log(Math.max(DARKEST_LEVEL, step / (double) STEPS)))
            .toArray();

    /** The edge of the scene is left out, since a border may reach into it. It is empty for a picture that is too small. */
    static Optional<DyeStatistics> of(Thumbnail small, Box scene, RgbConversion conversion) {
        Box cells = small.cellsIn(scene.grown(-Math.min(scene.width(), scene.height()) / 25));
        int step = 1 + (int) Math.sqrt(cells.area() / (double) SAMPLES);
        int columns = cells.width() / step;
        int count = columns * (cells.height() / step);
        if (count < BRIGHTNESS_BANDS) {
            return Optional.empty();
        }
        float[][] planes = RgbConversion.rows(count);
        for (int i = 0; i < 3 * count; i++) {
            planes[i / count][i % count] = small.get(
                    i / count, cells.x() + i % count % columns * step, cells.y() + i % count / columns * step);
        }
        float[][] levels = new float[3][count];
        conversion.toRgb(planes, levels);
        float[][] densities = new float[3][count];
        float[] overall = new float[count];
        for (int i = 0; i < 3 * count; i++) {
            densities[i / count][i % count] =
                    (float) DENSITIES[Math.max(0, Math.min(STEPS, Math.round(STEPS * levels[i / count][i % count])))];
            overall[i % count] += densities[i / count][i % count];
        }
        int[] shown = IntStream.range(0, count)
                .filter(i -> Math.max(levels[0][i], Math.max(levels[1][i], levels[2][i])) > CRUSHED)
                .toArray();
        if (shown.length < BRIGHTNESS_BANDS) {
            return Optional.empty();
        }
        float[][] kept = Stream.of(densities[0], densities[1], densities[2], overall)
                .map(all -> picked(all, shown))
                .toArray(float[][]::new);
        float light = Quantiles.of(kept[3], shown.length, 0.1);
        float dark = Quantiles.of(kept[3], shown.length, 0.75);
        return Optional.of(new DyeStatistics(
                eachDye(dye -> meanOf(shown.length, i -> kept[dye][i])),
                eachDye(dye -> meanWhere(kept[dye], i -> kept[3][i] >= dark)),
                eachDye(dye -> meanWhere(kept[dye], i -> kept[3][i] <= light)),
                eachDye(dye -> meanOf(
                        count,
                        i -> i % columns == 0 || i < columns
                                ? 0
                                : Math.abs(densities[dye][i] - densities[dye][i - columns - 1]))),
                eachDye(dye -> Quantiles.of(kept[dye], shown.length, 1 - FEW)),
                eachDye(dye -> Quantiles.of(kept[dye], shown.length, FEW)),
                IntStream.range(0, 9)
                        .mapToDouble(pair -> highRatio(kept[pair / 3], kept[pair % 3]))
                        .toArray(),
                colour(levels)));
    }

    private static float[] picked(float[] all, int[] indices) {
        float[] some = new float[indices.length];
        for (int i = 0; i < some.length; i++) {
            some[i] = all[indices[i]];
        }
        return some;
    }

    private static double meanWhere(float[] values, IntPredicate test) {
        return IntStream.range(0, values.length)
                .filter(test)
                .mapToDouble(i -> values[i])
                .average()
                .orElse(0);
    }

    /** Highlights are left out, since they have too little density to compare. */
    private static double highRatio(float[] densities, float[] others) {
        float[] ratios = new float[densities.length];
        int count = 0;
        for (int i = 0; i < ratios.length; i++) {
            ratios[count] = densities[i] / others[i];
            count += others[i] > 0.3f ? 1 : 0;
        }
        return count == 0 ? 1 : Quantiles.of(ratios, count, 0.9);
    }

    static double[] eachDye(IntToDoubleFunction figure) {
        return IntStream.range(0, 3).mapToDouble(figure).toArray();
    }

    private static double meanOf(int count, IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += value.applyAsDouble(i);
        }
        return sum / count;
    }

    /** The root mean square distance of the colours from the straight line through those of their band of brightness. */
    private static double colour(float[][] levels) {
        int count = levels[0].length;
        double squares = 0;
        for (int dye : new int[] {0, 2}) {
            double[][] sums = new double[BRIGHTNESS_BANDS][6];
            for (int i = 0; i < count; i++) {
                double x = (levels[0][i] + levels[1][i] + levels[2][i]) / 3;
                double y = levels[dye][i] - levels[1][i];
                double[] band = sums[Math.max(0, Math.min(BRIGHTNESS_BANDS - 1, (int) (x * BRIGHTNESS_BANDS)))];
                band[0]++;
                band[1] += x;
                band[2] += y;
                band[3] += x * x;
                band[4] += x * y;
                band[5] += y * y;
            }
            for (double[] band : sums) {
                double n = Math.max(1, band[0]);
                double covariance = band[4] - band[1] * band[2] / n;
                squares += band[5]
                        - band[2] * band[2] / n
                        - covariance * covariance / (band[3] - band[1] * band[1] / n + 1e-6);
            }
        }
        return Math.sqrt(Math.max(0, squares / count));
    }

    /** A frame counts as far as it shows a picture, so that black leader and flash frames do not. */
    double worth() {
        return TrendFilter.ramp(
                                Arrays.stream(darkest).sum()
                                        - Arrays.stream(lightest).sum(),
                                0.3,
                                2)
                        * TrendFilter.ramp(Arrays.stream(lightest).min().orElseThrow(), 2, 0.7)
                + 1e-6;
    }

    static DyeStatistics meanOf(List<DyeStatistics> frames, double[] weights) {
        double total = Arrays.stream(weights).sum();
        ToDoubleFunction<ToDoubleFunction<DyeStatistics>> mean = figure ->
                meanOf(frames.size(), i -> weights[i] * figure.applyAsDouble(frames.get(i))) * frames.size() / total;
        Function<Function<DyeStatistics, double[]>, double[]> means =
                figures -> IntStream.range(0, figures.apply(frames.get(0)).length)
                        .mapToDouble(i -> mean.applyAsDouble(frame -> figures.apply(frame)[i]))
                        .toArray();
        return new DyeStatistics(
                means.apply(DyeStatistics::mean),
                means.apply(DyeStatistics::shadows),
                means.apply(DyeStatistics::highlights),
                means.apply(DyeStatistics::edges),
                means.apply(DyeStatistics::darkest),
                means.apply(DyeStatistics::lightest),
                means.apply(DyeStatistics::ratios),
                mean.applyAsDouble(DyeStatistics::colour));
    }
}
