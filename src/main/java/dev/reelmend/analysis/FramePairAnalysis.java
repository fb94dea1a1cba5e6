package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.List;

/**
 * The motion, grain and differences measured between two consecutive frames.
 *
 * @param forwardLevels the motion from the earlier frame to the later, from the top of the pyramid down
 * @param backwardLevels the same from the later frame to the earlier
 * @param unexplained the fraction of the picture's structure that motion does not account for, which is near 0 within a
 *     shot
 * @param mismatch the median block difference after motion compensation, which is mostly grain
 * @param change the mean absolute difference without motion compensation, in luma units
 * @param peakChange the largest such difference of one pixel, at half size or less; measuring stops once it rules out a
 *     repeat
 */
record FramePairAnalysis(
        List<MotionField> forwardLevels,
        List<MotionField> backwardLevels,
        GrainModel grain,
        float unexplained,
        float mismatch,
        float change,
        float peakChange) {

    /** Contrast below which a block is too flat to tell one shot from another. */
    private static final float FLAT = 1.5f * AnalysisLuma.LEVEL;

    private static final short[] BLACK = new short[BLOCK * BLOCK];

    MotionField forward() {
        return forwardLevels.get(forwardLevels.size() - 1);
    }

    MotionField backward() {
        return backwardLevels.get(backwardLevels.size() - 1);
    }

    /** Continues the motion to the size of the reduced luma. */
    FramePairAnalysis refined(Pyramid earlier, Pyramid later) {
        if (later.rough() == later.finest()) {
            return this;
        }
        List<MotionField> forward = BlockMatcher.match(earlier, later, later.finest(), forwardLevels, List.of());
        List<MotionField> backward = BlockMatcher.match(later, earlier, later.finest(), backwardLevels, forward);
        GrainModel finer = GrainModel.measure(later.level(0), earlier.level(0), backward.get(backward.size() - 1));
        return new FramePairAnalysis(forward, backward, finer, unexplained, mismatch, change, peakChange);
    }

    /** Matches down to the level {@link Pyramid#rough}. */
    static FramePairAnalysis of(Pyramid earlier, Pyramid later) {
        int finest = later.rough();
        int top = later.top();
        List<MotionField> forward = BlockMatcher.match(earlier, later, finest, List.of(), List.of());
        List<MotionField> backward = BlockMatcher.match(later, earlier, finest, List.of(), forward);
        int coarse = Math.max(finest, top - 1);
        float unexplained = Math.max(
                unexplained(earlier.level(coarse), forward.get(top - coarse)),
                unexplained(later.level(coarse), backward.get(top - coarse)));
        int half = Math.max(finest, Math.min(1, later.top()));
        Plane a = earlier.level(half);
        Plane b = later.level(half);
        short[] block = new short[BLOCK * BLOCK];
        short[] difference = new short[BLOCK * BLOCK];
        long sum = 0;
        int peak = 0;
        for (int y = 0; y < a.height(); y += BLOCK) {
            for (int x = 0; x < a.width(); x += BLOCK) {
                int at = a.index(x, y);
                sum += Kernels.BEST.blockSad(a.samples(), at, b.samples(), at, a.stride(), 0);
                if (peak < Transition.CODING_PEAK) {
                    Kernels.BEST.applyGainOffset(a.samples(), at, a.stride(), 0, 0, block);
                    peak = Math.max(peak, Kernels.BEST.excess(b.samples(), at, b.stride(), block, block, difference));
                }
            }
        }
        float change = sum / (float) (backward.get(top - half).blocks() * BLOCK * BLOCK);
        GrainModel grain = GrainModel.measure(later.level(0), earlier.level(0), backward.get(top - finest));
        float[] mismatches = backward.get(top - half).mismatch;
        return new FramePairAnalysis(
                forward, backward, grain, unexplained, Quantiles.median(mismatches, mismatches.length), change, peak);
    }

    /** The median ratio of mismatch to contrast, over the blocks that show more than grain. */
    private static float unexplained(Plane plane, MotionField field) {
        float[] contrasts = new float[field.blocks()];
        float[] roughness = new float[field.blocks()];
        short[] samples = plane.samples();
        short[] packed = new short[BLOCK * BLOCK];
        for (int block = 0; block < field.blocks(); block++) {
            int start = plane.index(block % field.columns * BLOCK, block / field.columns * BLOCK);
            Kernels.BEST.applyGainOffset(samples, start, plane.stride(), 0, 0, packed);
            contrasts[block] = Kernels.BEST.blockSad(packed, 0, BLACK, 0, BLOCK, Math.round(field.brightness[block]))
                    / (float) packed.length;
            roughness[block] = Kernels.BEST.blockSad(samples, start, samples, start + 1, plane.stride(), 0)
                    / (float) packed.length;
        }
        float grain = Quantiles.of(roughness, roughness.length, 0.25);
        float[] fractions = new float[field.blocks()];
        int count = 0;
        for (int block = 0; block < field.blocks(); block++) {
            if (contrasts[block] > Math.max(2 * FLAT, 1.5f * grain)) {
                fractions[count++] = Math.max(0, field.mismatch[block] - grain / 2) / (contrasts[block] + FLAT);
            }
        }
        // A few blocks with contrast in a flat picture are more likely dirt than a scene.
        return count < field.blocks() / 6 ? 0 : Quantiles.median(fractions, count);
    }
}
