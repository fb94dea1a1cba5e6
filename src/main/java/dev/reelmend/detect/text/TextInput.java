package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.DenseMap;
import java.util.Arrays;

/** Cuts from a picture what the text networks take: Y, Cb and Cr in steps of 64 levels from the middle. */
final class TextInput {
    /** The networks halve their input four times. */
    private static final int MULTIPLE = 16;

    private TextInput() {}

    /** The part must begin at a multiple of its pixels' size. It is extended to whole multiples, and the picture's edge repeats. */
    static DenseMap of(Picture picture, Box part, int halvings) {
        PixelLayout layout = picture.layout();
        DenseMap input = new DenseMap(padded(part.width(), halvings), padded(part.height(), halvings), 3);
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
        int[] columns = new int[input.width() * across];
        Arrays.setAll(
                columns,
                i -> Math.min(plane.width() - 1, ((part.x() + ((i / across) << halvings)) >> shiftX) + i % across));
        float gain = 1f / (64 * picture.layout().greyLevel() * across * down);
        int[] sums = new int[input.width()];
        for (int y = 0; y < input.height(); y++) {
            Arrays.fill(sums, 0);
            for (int k = 0; k < down; k++) {
                int row = Math.min(plane.height() - 1, ((part.y() + (y << halvings)) >> shiftY) + k);
                addRow(plane.samples(), plane.index(0, row), columns, Integer.numberOfTrailingZeros(across), sums);
            }
            for (int x = 0, at = input.index(0, y) + index; x < sums.length; x++, at += 3) {
                input.values()[at] = gain * sums[x] - 2;
            }
        }
    }

    private static void addRow(short[] samples, int start, int[] columns, int shift, int[] sums) {
        for (int i = 0; i < columns.length; i++) {
            sums[i >> shift] += samples[start + columns[i]] & 0xFFFF;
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
