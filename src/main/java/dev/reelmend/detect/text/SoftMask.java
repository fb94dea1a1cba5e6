package dev.reelmend.detect.text;

import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/** A probability for each pixel, which is stored only where it is not negligible. */
final class SoftMask {
    /** Log-odds from -4 to 4 are tabulated in this many steps a unit. */
    private static final int STEPS = 8;

    private static final int RANGE = 4;
    private static final float[] PROBABILITIES = new float[2 * RANGE * STEPS + 1];

    static {
        for (int i = 0; i < PROBABILITIES.length; i++) {
            PROBABILITIES[i] = (float) (1 / (1 + StrictMath.exp(RANGE - i / (double) STEPS)));
        }
    }

    private final Mask support;
    private final byte[] steps;

    private SoftMask(Mask support) {
        this.support = support;
        steps = new byte[support.area()];
    }

    static SoftMask of(Mask within, AlphaMatte.Values logOdds) {
        SoftMask mask = new SoftMask(within.filtered((x, y) -> logOdds.at(x, y) > -RANGE));
        int[] next = {0};
        mask.support.forEach((x, y) -> mask.steps[next[0]++] =
                (byte) Math.min(2 * RANGE * STEPS, (int) ((logOdds.at(x, y) + RANGE) * STEPS + 0.5f)));
        return mask;
    }

    Box box() {
        return support.box();
    }

    /** Adds the probabilities to sums for an area that holds them all. */
    void addTo(float[] sums, Box area) {
        int[] next = {0};
        support.forEachRun((x, y, length) -> {
            for (int i = 0, at = area.index(x, y), first = next[0]; i < length; i++) {
                sums[at + i] += PROBABILITIES[steps[first + i]];
            }
            next[0] += length;
        });
    }

    /** The same probabilities, but none at some pixels. */
    SoftMask without(Mask pixels) {
        if (support.overlap(pixels) == 0) {
            return this;
        }
        SoftMask rest = new SoftMask(support.without(pixels));
        int[] readAndWritten = new int[2];
        support.forEach((x, y) -> {
            byte step = steps[readAndWritten[0]++];
            if (!pixels.has(x, y)) {
                rest.steps[readAndWritten[1]++] = step;
            }
        });
        return rest;
    }

    Mask above(float least) {
        int[] next = {0};
        Mask mask = new Mask(box());
        mask.add(support.filtered((x, y) -> PROBABILITIES[steps[next[0]++]] > least));
        return mask;
    }
}
