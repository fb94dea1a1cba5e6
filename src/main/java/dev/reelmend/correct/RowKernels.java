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

    /** How many rows {@link #filter} adds up. */
    public static final int TAPS = 8;

    public static final RowKernels BEST =
            Kernels.BEST.name().equals("vector") ? vector(RowKernels.class) : new RowKernels();

    RowKernels() {}

    /** The vector form of a class of kernels in this package. It is loaded by name, so that nothing else needs the Vector API. */
    static <T> T vector(Class<T> plain) {
        try {
            return Class.forName(plain.getPackageName() + ".Vector" + plain.getSimpleName())
                    .asSubclass(plain)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the vector kernels cannot be loaded", e);
        }
    }

    /** The sum of the products. The count is a multiple of {@link #PARTS}, and {@code parts} is room for so many. */
    public final float dot(float[] a, float[] b, int count, float[] parts) {
        partialDots(a, b, count, parts);
        return total(parts, 0);
    }

    /** Adds up the parts of one sum. */
    public static float total(float[] parts, int at) {
        return ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
                + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
    }

    void partialDots(float[] a, float[] b, int count, float[] parts) {
        Arrays.fill(parts, 0);
        for (int i = 0; i < count; i++) {
            parts[i % PARTS] += a[i] * b[i];
        }
    }

    /** Writes the sum of four rows, each times its factor. */
    public void combine(float[] a, float[] b, float[] c, float[] d, float[] factors, float[] to, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i] = a[i] * factors[0] + b[i] * factors[1] + c[i] * factors[2] + d[i] * factors[3];
        }
    }

    /** Rounds values to samples from 0 to {@code most}, and writes each at its index plus {@code shift}. */
    public void round(float[] values, int most, short[] to, int shift, int from, int end) {
        for (int i = from; i < end; i++) {
            to[i + shift] = (short) Float.floatToRawIntBits(Math.max(0, Math.min(most, values[i])) + ROUNDER);
        }
    }

    /** Writes the sum of eight rows, each from its start and times its factor, from {@code at} on. */
    public void filter(float[] rows, int[] starts, float[] factors, float[] to, int at, int from, int end) {
        for (int i = from; i < end; i++) {
            float sum = rows[starts[0] + i] * factors[0];
            for (int k = 1; k < TAPS; k++) {
                sum = Math.fma(rows[starts[k] + i], factors[k], sum);
            }
            to[at + i] = sum;
        }
    }

    /**
     * A change of light along a row: {@code offset + saturation × value + (gain + curve × l) × l}, where {@code l} is a level times
     * {@code scale} less {@code black}. It is made in full where {@code l} lies between 0 and {@code top} by more than {@code 1 / slope}, and not
     * at all outside.
     */
    public record Lighting(
            float[] offsets,
            float[] gains,
            float saturation,
            float curve,
            float scale,
            float black,
            float top,
            float slope) {}

    /** Takes a change of light off some values, and adds a dither. */
    public void relight(Lighting light, float[] levels, float[] dither, float[] values, int from, int end) {
        for (int i = from; i < end; i++) {
            float level = Math.fma(levels[i], light.scale, -light.black);
            float change = Math.fma(
                    Math.fma(level, light.curve, light.gains[i]),
                    level,
                    Math.fma(values[i], light.saturation, light.offsets[i]));
            float share = Math.max(0, Math.min(1, Math.min(level, light.top - level) * light.slope));
            values[i] = values[i] - change * share + dither[i];
        }
    }
}
