package dev.reelmend.media;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;

/** Brings a picture to a layout with colour, alpha or more bits. Programs save a blank frame as the least that holds it. */
final class PictureWidening {
    private PictureWidening() {}

    /** Whether nothing is lost on the way from one layout to the other. */
    static boolean isPossible(PixelLayout from, PixelLayout to) {
        boolean colour = from.model() == PixelLayout.Model.GREY
                || (from.model() == PixelLayout.Model.RGB && to.model() == PixelLayout.Model.RGB);
        return colour && from.depth() <= to.depth() && (!from.alpha() || to.alpha());
    }

    static Picture to(PixelLayout layout, Picture picture) {
        PixelLayout from = picture.layout();
        Picture wide = Picture.blank(layout, picture.width(), picture.height());
        for (int plane = 0; plane < layout.planes(); plane++) {
            short[] samples = wide.plane(plane).samples();
            boolean alpha = plane == layout.colourPlanes();
            if (layout.isChroma(plane) || (alpha && !from.alpha())) {
                Arrays.fill(samples, (short) (alpha ? layout.maxSample() : 128 * layout.greyLevel()));
                continue;
            }
            short[] source = picture.plane(alpha ? from.colourPlanes() : Math.min(plane, from.colourPlanes() - 1))
                    .samples();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (short)
                        (((source[i] & 0xFFFFL) * layout.maxSample() + from.maxSample() / 2) / from.maxSample());
            }
        }
        return wide;
    }
}
