package dev.reelmend.correct.grain;

import dev.reelmend.correct.GrainKernels;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The grain of one plane: its variance at each frequency of a block, and how that follows the level.
 *
 * <p>It is measured in the difference from the nearest frame, where the picture is quiet. Whether a block is quiet is judged by the
 * block beside it, whose grain is independent, so that the choice does not favour weak grain. Motion that was not followed adds to that
 * difference, so no frequency is given more than the frame itself has there.
 *
 * @param shape the variance of each coefficient, row by row, as a multiple of the mean
 * @param variances the mean variance in each zone of levels, in squared samples
 */
record GrainSpectrum(float[] shape, float[] variances, int zoneShift) {
    private static final int SIDE = SpectralShrinkage.SIDE;
    private static final int AREA = SIDE * SIDE;
    private static final int ZONE_BITS = 3;
    private static final int SAMPLES = 1200;
    private static final int FEWEST_IN_ZONE = 12;

    /** The fraction of the blocks that count as quiet. */
    private static final double QUIET = 0.4;

    /** Grain changes slowly with the level. A zone that has more than this multiple of the usual variance holds moving detail. */
    private static final float MOST_OVER_USUAL = 2;

    /** Rounding to 8 bits gives a variance of a twelfth of a level. Up to a few times that is not grain. */
    private static final float NOT_GRAIN = 0.3f;

    /** How much a block's own detail counts against its being quiet, beside its difference. */
    private static final float DETAIL_SHARE = 0.1f;

    /** Each array holds a block's samples, and then those of the block below. {@code activity} is that of the one below. */
    private record Block(float[] own, float[] difference, int zone, float activity) {}

    static GrainSpectrum of(Plane plane, @Nullable Neighbour nearest, PixelLayout layout) {
        int zoneShift = layout.depth() - ZONE_BITS;
        List<Block> blocks = sample(plane, nearest, zoneShift);
        blocks.sort(Comparator.comparingDouble(Block::activity));
        List<Block> quiet = blocks.subList(0, (int) Math.ceil(QUIET * blocks.size()));
        float[] own = spectrum(quiet.stream().map(Block::own).toList());
        float[] shape = spectrum(quiet.stream().map(Block::difference).toList());
        float measured = mean(shape);
        for (int k = 0; k < AREA; k++) {
            shape[k] = Math.min(shape[k], own[k]);
        }
        float usual = mean(shape);
        for (int k = 0; k < AREA; k++) {
            shape[k] /= usual;
        }
        float floor = NOT_GRAIN * layout.greyLevel() * layout.greyLevel();
        float overall = typicalEnergy(quiet);
        float[] variances = new float[1 << ZONE_BITS];
        for (int zone = 0; zone < variances.length; zone++) {
            int wanted = zone;
            List<Block> inZone =
                    blocks.stream().filter(block -> block.zone == wanted).toList();
            int count = (int) (QUIET * inZone.size());
            float ratio = count < FEWEST_IN_ZONE || measured == 0
                    ? 1
                    : Math.min(MOST_OVER_USUAL, typicalEnergy(inZone.subList(0, count)) / overall);
            variances[zone] = Math.max(0, ratio * usual - floor);
        }
        return new GrainSpectrum(shape, variances, zoneShift);
    }

    /** Leaves out blocks of one level, as in a bar or a clipped highlight. */
    private static List<Block> sample(Plane plane, @Nullable Neighbour nearest, int zoneShift) {
        List<Block> blocks = new ArrayList<>();
        int step = Math.max(SIDE / 2, (int) Math.sqrt(plane.bounds().area() / (double) SAMPLES));
        for (int y = 0; y + 2 * SIDE <= plane.height(); y += step) {
            for (int x = 0; x + SIDE <= plane.width(); x += step) {
                Box pair = new Box(x, y, SIDE, 2 * SIDE);
                float[] own = plane.window(pair);
                float[] other = nearest == null ? null : nearest.wholeWindow(pair);
                float[] difference = nearest == null ? own : new float[2 * AREA];
                for (int i = 0; other != null && i < difference.length; i++) {
                    difference[i] = (own[i] - other[i]) * (float) Math.sqrt(0.5);
                }
                float detail = variance(own, AREA);
                if ((nearest == null || other != null) && detail > 0) {
                    blocks.add(new Block(
                            own,
                            difference,
                            (int) mean(own) >> zoneShift,
                            variance(difference, AREA) + DETAIL_SHARE * detail));
                }
            }
        }
        return blocks;
    }

