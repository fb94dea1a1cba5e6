package dev.reelmend.media;

import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.Set;

/**
 * The pixel format in which a kind of picture file best holds a source: its own where it can, else a deeper one.
 *
 * @param keepsYuv whether the source is YUV and is stored as it is
 */
record StillPixelFormat(String pixelFormat, boolean keepsYuv) {
    private static final Set<String> JPEG_FORMATS = Set.of("yuvj420p", "yuvj422p", "yuvj444p");

    static StillPixelFormat of(StillKind kind, VideoFormat source) {
        PixelLayout layout = source.layout();
        boolean grey = layout.model() == PixelLayout.Model.GREY;
        if (kind == StillKind.JPEG) {
            boolean own = JPEG_FORMATS.contains(source.pixelFormat())
                    && source.hasPlainMatrix()
                    && source.colourSpace().equals(ColourSpace.JPEG)
                    && !source.isInterlaced();
            return new StillPixelFormat(own ? source.pixelFormat() : grey ? "gray" : "yuvj444p", own);
        }
        String order = kind == StillKind.TIFF ? "le" : "be";
        boolean deep = layout.depth() > 8;
        String name;
        if (grey && !layout.alpha()) {
            name = deep ? "gray16" + order : "gray";
        } else if (grey && kind != StillKind.DPX) {
            name = deep ? "ya16" + order : "ya8";
        } else if (layout.alpha()) {
            name = deep ? "rgba64" + order : "rgba";
        } else if (kind == StillKind.DPX && (layout.depth() == 10 || layout.depth() == 12)) {
            name = "gbrp" + layout.depth() + order;
        } else {
            name = deep ? "rgb48" + order : "rgb24";
        }
        return new StillPixelFormat(name, false);
    }

    PixelLayout layout() {
        return PixelFormat.named(pixelFormat).layout();
    }

    /** Converts a picture to this format. It must be grey or RGB, or the source's own YUV if that is kept. */
    Picture convert(Picture picture) {
        PixelLayout to = layout();
        if (picture.layout().equals(to)) {
            return picture;
        }
        return to.model() == PixelLayout.Model.YUV
                ? ColourSpace.JPEG.yuv(scaled(picture, new PixelLayout(PixelLayout.Model.RGB, to.depth(), 0, 0, false)))
                : scaled(picture, to);
    }

    /** Rescales the bit depth. White stays white, and a picture that is made deeper scales back exactly. */
    private static Picture scaled(Picture picture, PixelLayout to) {
        PixelLayout from = picture.layout();
        Picture result = Picture.blank(to, picture.width(), picture.height());
        double gain = to.maxSample() / (double) from.maxSample();
        for (int plane = 0; plane < to.planes(); plane++) {
            int origin = plane < to.colourPlanes() ? Math.min(plane, from.colourPlanes() - 1) : from.colourPlanes();
            short[] in = picture.plane(origin).samples();
            short[] out = result.plane(plane).samples();
            for (int i = 0; i < out.length; i++) {
                out[i] = (short) Math.round((in[i] & 0xFFFF) * gain);
            }
        }
        return result;
    }
}
