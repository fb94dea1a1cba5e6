package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_ALPHA;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BAYER;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_BITSTREAM;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_FLOAT;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_HWACCEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_XYZ;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import dev.reelmend.picture.PixelLayout;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;

/** One of FFmpeg's pixel formats. Several may share a {@link PixelLayout}: they hold the same samples in another order. */
record PixelFormat(int id) {
    private static final int NOT_PLAIN_SAMPLES = AV_PIX_FMT_FLAG_PAL
            | AV_PIX_FMT_FLAG_BITSTREAM
            | AV_PIX_FMT_FLAG_HWACCEL
            | AV_PIX_FMT_FLAG_BAYER
            | AV_PIX_FMT_FLAG_FLOAT
            | AV_PIX_FMT_FLAG_XYZ;

    static PixelFormat named(String name) {
        int id = av_get_pix_fmt(name);
        if (id < 0) {
            throw new IllegalArgumentException("no pixel format is called " + name);
        }
        return new PixelFormat(id);
    }

    /** The planar format with this layout, where YUV is 4:2:2 or 4:4:4. */
    static PixelFormat holding(PixelLayout layout) {
        String depth = layout.depth() == 8 ? "" : layout.depth() + "le";
        return named(
                switch (layout.model()) {
                    case GREY -> layout.alpha() ? layout.depth() == 8 ? "ya8" : "ya" + depth : "gray" + depth;
                    case RGB -> (layout.alpha() ? "gbrap" : "gbrp") + depth;
                    case YUV ->
                        (layout.alpha() ? "yuva" : "yuv") + (layout.chromaShiftX() == 1 ? "422p" : "444p") + depth;
                });
    }

    AVPixFmtDescriptor descriptor() {
        return av_pix_fmt_desc_get(id);
    }

    String name() {
        return Ffmpeg.text(descriptor().name());
    }

    boolean isFloat() {
        return has(AV_PIX_FMT_FLAG_FLOAT);
    }

    /** Whether it is RGB with fewer than 8 bits a sample, as in early AVI and QuickTime files. */
    boolean isCoarseRgb() {
        return has(AV_PIX_FMT_FLAG_RGB)
                && !has(NOT_PLAIN_SAMPLES)
                && descriptor().comp(0).depth() < 8;
    }

    boolean isBigEndian() {
        return has(AV_PIX_FMT_FLAG_BE);
    }

    /** Whether the name itself means full range, as in the formats of JPEG. */
    boolean impliesFullRange() {
        return name().startsWith("yuvj");
    }

    /** Whether it holds integer samples of one depth from 8 to 16 bits. */
    boolean hasLayout() {
        AVPixFmtDescriptor descriptor = descriptor();
        int depth = descriptor.comp(0).depth();
        return !has(NOT_PLAIN_SAMPLES)
                && depth >= 8
                && depth <= 16
                && IntStream.range(1, descriptor.nb_components())
                        .allMatch(component -> descriptor.comp(component).depth() == depth);
    }

    PixelLayout layout() {
        AVPixFmtDescriptor descriptor = descriptor();
        PixelLayout.Model colour = has(AV_PIX_FMT_FLAG_RGB) ? PixelLayout.Model.RGB : PixelLayout.Model.YUV;
        return new PixelLayout(
                descriptor.nb_components() < 3 ? PixelLayout.Model.GREY : colour,
                descriptor.comp(0).depth(),
                descriptor.log2_chroma_w(),
                descriptor.log2_chroma_h(),
                has(AV_PIX_FMT_FLAG_ALPHA));
    }

    private boolean has(int flags) {
        return (descriptor().flags() & flags) != 0;
    }
}
