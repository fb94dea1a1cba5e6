package dev.reelmend.correct;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/**
 * The hot loops of the corrections, on rows of floats. This class is the plain form. {@link VectorRowKernels} gives the same bits, and is used
 * wherever {@link Kernels#BEST} has vectors. A range runs from {@code from} up to but not including {@code end}.
 */
public class RowKernels {
    /** A sum is kept in this many parts, so that its order does not depend on the width of a vector. */
    public static final int PARTS = 8;

    /** Adding this to a float below 2²³ leaves the nearest whole number in its low bits. */
    static final float ROUNDER = 0x1p23f;

    public static final RowKernels BEST = Kernels.BEST.name().equals("vector") ? vector() : new RowKernels();

    RowKernels() {}

    /** It is loaded by name, so that nothing else needs the Vector API. */
    static RowKernels vector() {
        try {
            return Class.forName("dev.reelmend.correct.VectorRowKernels")
                    .asSubclass(RowKernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the vector kernels cannot be loaded", e);
        }
    }

    /** The sum of the products. The count is a multiple of {@link #PARTS}, and {@code parts} is room for so many. */
    public final float dot(float[] a, float[] b, int count, float[] parts) {
        partialDots(a, b, count, parts);
        return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
    }

    void partialDots(float[] a, float[] b, int count, float[] parts) {
        Arrays.fill(parts, 0);
        for (int i = 0; i < count; i++) {
            parts[i % PARTS] += a[i] * b[i];
        }
    }

    /** Adds {@code a[i] × b[i + bShift]} to {@code to[i + toShift]}. */
    public void addProducts(float[] a, float[] b, int bShift, float[] to, int toShift, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i + toShift] += a[i] * b[i + bShift];
        }
    }

    public void addQuotients(float[] a, float[] b, float[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i] += a[i] / b[i];
        }
    }

    /** Writes the sum of four rows, each times its factor. */
    public void combine(float[] a, float[] b, float[] c, float[] d, float[] factors, float[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i] = a[i] * factors[0] + b[i] * factors[1] + c[i] * factors[2] + d[i] * factors[3];
        }
    }

    public void butterfly(float[] a, float[] b, float[] sums, float[] differences, int from, int end) {
        for (int i = from; i < end; i++) {
            float one = a[i];
            float other = b[i];
            sums[i] = one + other;
            differences[i] = one - other;
        }
    }

    /**
     * Writes each value times {@code e² / (e² + t²)}. There {@code t} is its threshold times the factor, and {@code e} is a mean of its square and
     * those on each side, which have the weight {@code beside}. The range must leave a value at each end.
     */
    public void shrink(float[] values, float beside, float[] thresholds, float factor, float[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            float energy = (values[i - 1] * values[i - 1] + values[i + 1] * values[i + 1]) * beside
                    + values[i] * values[i] * (1 - 2 * beside);
            float threshold = thresholds[i] * factor;
            to[i] = values[i] * (energy * energy) / (energy * energy + threshold * threshold);
        }
    }

    /** With {@code d} a value less the offset, adds {@code w = weight × max(0, 1 - scale × d²)} to its weight and {@code w × d} to its sum. */
    public void addWeighted(
            float[] values, float offset, float weight, float scale, float[] sums, float[] weights, int from, int end) {
        for (int i = from; i < end; i++) {
            float difference = values[i] - offset;
            float nearness = 1 - difference * difference * scale;
            float each = (nearness + Math.abs(nearness)) * (weight / 2);
            sums[i] += each * difference;
            weights[i] += each;
        }
    }

    /** Takes each change off its value: in full where the level lies between 0 and {@code top} by more than {@code 1 / slope}, and not at all outside. */
    public void subtractTapered(
            float[] changes, float[] levels, float top, float slope, float[] values, int from, int end) {
        for (int i = from; i < end; i++) {
            values[i] -= changes[i] * Math.max(0, Math.min(1, Math.min(levels[i], top - levels[i]) * slope));
        }
    }

    /** Rounds values to samples from 0 to {@code most}, and writes each at its index plus {@code shift}. */
    public void round(float[] values, int most, short[] to, int shift, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i + shift] = (short) Float.floatToRawIntBits(Math.max(0, Math.min(most, values[i])) + ROUNDER);
        }
    }
}
