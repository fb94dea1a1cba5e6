package dev.reelmend.detect.text;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/** Finds the strokes of light lettering: what is brighter than both its sides, across or down, at any width of pen. */
final class StrokeFilter {
    /** The contrast and the least brightness of a stroke that could be read. */
    static final int LEGIBLE = 40 * AnalysisLuma.LEVEL;

    private static final int DIMMEST = 70 * AnalysisLuma.LEVEL;

    /** Lossy coding moves the pixels of still lettering by up to this. */
    static final int STEADY = 22 * AnalysisLuma.LEVEL;

    /** The sides are looked for this far away, in pixels at 480 lines. The nearest lands on an outline. */
    private static final float[] DISTANCES = {1.6f, 3.5f, 8};

    /** Black in limited range. Taking full-range black for it errs by a few levels at most. */
    static final int BLACK = 16 * AnalysisLuma.LEVEL;

    private StrokeFilter() {}

    /** Luma, raised towards the strongest of red, green and blue, so that coloured ink is as bright as white. */
    static Step<Plane> brightness(AnalysisSteps analysis) {
        return new Step<>(
                "brightness",
                List.of(analysis.picture().here(), analysis.luma().here()),
                (inputs, frame) ->
                        brightness(inputs.get(analysis.picture(), frame), inputs.get(analysis.luma(), frame)));
    }

    private static Plane brightness(Picture picture, Plane luma) {
        PixelLayout layout = picture.layout();
        if (layout.model() == PixelLayout.Model.GREY) {
            return luma;
        }
        Plane result = new Plane(luma.width(), luma.height(), AnalysisLuma.MARGIN);
        short[] lifts = new short[luma.width() + (1 << layout.chromaShiftX())];
        for (int y = 0; y < result.height(); y++) {
            if (y % (1 << layout.chromaShiftY()) == 0) {
                lifts(picture, y >> layout.chromaShiftY(), lifts);
            }
            Kernels.BEST.brighten(luma.samples(), luma.index(0, y), lifts, BLACK, result.samples(), luma.width());
        }
        result.fillMargin();
        return result;
    }

    /** How far the strongest colour lies above luma at each pixel along one row of chroma, in luma units. */
    private static void lifts(Picture picture, int row, short[] lifts) {
        PixelLayout layout = picture.layout();
        int width = picture.plane(1).width();
        int start = row * width;
        int depth = layout.depth();
        short[] first = picture.plane(0).samples();
        short[] second = picture.plane(1).samples();
        short[] third = picture.plane(2).samples();
        if (layout.model() == PixelLayout.Model.RGB) {
            for (int x = 0; x < width; x++) {
                int a = first[start + x] & 0xFFFF;
                int b = second[start + x] & 0xFFFF;
                int c = third[start + x] & 0xFFFF;
                lifts[x] = (short) ((16 * Math.max(a, Math.max(b, c)) - 5 * a - 9 * b - 2 * c) >> (depth - 8));
            }
            return;
        }
        Kernels.BEST.chromaLifts(second, third, start, depth - 8, lifts, width);
        for (int x = (width << layout.chromaShiftX()) - 1, shift = layout.chromaShiftX(); x > 0 && shift > 0; x--) {
            lifts[x] = lifts[x >> shift];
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
            int distance = Math.min(AnalysisLuma.MARGIN, Math.round(each * Math.max(1, pictureHeight / 480f)));
            Kernels.BEST.raiseCrests(luma.samples(), start, distance, crests, crests.length);
            Kernels.BEST.raiseCrests(luma.samples(), start, distance * luma.stride(), crests, crests.length);
        }
    }
}
