package dev.reelmend.detect.scratch;

import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Where the middle of a ridge lies and how wide it is. Capped scores tie across a strong line, so these are measured on
 * its median cross-section.
 *
 * @param offset from the path along which it was measured, in pixels
 * @param width the full width at half height, in pixels
 */
record CrossSection(float offset, float width) {
    /** A wide section is measured on fewer bins. */
    private static final int MOST_SAMPLES = 1000;

    /** Measures a ridge up to a width along a path, which gives its column in the bins from first to just before end. */
    static CrossSection of(Plane means, IntUnaryOperator path, int first, int end, int sign, int widest) {
        int half = widest + 2;
        float[] section = new float[2 * half + 1];
        int step = 1 + (end - first) * half / MOST_SAMPLES;
        float[] column = new float[(end - first + step - 1) / step];
        int[] xs = new int[column.length];
        Arrays.setAll(xs, i -> path.applyAsInt(first + i * step));
        for (int k = -half; k <= half; k++) {
            for (int i = 0, bin = first; i < xs.length; i++, bin += step) {
                column[i] = sign * (means.nearest(xs[i] + k, bin) - means.nearest(xs[i], bin));
            }
            section[half + k] = Quantiles.median(column, column.length);
        }
        return of(section, half);
    }

    private static CrossSection of(float[] section, int half) {
        int peak = half;
        while (peak > 1 && section[peak - 1] > section[peak]) {
            peak--;
        }
        while (peak < 2 * half - 1 && section[peak + 1] > section[peak]) {
            peak++;
        }
        float lowestLeft = section[peak];
        float lowestRight = section[peak];
        for (int k = 0; k < section.length; k++) {
            lowestLeft = k < peak ? Math.min(lowestLeft, section[k]) : lowestLeft;
            lowestRight = k > peak ? Math.min(lowestRight, section[k]) : lowestRight;
        }
        float halfHeight = (section[peak] + Math.max(lowestLeft, lowestRight)) / 2;
        float left = crossing(section, peak, -1, halfHeight);
        float right = crossing(section, peak, 1, halfHeight);
        return new CrossSection((left + right) / 2 - half, right - left);
    }

    /** Where the section first falls to a level, going one way from its peak. */
    private static float crossing(float[] section, int peak, int direction, float level) {
        int k = peak;
        while (k + direction >= 0 && k + direction < section.length && section[k] > level) {
            if (section[k + direction] <= level) {
                return k + direction * (section[k] - level) / (section[k] - section[k + direction]);
            }
            k += direction;
        }
        return k;
    }
}