    private static float mean(float[] values) {
        float sum = Float.MIN_NORMAL;
        for (int i = 0; i < AREA; i++) {
            sum += values[i] / AREA;
        }
        return sum;
    }

    private static float variance(float[] values, int start) {
        float sum = 0;
        float squares = 0;
        for (int i = start; i < start + AREA; i++) {
            sum += values[i] - values[start];
            squares += (values[i] - values[start]) * (values[i] - values[start]);
        }
        return (squares - sum * sum / AREA) / AREA;
    }

    private static float typicalEnergy(List<Block> blocks) {
        float[] energies = new float[blocks.size()];
        for (int i = 0; i < energies.length; i++) {
            energies[i] = variance(blocks.get(i).difference, 0);
        }
        return Quantiles.median(energies, energies.length) + 1e-6f;
    }

    /** Each coefficient's variance, from the median of its magnitudes and of its mirror image's. The mean of a block counts as its lowest wave. */
    private static float[] spectrum(List<float[]> blocks) {
        float[][] magnitudes = new float[AREA][2 * blocks.size()];
        float[] one = new float[SIDE * GrainKernels.PITCH];
        float[] other = new float[one.length];
        for (int block = 0; block < blocks.size(); block++) {
            for (int y = 0; y < SIDE; y++) {
                System.arraycopy(blocks.get(block), y * SIDE, one, y * GrainKernels.PITCH, SIDE);
            }
            GrainKernels.BEST.forward(one, 0, SIDE / 2 * GrainKernels.PITCH, other, 0, SIDE);
            for (int i = 0; i < AREA; i++) {
                one[i / SIDE * GrainKernels.PITCH + i % SIDE] = other[i % SIDE * GrainKernels.PITCH + i / SIDE];
            }
            GrainKernels.BEST.forward(one, 0, SIDE / 2 * GrainKernels.PITCH, other, 0, SIDE);
            for (int u = 0; u < SIDE; u++) {
                for (int v = 0; v <= u; v++) {
                    magnitudes[v * SIDE + u][2 * block] = Math.abs(other[u * GrainKernels.PITCH + v]);
                    magnitudes[v * SIDE + u][2 * block + 1] = Math.abs(other[v * GrainKernels.PITCH + u]);
                }
            }
        }
        float[] variances = new float[AREA];
        for (int u = 1; u < SIDE; u++) {
            for (int v = 0; v <= u; v++) {
                float deviation = Quantiles.median(magnitudes[v * SIDE + u], 2 * blocks.size()) / 0.6745f;
                variances[v * SIDE + u] = deviation * deviation / (GrainKernels.gain(u) * GrainKernels.gain(v));
                variances[u * SIDE + v] = variances[v * SIDE + u];
            }
        }
        variances[0] = variances[1];
        return variances;
    }

    /** The variance at a level, in squared samples. */
    float varianceAt(float level) {
        float place = Math.max(0, Math.min(variances.length - 1.001f, level / (1 << zoneShift) - 0.5f));
        return variances[(int) place] + (place - (int) place) * (variances[(int) place + 1] - variances[(int) place]);
    }

    float typicalVariance() {
        return Quantiles.median(variances, variances.length);
    }

    /** Over how many samples the grain goes together. It is 1 for white noise. */
    float coarseness() {
        float squares = 0;
        for (float each : shape) {
            squares += each * each / AREA;
        }
        return squares;
    }
}
