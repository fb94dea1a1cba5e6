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

/**
 * A ridge filter for the strokes of light text. It finds pixels that are brighter than both sides, horizontally or
 * vertically, at several stroke widths.
 */
final class StrokeFilter {
    /** The minimum contrast and brightness of a legible stroke. */
    static final int MIN_CONTRAST = 40 * AnalysisLuma.LEVEL;

    private static final int MIN_BRIGHTNESS = 70 * AnalysisLuma.LEVEL;

    /** Lossy coding changes the pixels of static text by up to this much. */
    static final int CODING_TOLERANCE = 22 * AnalysisLuma.LEVEL;

    /** The distances at which the sides are sampled, in pixels at 480 lines. The nearest falls on an outline. */
    private static final float[] DISTANCES = {1.6f, 3.5f, 8};

    /** Limited-range black. Using it for full-range video causes an error of a few levels at most. */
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

    /** Finds the legible strokes within a box whose brightness is the same in at least one of two other frames. */
    static Mask staticStrokes(Plane luma, Plane before, Plane after, Box box) {
        Mask strokes = new Mask(box);
        short[] ridges = new short[box.width()];
        short[] own = luma.samples();
        for (int y = box.y(); y < box.bottom(); y++) {
            int row = luma.index(box.x(), y);
            ridges(luma, row, luma.height(), ridges);
            for (int x = 0, at = row; x < ridges.length; x++, at++) {
                if (ridges[x] >= MIN_CONTRAST
                        && own[at] >= MIN_BRIGHTNESS
                        && Math.min(Math.abs(own[at] - before.samples()[at]), Math.abs(own[at] - after.samples()[at]))
                                <= CODING_TOLERANCE) {
                    strokes.add(box.x() + x, y);
                }
            }
        }
        return strokes;
    }

    /** Writes how far each pixel of a row is brighter than both sides, at distances scaled to the picture's height. */
    static void ridges(Plane luma, int start, int pictureHeight, short[] ridges) {
        Arrays.fill(ridges, (short) 0);
        for (float each : DISTANCES) {
            int distance = Math.min(AnalysisLuma.MARGIN, Math.round(each * Math.max(1, pictureHeight / 480f)));
            Kernels.BEST.maxRidges(luma.samples(), start, distance, ridges, ridges.length);
            Kernels.BEST.maxRidges(luma.samples(), start, distance * luma.stride(), ridges, ridges.length);
        }
    }
}
