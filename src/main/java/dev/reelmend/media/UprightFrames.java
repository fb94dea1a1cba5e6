package dev.reelmend.media;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlaneAllocator;

/** Turns the samples of frames to lie as a viewer shows them, for an output that has no tag to say so. */
public record UprightFrames(VideoFormat stored, Orientation orientation) {

    public VideoFormat format() {
        if (orientation == Orientation.UPRIGHT) {
            return stored;
        }
        Box size = orientation.turned(stored.bounds());
        return new VideoFormat(
                size.width(),
                size.height(),
                widensChroma() ? PixelFormat.holding(fullChroma()).name() : stored.pixelFormat(),
                stored.rate(),
                stored.timeBase(),
                orientation.swapsAxes() && stored.aspect().isKnown()
                        ? stored.aspect().inverse()
                        : stored.aspect(),
                stored.colour(),
                // The fields are no longer rows in the same order.
                orientation == Orientation.MIRRORED ? stored.fieldOrder() : 0);
    }

    /** On its side, 4:2:2 would become a layout that few codecs have. */
    private boolean widensChroma() {
        return !orientation.turned(stored.layout()).equals(stored.layout());
    }

    private PixelLayout fullChroma() {
        PixelLayout layout = stored.layout();
        return new PixelLayout(layout.model(), layout.depth(), 0, 0, layout.alpha());
    }

    public Picture of(Picture picture) {
        return orientation.shown(widensChroma() ? withFullChroma(picture) : picture, PlaneAllocator.HEAP);
    }

    private Picture withFullChroma(Picture picture) {
        PixelLayout from = picture.layout();
        Picture wide = Picture.blank(fullChroma(), picture.width(), picture.height());
        for (int plane = 0; plane < from.planes(); plane++) {
            for (int y = 0; y < wide.height(); y++) {
                for (int x = 0; x < wide.width(); x++) {
                    wide.plane(plane)
                            .set(x, y, picture.plane(plane).get(x >> from.shiftX(plane), y >> from.shiftY(plane)));
                }
            }
        }
        return wide;
    }
}
