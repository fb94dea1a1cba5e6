package dev.reelmend.media;

import dev.reelmend.picture.Picture;

/** A picture with its timestamp and duration, in the time base of its {@link VideoFormat}. */
public record VideoFrame(Picture picture, long time, long duration) {
    public VideoFrame with(Picture other) {
        return new VideoFrame(other, time, duration);
    }
}
