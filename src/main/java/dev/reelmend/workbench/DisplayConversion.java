package dev.reelmend.workbench;

import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;

/**
 * Converts rows of pictures to 8-bit sRGB for the page. Chroma is repeated and not interpolated, so an enlarged view shows the stored samples, and
 * a repair shows only where it changed some.
 */
final class DisplayConversion {
    /** The largest signal that enters a curve, and the largest index of the table that encodes light. */
    private static final int TOP = 4095;

    /** Light above this is compressed, so that highlights keep their detail. It is chosen. */
    private static final double KNEE = 0.6;

    /** The encoding table is indexed by the square root of the light, up to this many times white. */
    private static final float BRIGHTEST = 64;

    /** ITU-R BT.2087's matrix from the primaries of BT.2020, which H.273 numbers 9, to those of BT.709. */
    private static final float[] FROM_WIDE = {
        1.6605f, -0.5876f, -0.0728f, -0.1246f, 1.1329f, -0.0083f, -0.0182f, -0.1006f, 1.1187f
    };

    private static final float[] SAME_PRIMARIES = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    private static final int FRACTION_BITS = 16;

    private final ColourSpace colours;
    private final boolean plain;
    private final float[] gamut;
    private final float[] light = new float[TOP + 1];
    private final byte[] encoded = new byte[TOP + 1];

    DisplayConversion(VideoFormat format, ViewingCurve curve) {
        colours = format.colourSpace();
        plain = curve == ViewingCurve.PLAIN;
        gamut = format.colour().primaries() == 9 ? FROM_WIDE : SAME_PRIMARIES;
        for (int i = 0; i <= TOP; i++) {
            double share = i / (double) TOP;
            light[i] = (float) curve.light(share);
            double above = BRIGHTEST * share * share - KNEE;
            double shown = KNEE + (above < 0 ? above : (1 - KNEE) * above / (above + 1 - KNEE));
            encoded[i] = (byte) Math.round(
                    255 * (shown < 0.0031308 ? 12.92 * shown : 1.055 * Math.pow(shown, 1 / 2.4) - 0.055));
        }
    }

    /** Writes red, green and blue for each of {@code width} pixels. */
    void row(Picture picture, int left, int y, int width, byte[] rgb, int at) {
        PixelLayout layout = picture.layout();
        boolean isRgb = layout.model() == PixelLayout.Model.RGB;
        int last = layout.colourPlanes() - 1;
        int top = plain ? 255 : TOP;
        double unit = top * (double) (1 << FRACTION_BITS);
        long gain = Math.round(unit / (isRgb ? layout.maxSample() : colours.span(layout, 0)));
        long offset = (1 << (FRACTION_BITS - 1)) - (isRgb ? 0 : gain * colours.floor(layout));
        double chromaGain = layout.model() == PixelLayout.Model.YUV ? 2 * unit / colours.span(layout, 1) : 0;
        double greenWeight = 1 - colours.redWeight() - colours.blueWeight();
        long toRed = Math.round(chromaGain * (1 - colours.redWeight()));
        long toBlue = Math.round(chromaGain * (1 - colours.blueWeight()));
        long redInGreen = Math.round(toRed * (colours.redWeight() / greenWeight));
        long blueInGreen = Math.round(toBlue * (colours.blueWeight() / greenWeight));
        int neutral = 128 * layout.greyLevel();
        int shift = layout.shiftX(last);
        short[] first = picture.plane(0).samples();
        short[] second = picture.plane(Math.min(1, last)).samples();
        short[] third = picture.plane(last).samples();
        int firstRow = picture.plane(0).index(0, y);
        int otherRow = picture.plane(last).index(0, y >> layout.shiftY(last));
        for (int x = left, i = at; x < left + width; x++, i += 3) {
            long lead = gain * (first[firstRow + x] & 0xFFFF) + offset;
            int u = second[otherRow + (x >> shift)] & 0xFFFF;
            int v = third[otherRow + (x >> shift)] & 0xFFFF;
            int red = clipped(lead + toRed * (v - neutral), top);
            int green = clipped(
                    isRgb ? gain * u + offset : lead - redInGreen * (v - neutral) - blueInGreen * (u - neutral), top);
            int blue = clipped(isRgb ? gain * v + offset : lead + toBlue * (u - neutral), top);
            rgb[i] = plain ? (byte) red : throughCurve(0, red, green, blue);
            rgb[i + 1] = plain ? (byte) green : throughCurve(3, red, green, blue);
            rgb[i + 2] = plain ? (byte) blue : throughCurve(6, red, green, blue);
        }
    }

    private static int clipped(long fixedPoint, int top) {
        return Math.max(0, Math.min(top, (int) (fixedPoint >> FRACTION_BITS)));
    }

    private byte throughCurve(int row, int red, int green, int blue) {
        float mixed = gamut[row] * light[red] + gamut[row + 1] * light[green] + gamut[row + 2] * light[blue];
        return encoded[mixed <= 0 ? 0 : Math.min(TOP, (int) (TOP * Math.sqrt(mixed / BRIGHTEST) + 0.5))];
    }
}
