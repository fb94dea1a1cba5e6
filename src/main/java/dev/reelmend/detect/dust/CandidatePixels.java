package dev.reelmend.detect.dust;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.Mask;
import dev.reelmend.segment.DamageMap;
import java.util.Arrays;

/**
 * An even sample of a shape's pixels, of the rim around it, and of its core, where the error is at least half the
 * contrast. A sample is enough for features, and keeps their cost the same for a scratch as for a speck.
 */
final class CandidatePixels {
    private static final int MOST = 96;

    /** The rim lies this far out, beyond any blur that the network left out of the shape. */
    private static final int RIM_DISTANCE = 2;

    /** Some pixels. */
    record Points(int[] xs, int[] ys) {
        int count() {
            return xs.length;
        }

        /** The mean of a value over them, or 0 of none. */
        float mean(Values values) {
            float sum = 0;
            for (int i = 0; i < xs.length; i++) {
                sum += values.at(xs[i], ys[i]);
            }
            return sum / Math.max(1, xs.length);
        }

        float highest(Values values) {
            float highest = Float.NEGATIVE_INFINITY;
            for (int i = 0; i < xs.length; i++) {
                highest = Math.max(highest, values.at(xs[i], ys[i]));
            }
            return highest;
        }

        Points filtered(Mask.Test test) {
            int[] keptXs = new int[xs.length];
            int[] keptYs = new int[xs.length];
            int count = 0;
            for (int i = 0; i < xs.length; i++) {
                keptXs[count] = xs[i];
                keptYs[count] = ys[i];
                count += test.at(xs[i], ys[i]) ? 1 : 0;
            }
            return new Points(Arrays.copyOf(keptXs, count), Arrays.copyOf(keptYs, count));
        }
    }

    /** A number for each pixel. */
    @FunctionalInterface
    interface Values {
        float at(int x, int y);
    }

    final Points all;
    final Points core;
    final Points rim;

    /** The pixels just outside the shape. */
    final Points outline;

    /** In grey levels, and at least 1. */
    final float contrast;

    final int sign;

    CandidatePixels(Mask shape, DamageMap map) {
        all = sampleOf(shape);
        float magnitude = all.mean((x, y) -> Math.abs(map.error(x, y)));
        float weighted = all.mean((x, y) -> PortableMath.square(map.error(x, y))) / (magnitude + 1e-3f);
        int way = all.mean(map::error) < 0 ? -1 : 1;
        contrast = Math.max(1, weighted);
        sign = way;
        Points strong = all.filtered((x, y) -> way * map.error(x, y) >= weighted / 2);
        core = strong.count() == 0 ? all : strong;
        Mask inner = shape.grown(RIM_DISTANCE - 1, map.frame());
        Points around = sampleOf(inner.grown(1.5, map.frame()).without(inner));
        rim = around.count() == 0 ? all : around;
        outline = sampleOf(inner.without(shape));
    }

    /** Some grey levels as a fraction of the contrast, from -1 to 2. */
    float relative(float levels) {
        return Math.max(-1, Math.min(2, levels / contrast));
    }

    static Points sampleOf(Mask mask) {
        int area = mask.area();
        int count = Math.min(MOST, area);
        int[] xs = new int[count];
        int[] ys = new int[count];
        int[] seenAndTaken = new int[2];
        mask.forEachRun((x, y, length) -> {
            for (int next = seenAndTaken[1]; next < count; next = ++seenAndTaken[1]) {
                // The offset within each stride varies, so that the sample does not keep to one column of a scratch.
                long index = ((long) next * area + (next * 7L % count) * (area - count) / count) / count;
                if (index >= seenAndTaken[0] + length) {
                    break;
                }
                xs[next] = x + (int) (index - seenAndTaken[0]);
                ys[next] = y;
            }
            seenAndTaken[0] += length;
        });
        return new Points(xs, ys);
    }
}
