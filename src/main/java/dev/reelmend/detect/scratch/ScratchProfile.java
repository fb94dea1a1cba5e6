package dev.reelmend.detect.scratch;

/**
 * A scratch's cross-section, about 1 at its centre. It starts as a Gaussian of fitted width, and is finally measured
 * from the data.
 */
public final class ScratchProfile {
    private static final int STEPS_PER_PIXEL = 4;
    private static final float MIN_WIDTH = 0.8f;

    /** The weight of the Gaussian prior against the data, in samples with a signal-to-noise ratio of 1. */
    private static final float GAUSSIAN_WEIGHT = 20;

    /** The resolution of the table below, which holds a Gaussian of width 1 from its centre outwards. */
    private static final int GAUSSIAN_STEPS = 64;

    private static final float[] GAUSSIAN = new float[2 * GAUSSIAN_STEPS];

    static {
        for (int i = 0; i < GAUSSIAN.length; i++) {
            GAUSSIAN[i] = (float) StrictMath.pow(2, -4.0 * i * i / (GAUSSIAN_STEPS * GAUSSIAN_STEPS));
        }
    }

    private final float width;
    private final int half;
    private final float[] values;
    private final float[] slopes;

    private ScratchProfile(float width) {
        this.width = width;
        half = Math.round((width + 0.9f) * STEPS_PER_PIXEL);
        values = new float[2 * half + 2];
        slopes = new float[2 * half + 2];
        for (int i = 0; i <= 2 * half; i++) {
            float distance = distance(i);
            values[i] = gaussian(distance, width);
            slopes[i] = gaussian(distance + 0.5f, width) - gaussian(distance - 0.5f, width);
        }
    }

    /** A Gaussian of this full width at half height. */
    static ScratchProfile gaussian(float width) {
        return new ScratchProfile(width);
    }

    private static float gaussian(float distance, float width) {
        float position = Math.min(GAUSSIAN.length - 2, Math.abs(distance) / width * GAUSSIAN_STEPS);
        int step = (int) position;
        return GAUSSIAN[step] + (position - step) * (GAUSSIAN[step + 1] - GAUSSIAN[step]);
    }

    private float distance(int step) {
        return (step - half) / (float) STEPS_PER_PIXEL;
    }

    /** The full width at half height, in pixels. */
    float width() {
        return width;
    }

    /** How far the profile extends from the centre, in pixels. */
    public float radius() {
        return half / (float) STEPS_PER_PIXEL;
    }

    public float at(float distance) {
        return interpolate(values, distance);
    }

    /** The derivative of the Gaussian, which is less noisy than that of the data. */
    float slopeAt(float distance) {
        return interpolate(slopes, distance);
    }

    private float interpolate(float[] table, float distance) {
        float position = Math.max(0, Math.min(2 * half, distance * STEPS_PER_PIXEL + half));
        int step = (int) position;
        return table[step] + (position - step) * (table[step + 1] - table[step]);
    }

    /** Accumulates the pixels across a scratch by their distance from its centre. */
    final class Samples {
        private final float[] sums = new float[values.length];
        private final float[] weights = new float[values.length];

        /** Adds a pixel's difference from the background, in a row where the centre's difference is {@code peak}. */
        void add(float distance, float difference, float peak, float weight) {
            float position = Math.max(0, Math.min(2 * half, distance * STEPS_PER_PIXEL + half));
            int step = (int) position;
            float upper = position - step;
            sums[step] += (1 - upper) * weight * peak * difference;
            sums[step + 1] += upper * weight * peak * difference;
            weights[step] += (1 - upper) * weight * peak * peak;
            weights[step + 1] += upper * weight * peak * peak;
        }

        /** Returns the Gaussian that fits the samples best. */
        ScratchProfile bestGaussian(float widest) {
            float best = width;
            float mostExplained = 0;
            for (int i = -6; i <= 6; i++) {
                float tried = Math.max(MIN_WIDTH, Math.min(widest, width * (1 + 0.08f * i)));
                float dot = 0;
                float norm = 1e-6f;
                for (int step = 0; step <= 2 * half; step++) {
                    float value = gaussian(distance(step), tried);
                    dot += sums[step] * value;
                    norm += weights[step] * value * value;
                }
                if (dot > 0 && dot * dot / norm > mostExplained) {
                    mostExplained = dot * dot / norm;
                    best = tried;
                }
            }
            return new ScratchProfile(best);
        }

        ScratchProfile measured() {
            ScratchProfile measured = new ScratchProfile(width);
            for (int step = 0; step <= 2 * half; step++) {
                measured.values[step] =
                        (sums[step] + GAUSSIAN_WEIGHT * values[step]) / (weights[step] + GAUSSIAN_WEIGHT);
            }
            return measured;
        }
    }
}
