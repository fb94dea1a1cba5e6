package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.segment.DenseMap;
import java.util.Arrays;

/** Cuts from a picture what the text networks take: Y, Cb and Cr in steps of 64 levels from the middle. */
final class TextInput {
    /** The networks halve their input four times. */
    private static final int MULTIPLE = 16;

    private TextInput() {}

    /** The part must begin at a multiple of its pixels' size. It is extended to whole multiples, and the picture's edge repeats. */
    static DenseMap of(Picture picture, Box part, int halvings, PlaneAllocator owner) {
        PixelLayout layout = picture.layout();
        DenseMap input = new DenseMap(padded(part.width(), halvings), padded(part.height(), halvings), 3, owner);
        if (layout.colourPlanes() == 1) {
            Arrays.fill(input.values(), 0, input.size(), 0);
        }
        for (int index = 0; index < layout.colourPlanes(); index++) {
            copy(picture, index, part, halvings, input);
        }
        if (layout.model() == PixelLayout.Model.RGB) {
            toYuv(input);
        }
        return input;
    }

    private static int padded(int pixels, int halvings) {
        return (((pixels - 1) >> halvings) / MULTIPLE + 1) * MULTIPLE;
    }

    private static void copy(Picture picture, int index, Box part, int halvings, DenseMap input) {
        Plane plane = picture.plane(index);
        int shiftX = picture.layout().shiftX(index);
        int shiftY = picture.layout().shiftY(index);
        int across = 1 << Math.max(0, halvings - shiftX);
        int down = 1 << Math.max(0, halvings - shiftY);
        int repeat = Math.max(0, shiftX - halvings);
        // The part begins at an even pixel, which may still lie within a chroma sample.
        int skipped = (part.x() >> halvings) & ((1 << repeat) - 1);
        float[] line = new float[(((input.width() + skipped - 1) >> repeat) + 1) * across];
        float[] sums = new float[line.length];
        float gain = 1f / (64 * picture.layout().greyLevel() * across * down);
        for (int y = 0; y < input.height(); y++) {
            for (int k = 0; k < down; k++) {
                plane.window(
                        new Box(part.x() >> shiftX, ((part.y() + (y << halvings)) >> shiftY) + k, line.length, 1),
                        k == 0 ? sums : line);
                Kernels.BEST.addScaled(line, 0, 1, sums, 0, k == 0 ? 0 : line.length);
            }
            for (int count = sums.length / 2; count >= sums.length / across; count /= 2) {
                addPairs(sums, count);
            }
            float[] values = input.values();
            for (int x = 0, at = input.index(0, y) + index, width = input.width(); x < width; x++) {
                values[at + 3 * x] = gain * sums[(x + skipped) >> repeat] - 2;
            }
        }
    }

    private static void addPairs(float[] values, int count) {
        for (int x = 0; x < count; x++) {
            values[x] = values[2 * x] + values[2 * x + 1];
        }
    }

    /** To BT.601 in limited range, which the networks were fitted on. */
    private static void toYuv(DenseMap input) {
        float[] values = input.values();
        for (int y = 0; y < input.height(); y++) {
            for (int at = input.index(0, y); at < input.index(input.width(), y); at += 3) {
                float red = values[at];
                float luma = 0.299f * red + 0.587f * values[at + 1] + 0.114f * values[at + 2];
                values[at] = luma * 219 / 255;
                values[at + 1] = (values[at + 2] - luma) * 126 / 255;
                values[at + 2] = (red - luma) * 160 / 255;
            }
        }
    }
}
