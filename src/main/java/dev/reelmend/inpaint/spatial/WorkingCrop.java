package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * A floating-point copy of the picture around some holes, on which a spatial method works. A pixel is identified by its
 * index in row order.
 *
 * <p>Only pixels near a hole are copied in, so the cost of a long thin hole follows its area and not its bounding box.
 *
 * @param planes planes of equal size, with full scale at 1, and 0 where a pixel is unknown or absent. Only the holes
 *     are read back.
 * @param rgb whether the planes are red, green and blue
 * @param unknown the pixels to fill; every connected group of them touches a known pixel
 * @param holes the indices of the unknown pixels, in ascending order
 * @param present the pixels that were copied in: at least those within the method's margin of a hole
 * @param barriers the pixels that the user drew barriers on
 */
public record WorkingCrop(
        int width,
        int height,
        float[][] planes,
        boolean rgb,
        boolean[] unknown,
        int[] holes,
        boolean[] present,
        BitSet barriers) {

    /** Returns a crop in which every pixel is present. */
    static WorkingCrop of(int width, float[][] planes, boolean[] unknown) {
        boolean[] present = new boolean[unknown.length];
        Arrays.fill(present, true);
        return new WorkingCrop(
                width, unknown.length / width, planes, false, unknown, indices(unknown), present, new BitSet());
    }

    public static int[] indices(boolean[] flags) {
        int count = 0;
        for (boolean flag : flags) {
            count += flag ? 1 : 0;
        }
        int[] indices = new int[count];
        for (int i = 0, at = 0; at < count; i++) {
            indices[at] = i;
            at += flags[i] ? 1 : 0;
        }
        return indices;
    }

    int area() {
        return unknown.length;
    }

    public boolean isKnown(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height && present[y * width + x] && !unknown[y * width + x];
    }

    /** Returns a plane's weight in the luminance that structure is measured on. The weights add up to 1. */
    float lumaWeight(int plane) {
        return rgb ? new float[] {0.299f, 0.587f, 0.114f}[plane] : 1f / planes.length;
    }

    /** Returns a crop with the same holes over other planes, which are not treated as RGB. */
    WorkingCrop with(float[][] others) {
        return new WorkingCrop(width, height, others, false, unknown, holes, present, barriers);
    }

    /** Returns a crop over the same planes, in which fewer pixels are unknown. */
    WorkingCrop withHoles(boolean[] fewer) {
        int[] left = new int[holes.length];
        int count = 0;
        for (int pixel : holes) {
            left[count] = pixel;
            count += fewer[pixel] ? 1 : 0;
        }
        return new WorkingCrop(width, height, planes, rgb, fewer, Arrays.copyOf(left, count), present, barriers);
    }

    Mask holeMask() {
        Mask mask = new Mask(new Box(0, 0, width, height));
        for (int pixel : holes) {
            mask.add(pixel % width, pixel / width);
        }
        return mask;
    }

    /** Runs a fill on one luminance and two chroma planes, where errors in one do not show as false colour. */
    void inLumaAndChroma(Consumer<WorkingCrop> fill) {
        if (!rgb) {
            fill.accept(this);
            return;
        }
        float[] first = planes[0];
        float[] second = planes[1];
        float[] third = planes[2];
        for (int i = 0; i < first.length; i++) {
            if (present[i]) {
                float red = first[i];
                float green = second[i];
                first[i] = (red + green + third[i]) / 3;
                second[i] = (red - third[i]) / 2;
                third[i] = (red + third[i]) / 4 - green / 2;
            }
        }
        fill.accept(with(planes));
        for (int i = 0; i < first.length; i++) {
            float luma = first[i];
            float redBlue = second[i];
            float magentaGreen = third[i] * 2 / 3;
            first[i] = luma + redBlue + magentaGreen;
            second[i] = luma - 2 * magentaGreen;
            third[i] = luma - redBlue + magentaGreen;
        }
    }
}
