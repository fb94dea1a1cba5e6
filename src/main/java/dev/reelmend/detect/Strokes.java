package dev.reelmend.detect;

import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/** Finds the strokes of light lettering: what is brighter than both its sides, across or down, at any width of pen. */
final class Strokes {
    /** The contrast and the least brightness of a stroke that could be read. */
    static final int LEGIBLE = 40 * Luma.LEVEL;

    private static final int DIMMEST = 70 * Luma.LEVEL;

    /** Lossy coding moves the pixels of still lettering by up to this. */
    static final int STEADY = 22 * Luma.LEVEL;

    /** The sides are looked for this far away, in pixels at 480 lines. The nearest lands on an outline. */
    private static final float[] DISTANCES = {1.6f, 3.5f, 8};

    /** Luma, raised towards the strongest of red, green and blue, so that coloured ink is as bright as white. */
    static final Step<Plane> BRIGHTNESS = new Step<>(
            "brightness", List.of(Step.PICTURE.here()), (reel, frame) -> brightness(reel.get(Step.PICTURE, frame)));

    /** Black in limited range. Taking full-range black for it errs by a few levels at most. */
    static final int BLACK = 16 * Luma.LEVEL;

    private Strokes() {}

    private static Plane brightness(Picture picture) {
        Plane result = Luma.of(picture);
        Layout layout = picture.layout();
        if (layout.model() == Layout.Model.GREY) {
            return result;
        }
        short[] samples = result.samples();
        int[] lifts = new int[picture.plane(1).width()];
        int shiftX = layout.chromaShiftX();
        for (int y = 0; y < result.height(); y++) {
            if (y % (1 << layout.chromaShiftY()) == 0) {
                lifts(picture, y >> layout.chromaShiftY(), lifts);
            }
            for (int x = 0, at = result.index(0, y); x < result.width(); x++, at++) {
                // Chroma bleeds into a black outline, which must stay black.
                int lift = Math.min(lifts[x >> shiftX], 2 * Math.max(0, samples[at] - BLACK));
                samples[at] = (short) Math.min(Luma.MAX, samples[at] + lift);
            }
        }
        result.fillMargin();
        return result;
    }

    /** How far the strongest colour lies above luma along one row of chroma, in luma units. */
    private static void lifts(Picture picture, int row, int[] lifts) {
        Layout layout = picture.layout();
        int neutral = 128 * layout.greyLevel();
        int depth = layout.depth();
        boolean rgb = layout.model() == Layout.Model.RGB;
        short[] first = picture.plane(0).samples();
        short[] second = picture.plane(1).samples();
        short[] third = picture.plane(2).samples();
        for (int x = 0, at = row * lifts.length; x < lifts.length; x++, at++) {
            int b = second[at] & 0xFFFF;
            int c = third[at] & 0xFFFF;
            int sixteenths;
            if (rgb) {
                int a = first[at] & 0xFFFF;
                sixteenths = 16 * Math.max(a, Math.max(b, c)) - 5 * a - 9 * b - 2 * c;
            } else {
                sixteenths = Math.max(
                        Math.max(28 * (b - neutral), 22 * (c - neutral)), 5 * (neutral - b) + 11 * (neutral - c));
            }
            lifts[x] = sixteenths >> (depth - 8);
        }
    }

    /** The legible strokes within a box that one of two other frames has in the same place. */
    static Mask steady(Plane luma, Plane before, Plane after, Box box) {
        Mask strokes = new Mask(box);
        short[] crests = new short[box.width()];
        short[] own = luma.samples();
        for (int y = box.y(); y < box.bottom(); y++) {
            int row = luma.index(box.x(), y);
            crests(luma, row, luma.height(), crests);
            for (int x = 0, at = row; x < crests.length; x++, at++) {
                if (crests[x] >= LEGIBLE
                        && own[at] >= DIMMEST
                        && Math.min(Math.abs(own[at] - before.samples()[at]), Math.abs(own[at] - after.samples()[at]))
                                <= STEADY) {
                    strokes.add(box.x() + x, y);
                }
            }
        }
        return strokes;
    }

    /** By how much each pixel of a row stands above its sides, for lettering in a picture of some height. */
    static void crests(Plane luma, int start, int pictureHeight, short[] crests) {
        Arrays.fill(crests, (short) 0);
        for (float each : DISTANCES) {
            int distance = Math.min(Luma.MARGIN, Math.round(each * Math.max(1, pictureHeight / 480f)));
            Kernels.BEST.raiseCrests(luma.samples(), start, distance, crests, crests.length);
            Kernels.BEST.raiseCrests(luma.samples(), start, distance * luma.stride(), crests, crests.length);
        }
    }
}
