package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_CL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_FCC;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RESERVED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_SMPTE240M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.av_color_space_name;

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

    /** The format of a part. A player guesses an untagged matrix from the height, so it is tagged if that guess would change. */
    public VideoFormat cropped(Box part) {
        VideoFormat smaller =
                new VideoFormat(part.width(), part.height(), pixelFormat, rate, timeBase, aspect, colour, fieldOrder);
        return layout().model() != PixelLayout.Model.YUV || smaller.effectiveMatrix() == effectiveMatrix()
                ? smaller
                : smaller.storedAs(
                        pixelFormat,
                        new Colour(
                                colour.range(),
                                colour.primaries(),
                                colour.transfer(),
                                effectiveMatrix(),
                                colour.chromaSiting()));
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
        return switch (effectiveMatrix()) {
            case AVCOL_SPC_BT709 -> new ColourSpace(limited, 0.2126f, 0.0722f);
            case AVCOL_SPC_BT2020_NCL, AVCOL_SPC_BT2020_CL -> new ColourSpace(limited, 0.2627f, 0.0593f);
            case AVCOL_SPC_SMPTE240M -> new ColourSpace(limited, 0.212f, 0.087f);
            case AVCOL_SPC_FCC -> new ColourSpace(limited, 0.30f, 0.11f);
            default -> new ColourSpace(limited, ColourSpace.JPEG.redWeight(), ColourSpace.JPEG.blueWeight());
        };
    }

    /** The matrix that a player uses. BT.601 has two numbers, and this gives one of them. */
    int effectiveMatrix() {
        return switch (colour.matrix()) {
            case AVCOL_SPC_UNSPECIFIED -> height > TALLEST_STANDARD_DEFINITION ? AVCOL_SPC_BT709 : AVCOL_SPC_BT470BG;
            case AVCOL_SPC_SMPTE170M, AVCOL_SPC_RGB, AVCOL_SPC_RESERVED -> AVCOL_SPC_BT470BG;
            default -> colour.matrix();
        };
    }

    /** Whether its {@link #colourSpace} describes it. That of YCgCo, ICtCp or constant luminance is only a stand-in. */
    boolean hasPlainMatrix() {
        return layout().model() != PixelLayout.Model.YUV
                || colour.matrix() <= AVCOL_SPC_SMPTE240M
                || colour.matrix() == AVCOL_SPC_BT2020_NCL;
    }

    String unconvertedMatrix(String output) {
        return "the input's colour matrix, %s, cannot be converted for %s, so its colours change; FFV1 in .mkv keeps them"
                .formatted(Ffmpeg.text(av_color_space_name(colour.matrix())), output);
    }
}
