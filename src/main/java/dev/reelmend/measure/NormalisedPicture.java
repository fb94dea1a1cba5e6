package dev.reelmend.measure;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.stream.IntStream;

/**
 * A picture as floats, independent of bit depth and range: black is 0, white is 1, and chroma runs from -½ to ½. Alpha
 * is left out.
 */
final class NormalisedPicture {
    private final Picture picture;
    private final ColourEncoding encoding;
    private final ColourMatrix toRgb;

    /** By channel, row and column, with a value at every pixel. */
    private final float[][][] pixels;

    NormalisedPicture(Picture picture, ColourEncoding encoding) {
        this.picture = picture;
        this.encoding = encoding;
        toRgb = encoding.toYuv().inverse();
        pixels = IntStream.range(0, encoding.layout().colourPlanes())
                .mapToObj(plane -> encoding.chromaSiting(plane)
                        .resample(values(plane), ChromaSiting.PIXELS, picture.width(), height()))
                .toArray(float[][][]::new);
    }

    int height() {
        return picture.height();
    }

    /** Returns a row as red, green and blue, neither linearised nor clipped. The caller may modify the arrays. */
    float[][] rgb(int y) {
        return switch (encoding.layout().model()) {
            case GREY -> new float[][] {pixels[0][y].clone(), pixels[0][y].clone(), pixels[0][y].clone()};
            case RGB -> new float[][] {pixels[0][y].clone(), pixels[1][y].clone(), pixels[2][y].clone()};
            case YUV -> toRgb.apply(pixels[0][y], pixels[1][y], pixels[2][y]);
        };
    }

    /** Converts the colour planes to another encoding, rounded and clipped to its sample range. */
    Picture storedAs(ColourEncoding target) {
        if (encoding.hasSamplesOf(target)) {
            return picture;
        }
        PixelLayout layout = target.layout();
        Picture stored = Picture.blank(layout, picture.width(), height());
        for (int index = 0; index < layout.colourPlanes(); index++) {
            float[][] rows = encoding.hasChannelsOf(target)
                    ? encoding.chromaSiting(index)
                            .resample(values(index), target.chromaSiting(index), picture.width(), height())
                    : ChromaSiting.PIXELS.resample(
                            channel(target, index), target.chromaSiting(index), picture.width(), height());
            Plane plane = stored.plane(index);
            int zero = target.zero(index);
            int span = target.span(index);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    plane.set(x, y, layout.quantise(zero + span * rows[y][x]));
                }
            }
        }
        return stored;
    }

    /** One channel of another colour model, at every pixel. Grey is luma. */
    private float[][] channel(ColourEncoding target, int index) {
        ColourMatrix toYuv = target.toYuv();
        boolean wantsRgb = target.layout().model() == PixelLayout.Model.RGB;
        return Blur.rows(height(), y -> (wantsRgb ? rgb(y) : toYuv.apply(rgb(y)))[index]);
    }

    private float[][] values(int index) {
        Plane plane = picture.plane(index);
        int zero = encoding.zero(index);
        float span = encoding.span(index);
        return Blur.rows(plane.height(), y -> {
            float[] row = new float[plane.width()];
            for (int x = 0; x < row.length; x++) {
                row[x] = (plane.get(x, y) - zero) / span;
            }
            return row;
        });
    }
}
