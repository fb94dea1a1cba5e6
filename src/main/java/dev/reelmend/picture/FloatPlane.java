package dev.reelmend.picture;

import java.util.Arrays;

/** A rectangle of floats inside a margin. Like a {@link Plane}, it is read-only once it is handed on. */
public final class FloatPlane {
    private final int width;
    private final int height;
    private final int margin;
    private final float[] samples;

    /** A plane of any content, for a caller that writes every sample. */
    public FloatPlane(int width, int height, int margin, PlaneAllocator owner) {
        this.width = width;
        this.height = height;
        this.margin = margin;
        samples = owner.takeFloats(Math.multiplyExact(width + 2 * margin, height + 2 * margin));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int margin() {
        return margin;
    }

    public int stride() {
        return width + 2 * margin;
    }

    /** The backing array, for kernels. Address it through {@link #index}. */
    public float[] samples() {
        return samples;
    }

    public int index(int x, int y) {
        return (y + margin) * stride() + x + margin;
    }

    /** Repeats the edge samples into the margin. */
    public void fillMargin() {
        for (int y = 0; y < height; y++) {
            int first = index(0, y);
            Arrays.fill(samples, first - margin, first, samples[first]);
            Arrays.fill(samples, first + width, first + width + margin, samples[first + width - 1]);
        }
        for (int y = 1; y <= margin; y++) {
            System.arraycopy(samples, index(-margin, 0), samples, index(-margin, -y), stride());
            System.arraycopy(samples, index(-margin, height - 1), samples, index(-margin, height - 1 + y), stride());
        }
    }

    /** The samples from a pixel on, to the right and down. */
    public FloatRows rowsFrom(int x, int y) {
        return new FloatRows(samples, index(x, y), stride());
    }
}
