package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.PixelLayout;

/**
 * The size, pixel format, timing and colour tags that all frames of a video share.
 *
 * @param pixelFormat FFmpeg's name for how samples are stored, such as {@code yuv422p10le}
 * @param aspect the shape of one pixel
 * @param fieldOrder an {@code AVFieldOrder}
 */
public record VideoFormat(
        int width,
        int height,
        String pixelFormat,
        Rational rate,
        Rational timeBase,
        Rational aspect,
        Colour colour,
        int fieldOrder) {

    /** Players take untagged video for BT.709 if it is taller than this. */
    private static final int TALLEST_STANDARD_DEFINITION = 576;

    /** The colour tags, as FFmpeg numbers them. */
    public record Colour(int range, int primaries, int transfer, int matrix, int chromaSiting) {
        /** No tag set. */
        public static final Colour UNTAGGED = new Colour(0, 2, 2, 2, 0);
    }

    public PixelLayout layout() {
        return PixelFormat.named(pixelFormat).layout();
    }

    public boolean isInterlaced() {
        return fieldOrder > AV_FIELD_PROGRESSIVE;
    }

    public Box bounds() {
        return new Box(0, 0, width, height);
    }

    public VideoFormat withWidth(int other) {
        return new VideoFormat(other, height, pixelFormat, rate, timeBase, aspect, colour, fieldOrder);
    }

    public VideoFormat storedAs(String otherFormat, Colour otherColour) {
        return new VideoFormat(width, height, otherFormat, rate, timeBase, aspect, otherColour, fieldOrder);
    }

    /** Returns the range and matrix of its samples, with the usual defaults where tags are missing. */
    public ColourSpace colourSpace() {
        int range = colour().range();
        boolean limited =
                switch (layout().model()) {
                    case YUV -> range != AVCOL_RANGE_JPEG;
                    case GREY -> range == AVCOL_RANGE_MPEG;
                    case RGB -> false;
                };
        int matrix = colour().matrix();
        if (matrix == AVCOL_SPC_BT2020_NCL || matrix == AVCOL_SPC_BT2020_CL) {
            return new ColourSpace(limited, 0.2627f, 0.0593f);
        }
        boolean high = matrix == AVCOL_SPC_BT709
                || (matrix == AVCOL_SPC_UNSPECIFIED && height() > TALLEST_STANDARD_DEFINITION);
        return high
                ? new ColourSpace(limited, 0.2126f, 0.0722f)
                : new ColourSpace(limited, ColourSpace.JPEG.redWeight(), ColourSpace.JPEG.blueWeight());
    }
}
