package dev.reelmend.analysis;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Quantiles;

/** Models the change of brightness between two frames: one gain, and offsets that vary slowly over the picture. */
final class FlickerEstimator {
    private static final float MAX_GAIN = 1.45f;
    private static final int ROUNDS = 3;

    /** Blocks this far from the fitted line have half the weight. */
    private static final float OUTLIER = 2 * AnalysisLuma.LEVEL;

    /** Keeps the gain at 1 when all blocks are about equally bright, so that the data do not determine it. */
    private static final double PRIOR_VARIANCE = Math.pow(4 * AnalysisLuma.LEVEL, 2);

    private FlickerEstimator() {}

    /** Sets the field's gain and offsets from the mean luma of each block's match. */
    static void fit(MotionField field, float[] matchBrightness) {
        field.gain = gain(field.brightness, matchBrightness);
        float[] offsets = new float[field.blocks()];
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] = field.brightness[block] - field.gain * matchBrightness[block];
        }
        field.medianOffset = Quantiles.median(offsets, offsets.length);
        for (int block = 0; block < offsets.length; block++) {
            offsets[block] = Math.abs(offsets[block] - field.medianOffset) > ReferenceFrame.MAX_LOCAL_FLICKER
                    ? field.medianOffset
                    : offsets[block];
        }
        // The median filter keeps a blotch or a moving object from being taken for flicker.
        field.offset = Quantiles.medianFiltered(offsets, field.columns);
    }

    /** How much brighter than its match a pixel of this brightness is, near a block. */
    static float change(MotionField field, int block, float brightness) {
        return brightness - (brightness - field.offset[block]) / field.gain;
    }

    /** The slope of a line fitted by reweighted least squares. */
    private static float gain(float[] here, float[] there) {
        double slope = 0;
        double intercept = 0;
        int stride = 1 + here.length / 1000;
        for (int round = 0; round < ROUNDS; round++) {
            double sum = 0;
            double sumX = 0;
            double sumY = 0;
            double sumXx = 0;
            double sumXy = 0;
            for (int i = 0; i < here.length; i += stride) {
                double change = here[i] - there[i];
                double residual = (change - slope * there[i] - intercept) / OUTLIER;
                double weight = round == 0 ? 1 : 1 / (1 + residual * residual);
                sum += weight;
                sumX += weight * there[i];
                sumY += weight * change;
                sumXx += weight * there[i] * there[i];
                sumXy += weight * there[i] * change;
            }
            slope = (sumXy - sumX * sumY / sum) / (sumXx - sumX * sumX / sum + sum * PRIOR_VARIANCE);
            intercept = (sumY - slope * sumX) / sum;
        }
        return (float) Math.max(1 / MAX_GAIN, Math.min(MAX_GAIN, 1 + slope));
    }
}
