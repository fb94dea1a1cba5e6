package dev.reelmend.picture;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A rectangle of unsigned samples of up to 16 bits, optionally inside a margin that kernels may read.
 *
 * <p>Whoever makes a plane may write to it until it is handed on. After that threads share it, read-only.
 */
public final class Plane {
    private static final int CACHE_LINE = 32;

    /** Never read. Without a result, the compiler would drop {@link #preload}. */
    @SuppressWarnings("UnusedVariable")
    private static int preloaded;

    private final int width;
    private final int height;
    private final int margin;
    private final int stride;
    private final short[] samples;

    public Plane(int width, int height) {
        this(width, height, 0);
    }

    public Plane(int width, int height, int margin) {
        this(width, height, margin, new short[Math.multiplyExact(width + 2 * margin, height + 2 * margin)]);
    }

    private Plane(int width, int height, int margin, short[] samples) {
        this.width = width;
        this.height = height;
        this.margin = margin;
        this.stride = width + 2 * margin;
        this.samples = samples;
    }

    /** A plane with undefined content, for a caller that writes every sample. */
    public static Plane unfilled(int width, int height, int margin, PlaneAllocator owner) {
        return new Plane(
                width, height, margin, owner.take(Math.multiplyExact(width + 2 * margin, height + 2 * margin)));
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int stride() {
        return stride;
    }

    public Box bounds() {
        return new Box(0, 0, width, height);
    }

    /** The backing array, for kernels. Address it through {@link #index}. */
    public short[] samples() {
        return samples;
    }

    public int index(int x, int y) {
        return (y + margin) * stride + x + margin;
    }

    public int get(int x, int y) {
        return samples[index(x, y)] & 0xFFFF;
    }

    /** The sample at a position, or the nearest one if that lies outside. */
    public int nearest(int x, int y) {
        return samples[nearestIndex(x, y)] & 0xFFFF;
    }

    public int nearestIndex(int x, int y) {
        return index(Math.max(0, Math.min(width - 1, x)), Math.max(0, Math.min(height - 1, y)));
    }

    public void set(int x, int y, int value) {
        samples[index(x, y)] = (short) value;
    }

    /**
     * Loads rows into the processor's cache. The hardware prefetches sequential reads, but not work that goes block by
     * block, which would otherwise mostly wait for memory.
     */
    public void preload(int top, int bottom) {
        int sum = 0;
        for (int i = index(0, top), end = index(0, Math.min(height, bottom)); i < end; i += CACHE_LINE) {
            sum += samples[i];
        }
        preloaded = sum;
    }

    /** Loads one position of each row into the cache, as along a scratch. */
    public void preload(int top, int bottom, IntUnaryOperator column) {
        int sum = 0;
        for (int y = top; y < bottom; y++) {
            sum += nearest(column.applyAsInt(y), y);
        }
        preloaded = sum;
    }

    public Plane copy(PlaneAllocator owner) {
        Plane copy = unfilled(width, height, margin, owner);
        System.arraycopy(samples, 0, copy.samples, 0, samples.length);
        return copy;
    }

    /** Replaces masked samples by linear interpolation along each row. A fully masked row repeats the one above. */
    public void bridge(Mask mask) {
        mask.forEachRun((x, y, length) -> {
            if (length == width) {
                for (int column = 0; column < width; column++) {
                    set(column, y, y == 0 ? 0 : get(column, y - 1));
                }
                return;
            }
            int left = get(x > 0 ? x - 1 : length, y);
            int right = x + length < width ? get(x + length, y) : left;
            for (int i = 0; i < length; i++) {
                set(x + i, y, left + (int) ((right - left) * (i + 1L) / (length + 1)));
            }
        });
        if (margin > 0 && !mask.isEmpty()) {
            fillMargin();
        }
    }

    /** Repeats the edge samples into the margin. */
    public void fillMargin() {
        for (int y = 0; y < height; y++) {
            int first = index(0, y);
            Arrays.fill(samples, first - margin, first, samples[first]);
            Arrays.fill(samples, first + width, first + width + margin, samples[first + width - 1]);
        }
        for (int y = 1; y <= margin; y++) {
            System.arraycopy(samples, index(-margin, 0), samples, index(-margin, -y), stride);
            System.arraycopy(samples, index(-margin, height - 1), samples, index(-margin, height - 1 + y), stride);
        }
    }

    /**
     * The samples of a box moved by a fraction of a pixel, row by row. Interpolation is Catmull-Rom, which keeps more
     * detail and grain than linear interpolation. Edge samples repeat outside the plane. The array may be longer than
     * the box's area.
     */
    public float[] window(Box box, float dx, float dy) {

        return window(box, dx, dy, new float[box.area() + DetectionKernels.SLACK]);
    }

    /** The same into an array, which must be {@link DetectionKernels#SLACK} longer than the box's area. */
    public float[] window(Box box, float dx, float dy, float[] result) {
        int left = (int) Math.floor(dx);
        int top = (int) Math.floor(dy);
        if (dx == left && dy == top) {
            return window(new Box(box.x() + left, box.y() + top, box.width(), box.height()), result);
        }
        Box source = new Box(box.x() + left - 1, box.y() + top - 1, box.width() + 3, box.height() + 3);
        boolean inside = source.x() >= 0
                && source.y() >= 0
                && source.right() <= width
                && source.bottom() <= height
                && index(source.right(), source.bottom() - 1) + DetectionKernels.SLACK <= samples.length;
        float[] taps = new float[9];
        catmullRom(dx - left, dy - top, 1, taps);
        FloatKernels.BEST.resample(
                inside ? samples : nearest(source),
                inside ? index(source.x(), source.y()) : 0,
                inside ? stride : source.width(),
                taps,
                result,
                0,
                box.width(),
                box.width(),
                box.height());
        return result;
    }

    private short[] nearest(Box box) {
        short[] result = new short[box.area() + DetectionKernels.SLACK];
        int first = Math.min(box.width(), Math.max(0, -box.x()));
        int end = Math.max(first, Math.min(box.width(), width - box.x()));
        for (int y = 0, at = 0; y < box.height(); y++, at += box.width()) {
            int row = index(0, Math.max(0, Math.min(height - 1, box.y() + y)));
            Arrays.fill(result, at, at + first, samples[row]);
            System.arraycopy(samples, row + Math.max(0, Math.min(width, box.x())), result, at + first, end - first);
            Arrays.fill(result, at + end, at + box.width(), samples[row + width - 1]);
        }
        return result;
    }

    /** The samples of a box, row by row. Edge samples repeat outside the plane. */
    public float[] window(Box box) {
        return window(box, new float[box.area()]);
    }

    /** The same into an array. */
    public float[] window(Box box, float[] result) {
        boolean inside = box.x() >= 0 && box.y() >= 0 && box.right() <= width && box.bottom() <= height;
        short[] from = inside ? samples : nearest(box);
        if (box.width() % FloatKernels.STEP == 0) {
            FloatKernels.BEST.convert(
                    from,
                    inside ? index(box.x(), box.y()) : 0,
                    inside ? stride : box.width(),
                    1,
                    0,
                    new FloatRows(result, 0, box.width()),
                    box.width(),
                    box.height());
            return result;
        }
        for (int y = 0; y < box.height(); y++) {
            Kernels.BEST.toFloats(
                    from, inside ? index(box.x(), box.y() + y) : y * box.width(), result, y * box.width(), box.width());
        }
        return result;
    }

    /** Sets the taps that {@link FloatKernels#resample} takes for a shift of less than a sample, with a gain. */
    public static void catmullRom(float dx, float dy, float gain, float[] taps) {
        catmullRom(dx, 1, taps, 0);
        catmullRom(dy, gain, taps, 4);
    }

    private static void catmullRom(float t, float gain, float[] taps, int at) {
        float u = 1 - t;
        taps[at] = -gain * t * u * u / 2;
        taps[at + 1] = gain * (1 + t * t * (1.5f * t - 2.5f));
        taps[at + 2] = gain * (1 + u * u * (1.5f * u - 2.5f));
        taps[at + 3] = -gain * u * t * t / 2;
    }
}
