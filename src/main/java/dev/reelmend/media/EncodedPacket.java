package dev.reelmend.media;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * One encoded frame, on its way to an output that is put together at the end.
 *
 * @param time when it is shown
 * @param turn for the nth piece stored, the time of the nth frame shown; equal to {@code time} unless frames are reordered
 * @param data valid only until the next piece is made
 */
public record EncodedPacket(long time, long turn, long duration, boolean key, ByteBuffer data) {
    /** Takes pieces in their stored order. */
    @FunctionalInterface
    public interface Sink {
        void accept(EncodedPacket piece) throws IOException;
    }

    /** Whether no later piece needs an earlier one, so that another run can take over from here. */
    public boolean opens() {
        return key && time == turn;
    }
}
