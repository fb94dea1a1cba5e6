package dev.reelmend.detect.scratch;

/** A scratch's cross-section, about 1 at its centre: first a bell of the right width, then whatever the data say. */
public final class ScratchProfile {
    private static final int STEPS_A_PIXEL = 4;
    private static final float NARROWEST = 0.8f;

    /** The weight of the bell against the data, in samples that are as large as their error. */
    private static final float BELL_WEIGHT = 20;

    /** A bell of width 1, from its centre outwards. */
    private static final int BELL_STEPS = 64;

    private static final float[] BELL = new float[2 * BELL_STEPS];

    static {
        for (int i = 0; i < BELL.length; i++) {
            BELL[i] = (float) StrictMath.pow(2, -4.0 * i * i / (BELL_STEPS * BELL_STEPS));
        }
    }

    private final float width;
    private final int half;
    private final float[] values;
    private final float[] slopes;

    private ScratchProfile(float width) {
        this.width = width;
        half = Math.round((width + 0.9f) * STEPS_A_PIXEL);
        values = new float[2 * half + 2];
        slopes = new float[2 * half + 2];
        for (int i = 0; i <= 2 * half; i++) {
            float distance = distance(i);
            values[i] = bell(distance, width);
            slopes[i] = bell(distance + 0.5f, width) - bell(distance - 0.5f, width);
        }
    }

    /** A Gaussian of this full width at half height. */
    static ScratchProfile bell(float width) {
        return new ScratchProfile(width);
    }

    private static float bell(float distance, float width) {
        float position = Math.min(BELL.length - 2, Math.abs(distance) / width * BELL_STEPS);
        int step = (int) position;
        return BELL[step] + (position - step) * (BELL[step + 1] - BELL[step]);
    }

    private float distance(int step) {
        return (step - half) / (float) STEPS_A_PIXEL;
    }

    /** At half height, in pixels. */
    float width() {
        return width;
    }

    /** How far it reaches from the centre, in pixels. */
    public float radius() {
        return half / (float) STEPS_A_PIXEL;
    }

    public float at(float distance) {
        return interpolate(values, distance);
    }

    /** The slope of the bell, which is steadier than that of the data. */
    float slopeAt(float distance) {
        return interpolate(slopes, distance);
    }

    private float interpolate(float[] table, float distance) {
        float position = Math.max(0, Math.min(2 * half, distance * STEPS_A_PIXEL + half));
        int step = (int) position;
        return table[step] + (position - step) * (table[step + 1] - table[step]);
    }

    /** Pixels across the scratch, gathered by their distance from its centre. */
    final class Samples {
        private final float[] sums = new float[values.length];
        private final float[] weights = new float[values.length];

        /** Adds a pixel that differs from the background by {@code seen} in a row whose centre does by {@code peak}. */
        void add(float distance, float seen, float peak, float weight) {
            float position = Math.max(0, Math.min(2 * half, distance * STEPS_A_PIXEL + half));
            int step = (int) position;
            float upper = position - step;
            sums[step] += (1 - upper) * weight * peak * seen;
            sums[step + 1] += upper * weight * peak * seen;
            weights[step] += (1 - upper) * weight * peak * peak;
            weights[step + 1] += upper * weight * peak * peak;
        }

        /** The bell that fits best. */
        ScratchProfile asBell(float widest) {
            float best = width;
            float mostExplained = 0;
            for (int i = -6; i <= 6; i++) {
                float tried = Math.max(NARROWEST, Math.min(widest, width * (1 + 0.08f * i)));
                float along = 0;
                float norm = 1e-6f;
                for (int step = 0; step <= 2 * half; step++) {
                    float value = bell(distance(step), tried);
                    along += sums[step] * value;
                    norm += weights[step] * value * value;
                }
                if (along > 0 && along * along / norm > mostExplained) {
                    mostExplained = along * along / norm;
                    best = tried;
                }
            }
            return new ScratchProfile(best);
        }

        ScratchProfile asMeasured() {
            ScratchProfile measured = new ScratchProfile(width);
            for (int step = 0; step <= 2 * half; step++) {
                measured.values[step] = (sums[step] + BELL_WEIGHT * values[step]) / (weights[step] + BELL_WEIGHT);
            }
            return measured;
        }
    }
}
