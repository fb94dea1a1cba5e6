package dev.reelmend.media;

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

    VideoFormat storedAs(String otherFormat, Colour otherColour) {
        return new VideoFormat(width, height, otherFormat, rate, timeBase, aspect, otherColour, fieldOrder);
    }
}
