package dev.reelmend.measure;

import java.util.stream.IntStream;

/** The positions of a plane's samples on the picture's pixel grid. It resamples planes between such sitings. */
record ChromaSiting(Axis across, Axis down) {
    /** One sample at each pixel. */
    static final ChromaSiting PIXELS = new ChromaSiting(new Axis(1, 0), new Axis(1, 0));

    /** Samples {@code step} pixels apart, the first of them at {@code offset}. */
    record Axis(int step, double offset) {
        /** {@code siting} runs from 0, at the first pixel that a sample stands for, to 1 at the last. */
        static Axis sited(int shift, double siting) {
            int step = 1 << shift;
            return new Axis(step, siting * (step - 1));
        }

        /**
         * Returns a triangle filter for each target sample. It is as wide as the coarser of the two steps, so it
         * interpolates when upsampling and averages when downsampling.
         */
        private Tent[] tents(Axis target, int pixels) {
            double radius = Math.max(step, target.step) / (double) step;
            return IntStream.range(0, (pixels + target.step - 1) / target.step)
                    .mapToObj(i -> new Tent((target.offset + i * (double) target.step - offset) / step, radius))
                    .toArray(Tent[]::new);
        }
    }

    private static final class Tent {
        final int first;
        final float[] weights;

        /** With an integer radius, the weights sum to one wherever the centre lies. */
        Tent(double centre, double radius) {
            first = (int) Math.floor(centre - radius) + 1;
            weights = new float[2 * (int) radius];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) ((radius - Math.abs(first + i - centre)) / (radius * radius));
            }
        }

        int source(int tap, int count) {
            return Math.max(0, Math.min(count - 1, first + tap));
        }
    }

    /**
     * Resamples a plane of a picture of this size to another siting. Returns the same rows if the sitings are equal.
     */
    float[][] resample(float[][] rows, ChromaSiting target, int width, int height) {
        if (equals(target)) {
            return rows;
        }
        Tent[] columns = across.tents(target.across, width);
        Tent[] lines = down.tents(target.down, height);
        return Blur.rows(lines.length, y -> {
            float[] line = new float[rows[0].length];
            for (int tap = 0; tap < lines[y].weights.length; tap++) {
                Blur.add(lines[y].weights[tap], rows[lines[y].source(tap, rows.length)], line);
            }
            float[] row = new float[columns.length];
            for (int x = 0; x < row.length; x++) {
                Tent tent = columns[x];
                for (int tap = 0; tap < tent.weights.length; tap++) {
                    row[x] += tent.weights[tap] * line[tent.source(tap, line.length)];
                }
            }
            return row;
        });
    }
}
