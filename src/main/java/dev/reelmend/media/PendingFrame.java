package dev.reelmend.media;

import java.io.IOException;

/** A frame that has been taken from the input, with the rest of its reading still to do. Several can be unpacked at once. */
@FunctionalInterface
public interface PendingFrame {
    /** The last part of reading a frame, which is done on the reader's thread and in the frames' order. */
    @FunctionalInterface
    interface Unpacked {
        VideoFrame get() throws IOException;
    }

    /** Must be called once, on any thread, before the reader is closed. */
    Unpacked unpack() throws IOException;
}
