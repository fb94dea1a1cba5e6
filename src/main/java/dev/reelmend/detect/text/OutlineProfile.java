package dev.reelmend.detect.text;

import java.util.stream.IntStream;

/**
 * How likely a pixel is to be covered, given only where it lies from the nearest ink. All the letters of a block have the
 * same outline and shadow, so this corrects the places where the picture behind hides them or looks like them.
 */
final class OutlineProfile {
    /** Pixels are classed by their offset from the ink, up to this many pixels each way. */
    private static final int REACH = 12;

    private static final int SIDE = 2 * REACH + 1;
    private static final int FAR = SIDE * SIDE;
    private static final int AT_INK = FAR / 2;

    /** The squared length of each class's offset. */
    private static final int[] SQUARES = IntStream.rangeClosed(0, FAR)
            .map(offset -> offset == FAR
                    ? Integer.MAX_VALUE
                    : (offset % SIDE - REACH) * (offset % SIDE - REACH)
                            + (offset / SIDE - REACH) * (offset / SIDE - REACH))
            .toArray();

    private final int width;
    private final int[] classes;
    private final float[] means = new float[FAR + 1];

    /** Takes for each pixel of an area, row by row, the probabilities that it is ink and that it is covered. */
    OutlineProfile(int width, float[] ink, float[] covered) {
        this.width = width;
        classes = new int[ink.length];
        for (int i = 0; i < ink.length; i++) {
            classes[i] = ink[i] > 0.5f ? AT_INK : FAR;
        }
        sweep(1);
        sweep(-1);
        int[] counts = new int[means.length];
        for (int i = 0; i < classes.length; i++) {
            means[classes[i]] += covered[i];
            counts[classes[i]]++;
        }
        for (int offset = 0; offset < means.length; offset++) {
            means[offset] /= Math.max(1, counts[offset]);
        }
    }

    /** One pass of Danielsson's distance transform, which hands each pixel's offset on to its neighbours. */
    private void sweep(int direction) {
        int height = classes.length / width;
        for (int y = direction > 0 ? 0 : height - 1; y >= 0 && y < height; y += direction) {
            for (int x = 0; x < width && y - direction >= 0 && y - direction < height; x++) {
                offer(y * width + x, 0, direction);
            }
            for (int x = 1; x < width; x++) {
                offer(y * width + x, 1, 0);
            }
            for (int x = width - 2; x >= 0; x--) {
                offer(y * width + x, -1, 0);
            }
        }
    }

    private void offer(int pixel, int dx, int dy) {
        int before = classes[pixel - dy * width - dx];
        if (SQUARES[before] < (REACH - 1) * (REACH - 1) && SQUARES[before + dy * SIDE + dx] < SQUARES[classes[pixel]]) {
            classes[pixel] = before + dy * SIDE + dx;
        }
    }

    float at(int pixel) {
        return means[classes[pixel]];
    }
}
