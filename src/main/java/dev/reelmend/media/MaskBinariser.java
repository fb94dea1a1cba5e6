package dev.reelmend.media;

import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;

/**
 * Turns a mask picture into a binary mask, which is the opaque part of a transparent layer, or else the bright part.
 *
 * <p>Both are thresholded at one half, which is where a soft or compressed edge really lies, and far above JPEG's
 * ringing.
 */
final class MaskBinariser {
    /** In 8-bit levels. Alpha below this is the noise of a lossy codec on an empty layer. */
    private static final int MIN_ALPHA = 16;

    private MaskBinariser() {}

    static Mask in(Picture picture, ColourSpace colourSpace) {
        PixelLayout layout = picture.layout();
        if (layout.alpha()) {
            Plane alpha = picture.plane(layout.colourPlanes());
            int min = layout.maxSample();
            int max = 0;
            for (short sample : alpha.samples()) {
                min = Math.min(min, sample & 0xFFFF);
                max = Math.max(max, sample & 0xFFFF);
            }
            // The threshold is half the highest alpha, since a layer is often left translucent to show the picture.
            int threshold = Math.max(max / 2, MIN_ALPHA * layout.greyLevel());
            if (min <= threshold) {
                return Mask.where(picture.bounds(), (x, y) -> alpha.get(x, y) > threshold);
            }
        }
        int half = layout.maxSample() / 2;
        if (layout.model() == PixelLayout.Model.GREY) {
            Plane grey = picture.plane(0);
            return Mask.where(picture.bounds(), (x, y) -> grey.get(x, y) > half);
        }
        // Any primary counts, so that red or blue on black is paint although its luma is low.
        Picture rgb = colourSpace.rgb(picture);
        Plane red = rgb.plane(0);
        Plane green = rgb.plane(1);
        Plane blue = rgb.plane(2);
        return Mask.where(
                picture.bounds(), (x, y) -> red.get(x, y) > half || green.get(x, y) > half || blue.get(x, y) > half);
    }
}
