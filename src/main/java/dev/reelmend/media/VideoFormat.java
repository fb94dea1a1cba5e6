package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;

/**
 * What holds for every frame of a video.
 *
 * @param pixelFormat FFmpeg's name for how samples are stored, such as {@code yuv422p10le}
 * @param aspect the shape of one pixel
 * @param fieldOrder an {@code AVFieldOrder}
 */
public record VideoFormat(
        int width,
        int height,
        String pixelFormat,
        Ratio rate,
        Ratio timeBase,
        Ratio aspect,
        Colour colour,
        int fieldOrder) {

    /** The colour tags, as FFmpeg numbers them. */
    public record Colour(int range, int primaries, int transfer, int matrix, int chromaSiting) {
        /** No tag set. */
        public static final Colour UNTAGGED = new Colour(0, 2, 2, 2, 0);
    }

    public Layout layout() {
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
}
