package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The strength of a frame's grain at each brightness, and its coarseness.
 *
 * <p>Grain is measured as the difference that remains between the best-matched blocks of two frames. Within one frame
 * it cannot be told from fine texture, and coarse grain would be missed.
 */
public final class GrainModel {
    /** The model for a frame that has no reference frame to measure against. */
    public static final GrainModel UNKNOWN = new GrainModel(new float[GrainModel.ZONES], 0);

    private static final int ZONES = 8;
    private static final int SAMPLES = 400;
    private static final int MIN_BLOCKS = 6;
    private static final double GRAIN_QUANTILE = 0.25;
    private static final int COARSENESS_BLOCKS = 32;

    /** Converts the mean absolute difference of two frames to the σ of one: √(π/2) / √2. */
    public static final float TO_SIGMA = 0.886f;

    /** Real grain changes slowly with brightness; a zone further above the typical block holds moving texture. */
    private static final float MAX_OVER_TYPICAL = 1.5f;

    /** Of the magnitudes of normal values. */
    private static final float MEDIAN_OVER_MEAN = 0.845f;

    private final float[] sigmas;
    private final float spread;

    private GrainModel(float[] sigmas, float spread) {
        this.sigmas = sigmas;
        this.spread = spread;
    }

    /** One full-size block and its best match: where they start, and how they differ. */
    private record Sample(int here, int there, float brightness, int offset, float mismatch) {}

    /** Takes two full-size luma planes, and the field from the first to the second at any size. */
    static GrainModel measure(Plane here, Plane there, MotionField field) {
        List<Sample> samples = new ArrayList<>();
        // An odd stride avoids sampling the same columns in every row. A reduced field needs nine comparisons for each
        // sample, so it gets fewer samples.
        for (int block = 0;
                block < field.blocks();
                block += (field.blocks() / (field.level == 0 ? SAMPLES : SAMPLES / 2)) | 1) {
            samples.add(sample(here, there, field, block));
        }
        samples.sort(Comparator.comparingDouble(Sample::mismatch));
        int middle = samples.size() / 2;
        float typical = samples.get(middle).mismatch();
        List<Sample> usual = samples.subList(Math.max(0, middle - COARSENESS_BLOCKS), middle);
        float grainPart = grainPart(here, there, usual);
        float[] sigmas = new float[ZONES];
        for (int zone = 0; zone < ZONES; zone++) {
            int wanted = zone;
            List<Sample> inZone = samples.stream()
                    .filter(each -> zone(each.brightness()) == wanted)
                    .toList();
            List<Sample> enough = inZone.size() < MIN_BLOCKS ? samples : inZone;
            float grainMismatch =
                    enough.get((int) (GRAIN_QUANTILE * enough.size())).mismatch();
            sigmas[zone] = TO_SIGMA * grainPart * Math.min(grainMismatch, MAX_OVER_TYPICAL * typical);
        }
        return new GrainModel(sigmas, spread(here, there, usual));
    }

    /**
     * The part of some blocks' mismatch that is grain. On filthy film no block is free of dirt, whose differences are few
     * and large. So the mean difference is compared with the one that grain of the same median would give.
     */
    private static float grainPart(Plane here, Plane there, List<Sample> samples) {
        float[] differences = new float[samples.size() * BLOCK * BLOCK / 8];
        int count = 0;
        for (Sample sample : samples) {
            for (int i = 0; i < BLOCK * BLOCK; i += 8) {
                int at = i / BLOCK * here.stride() + (i + i / BLOCK) % BLOCK;
                differences[count++] = Math.abs(
                        here.samples()[sample.here() + at] - there.samples()[sample.there() + at] - sample.offset());
            }
        }
        float sum = 0;
        for (float difference : differences) {
            sum += difference;
        }
        // Half a level is added, since rounding can bring the median of faint grain down to nothing.
        float median = Quantiles.median(differences, count) + AnalysisLuma.LEVEL / 2f;
        return sum == 0 ? 1 : Math.min(1, median / MEDIAN_OVER_MEAN * count / sum);
    }

    private static Sample sample(Plane here, Plane there, MotionField field, int block) {
        int x = (block % field.columns * BLOCK) << field.level;
        int y = (block / field.columns * BLOCK) << field.level;
        int start = here.index(x, y);
        float brightness = Kernels.BEST.blockSum(here.samples(), start, here.stride()) / (float) (BLOCK * BLOCK);
        int offset = Math.round(FlickerEstimator.change(field, block, brightness));
        int step = (1 << field.level) / 2;
        Sample best = null;
        for (int i = 0; i < (step == 0 ? 1 : 9); i++) {
            int match = there.index(
                    MotionField.clamp(x + (field.dx[block] << field.level) + (i % 3 - 1) * step, there.width()),
                    MotionField.clamp(y + (field.dy[block] << field.level) + (i / 3 - 1) * step, there.height()));
            float mismatch = Kernels.BEST.blockSad(here.samples(), start, there.samples(), match, here.stride(), offset)
                    / (float) (BLOCK * BLOCK);
            if (best == null || mismatch < best.mismatch()) {
                best = new Sample(start, match, brightness, offset, mismatch);
            }
        }
        return Objects.requireNonNull(best);
    }

    /** Inverts the correlation 2s / (1 + 2s²) that {@link PositionalRandom#grain} gives neighbouring pixels. */
    private static float spread(Plane here, Plane there, List<Sample> samples) {
        double squares = 1;
        double products = 0;
        for (Sample sample : samples) {
            for (int i = 0; i < BLOCK * BLOCK; i += 2) {
                int at = i / BLOCK * here.stride() + i % BLOCK;
                double left =
                        here.samples()[sample.here() + at] - there.samples()[sample.there() + at] - sample.offset();
                double right = here.samples()[sample.here() + at + 1]
                        - there.samples()[sample.there() + at + 1]
                        - sample.offset();
                squares += (left * left + right * right) / 2;
                products += left * right;
            }
        }
        double correlation = Math.max(0.01, Math.min(0.7, products / squares));
        return (float) ((1 - Math.sqrt(1 - 2 * correlation * correlation)) / (2 * correlation));
    }

    private static int zone(float luma) {
        return Math.max(0, Math.min(ZONES - 1, (int) (luma * ZONES / (AnalysisLuma.MAX + 1))));
    }

    /** The standard deviation at a brightness, both in {@link AnalysisLuma} units. */
    public float sigma(float luma) {
        return sigmas[zone(luma)];
    }

    /** The coarseness, as {@link PositionalRandom#grain} takes it. */
    public float spread() {
        return spread;
    }
}
