package dev.reelmend.motion;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.Dice;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;

/**
 * How strong and how coarse a frame's grain is, by brightness.
 *
 * <p>Grain is what still differs between the best-matched blocks of two frames. Measured within one frame it cannot
 * be told from fine texture, and coarse grain is missed.
 */
public final class Grain {
    /** For a frame with no neighbour to measure against. */
    public static final Grain UNKNOWN = new Grain(new float[Grain.ZONES], 0);

    private static final int ZONES = 8;
    private static final int FEWEST_BLOCKS = 6;
    private static final double QUIET_SHARE = 0.25;
    private static final int COARSENESS_BLOCKS = 32;

    /** From the mean absolute difference of two frames to the deviation of one: √(π/2) / √2. */
    public static final float TO_DEVIATION = 0.886f;

    /** Real grain changes slowly with brightness; a zone further above its neighbour holds moving texture. */
    private static final float MAX_ZONE_STEP = 1.5f;

    private final float[] deviations;
    private final float spread;

    private Grain(float[] deviations, float spread) {
        this.deviations = deviations;
        this.spread = spread;
    }

    static Grain measure(Plane here, Plane there, MotionField field) {
        int stride = 1 + field.blocks() / 2000;
        float[] mismatches = new float[field.blocks()];
        int count = 0;
        for (int block = 0; block < field.blocks(); block += stride) {
            mismatches[count++] = field.mismatch[block];
        }
        float typical = Quantiles.median(mismatches, count);
        float overall = Quantiles.of(mismatches, count, QUIET_SHARE);
        float[] deviations = new float[ZONES];
        for (int zone = 0; zone < ZONES; zone++) {
            count = 0;
            for (int block = 0; block < field.blocks(); block += stride) {
                if (zone(field.brightness[block]) == zone) {
                    mismatches[count++] = field.mismatch[block];
                }
            }
            float quiet = count < FEWEST_BLOCKS ? overall : Quantiles.of(mismatches, count, QUIET_SHARE);
            deviations[zone] = TO_DEVIATION * Math.min(quiet, MAX_ZONE_STEP * typical);
        }
        return new Grain(deviations, spread(here, there, field, typical));
    }

    /** Inverts the correlation 2s / (1 + 2s²) that {@link Dice#grain} gives neighbouring pixels. */
    private static float spread(Plane here, Plane there, MotionField field, float quiet) {
        double squares = 1;
        double products = 0;
        int stride = 1 + field.blocks() / (2 * COARSENESS_BLOCKS);
        short[] match = new short[BLOCK * BLOCK];
        for (int block = 0; block < field.blocks(); block += stride) {
            if (field.mismatch[block] > quiet) {
                continue;
            }
            field.predict(block, there, match);
            int start = here.index(block % field.columns * BLOCK, block / field.columns * BLOCK);
            for (int i = 0; i < match.length; i += 2) {
                int at = start + i / BLOCK * here.stride() + i % BLOCK;
                int left = here.samples()[at] - match[i];
                int right = here.samples()[at + 1] - match[i + 1];
                squares += (left * (double) left + right * (double) right) / 2;
                products += left * (double) right;
            }
        }
        double correlation = Math.max(0.01, Math.min(0.7, products / squares));
        return (float) ((1 - Math.sqrt(1 - 2 * correlation * correlation)) / (2 * correlation));
    }

    private static int zone(float luma) {
        return Math.max(0, Math.min(ZONES - 1, (int) (luma * ZONES / (Luma.MAX + 1))));
    }

    /** The standard deviation at a brightness, both in {@link Luma} units. */
    public float deviation(float luma) {
        return deviations[zone(luma)];
    }

    /** The coarseness, as {@link Dice#grain} takes it. */
    public float spread() {
        return spread;
    }
}
