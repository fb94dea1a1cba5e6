package dev.reelmend.media;

import dev.reelmend.picture.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A picture with its timestamp and duration, in the time base of its {@link VideoFormat}.
 *
 * @param sourceStill null unless it was read from a picture file
 */
public record VideoFrame(
        Picture picture, long time, long duration, @Nullable SourceStill sourceStill) {
    public VideoFrame(Picture picture, long time, long duration) {
        this(picture, time, duration, null);
    }

    public VideoFrame with(Picture other) {
        return new VideoFrame(other, time, duration, sourceStill);
    }
}
