package dev.reelmend.correct;

import static dev.reelmend.correct.RowKernels.PARTS;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/**
 * The hot loops that reduce grain. This class is the plain form, and {@link VectorGrainKernels} gives the same bits. Counts are multiples of
 * {@link RowKernels#PARTS}.
 *
 * <p>The cosine transform is that of Arai, Agui and Nakajima (1988), on many blocks at once: each of eight rows holds one sample or
 * coefficient of every block. It leaves the coefficients scaled, as {@link #gain} says.
 */
public class GrainKernels {
    /** The transforms' rows lie this far apart. With a constant, the compiler needs one address and one check of bounds for all eight. */
    public static final int PITCH = 136;

    /** Cosines of multiples of a sixteenth of a half turn; and the difference and the sum of the second and the sixth. */
    static final float COS_4 = (float) cosine(4);

    static final float COS_6 = (float) cosine(6);
    static final float DIFFERENCE = (float) (cosine(2) - cosine(6));
    static final float SUM = (float) (cosine(2) + cosine(6));

    private static final float[] GAINS = gains();

    public static final GrainKernels BEST =
            Kernels.BEST.name().equals("vector") ? RowKernels.vector(GrainKernels.class) : new GrainKernels();

    GrainKernels() {}

    private static double cosine(int sixteenths) {
        return StrictMath.cos(sixteenths * Math.PI / 16);
    }

    private static float[] gains() {
        float[] gains = new float[8];
        for (int k = 0; k < gains.length; k++) {
            gains[k] = k == 0 ? 8 : (float) (16 * cosine(k) * cosine(k));
        }
        return gains;
    }

    /** The square of the factor by which a coefficient exceeds that of the orthonormal transform. */
    public static float gain(int coefficient) {
        return GAINS[coefficient];
    }

    /** Transforms eight rows of samples. The last four begin {@code half} after the first four. */
    public void forward(float[] from, int start, int half, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            float x0 = from[start + i];
            float x1 = from[start + PITCH + i];
            float x2 = from[start + 2 * PITCH + i];
            float x3 = from[start + 3 * PITCH + i];
            float x4 = from[start + half + i];
            float x5 = from[start + half + PITCH + i];
            float x6 = from[start + half + 2 * PITCH + i];
            float x7 = from[start + half + 3 * PITCH + i];
            float s0 = x0 + x7;
            float s1 = x1 + x6;
            float s2 = x2 + x5;
            float s3 = x3 + x4;
            float d0 = x0 - x7;
            float d1 = x1 - x6;
            float d2 = x2 - x5;
            float d3 = x3 - x4;
            float outer = s0 + s3;
            float inner = s1 + s2;
            to[at + i] = outer + inner;
            to[at + 4 * PITCH + i] = outer - inner;
            float outerStep = s0 - s3;
            float turned = ((s1 - s2) + outerStep) * COS_4;
            to[at + 2 * PITCH + i] = outerStep + turned;
            to[at + 6 * PITCH + i] = outerStep - turned;
            float low = d3 + d2;
            float high = d1 + d0;
            float shared = (low - high) * COS_6;
            float first = Math.fma(low, DIFFERENCE, shared);
            float second = Math.fma(high, SUM, shared);
            float middle = (d2 + d1) * COS_4;
            float above = d0 + middle;
            float below = d0 - middle;
            to[at + 5 * PITCH + i] = below + first;
            to[at + 3 * PITCH + i] = below - first;
            to[at + PITCH + i] = above + second;
            to[at + 7 * PITCH + i] = above - second;
        }
    }

    /** The transpose of {@link #forward}. It is the inverse once each coefficient has been divided by its {@link #gain}. */
    public void inverse(float[] from, int start, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            float x0 = from[start + i];
            float x1 = from[start + PITCH + i];
            float x2 = from[start + 2 * PITCH + i];
            float x3 = from[start + 3 * PITCH + i];
            float x4 = from[start + 4 * PITCH + i];
            float x5 = from[start + 5 * PITCH + i];
            float x6 = from[start + 6 * PITCH + i];
            float x7 = from[start + 7 * PITCH + i];
            float outer = x0 + x4;
            float inner = x0 - x4;
            float turned = (x2 - x6) * COS_4;
            float outerStep = (x2 + x6) + turned;
            float s0 = outer + outerStep;
            float s1 = inner + turned;
            float s2 = inner - turned;
            float s3 = outer - outerStep;
            float below = x5 + x3;
            float first = x5 - x3;
            float above = x1 + x7;
            float second = x1 - x7;
            float middle = (above - below) * COS_4;
            float shared = (first + second) * COS_6;
            float low = Math.fma(first, DIFFERENCE, shared);
            float high = (second * SUM) - shared;
            float d0 = (above + below) + high;
            float d1 = high + middle;
            float d2 = low + middle;
            to[at + i] = s0 + d0;
            to[at + 7 * PITCH + i] = s0 - d0;
            to[at + PITCH + i] = s1 + d1;
            to[at + 6 * PITCH + i] = s1 - d1;
            to[at + 2 * PITCH + i] = s2 + d2;
            to[at + 5 * PITCH + i] = s2 - d2;
            to[at + 3 * PITCH + i] = s3 + low;
            to[at + 4 * PITCH + i] = s3 - low;
        }
    }

    /**
     * How coefficients shrink. Each is multiplied by {@code scale × e² / (e² + t²)}. There {@code t} is its threshold times the factor, and
     * {@code e} is its square plus {@code beside} times those on each side.
     */
    public record Shrinking(float[] thresholds, float factor, float beside, float scale) {}

    /** Writes the shrunken values. It reads one value beyond each end. */
    public void shrink(float[] from, int start, Shrinking how, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            float left = from[start + i - 1];
            float right = from[start + i + 1];
            float own = from[start + i];
            float energy = Math.fma(Math.fma(left, left, right * right), how.beside, own * own);
            float signal = energy * energy;
            float threshold = how.thresholds[i] * how.factor;
            to[at + i] = own * how.scale * (signal / Math.fma(threshold, threshold, signal));
        }
    }

    /** Takes the second row off the first. Writes the parts of the differences' sum, and then those of the sum of their squares. */
    public void subtract(float[] values, float[] other, int count, float[] parts) {
        Arrays.fill(parts, 0, 2 * PARTS, 0);
        for (int i = 0; i < count; i++) {
            values[i] -= other[i];
            parts[i % PARTS] += values[i];
            parts[PARTS + i % PARTS] = Math.fma(values[i], values[i], parts[PARTS + i % PARTS]);
        }
    }

    /** With {@code d} a value less the offset, adds {@code w = max(0, weight - scale × d²)} to its weight and {@code w × d} to its sum. */
    public void addWeighted(
            float[] values, float offset, float weight, float scale, float[] sums, float[] weights, int count) {
        for (int i = 0; i < count; i++) {
            float difference = values[i] - offset;
            float each = Math.max(0, Math.fma(difference * difference, -scale, weight));
            sums[i] = Math.fma(each, difference, sums[i]);
            weights[i] += each;
        }
    }

    /** Turns each sum into {@code share × (own + sum / weight)}. */
    public void shareOfMean(float[] own, float[] sums, float[] weights, float[] shares, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] = (sums[i] / weights[i] + own[i]) * shares[i];
        }
    }
}
