package dev.reelmend.media;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * One encoded frame, on its way to an output that is put together at the end.
 *
 * @param time when it is shown
 * @param turn when the frame is shown that has its place in the stored order; the same unless frames are reordered
 * @param data valid only until the next piece is made
 */
public record Piece(long time, long turn, long duration, boolean key, ByteBuffer data) {
    /** Takes pieces in their stored order. */
    @FunctionalInterface
    public interface Sink {
        void accept(Piece piece) throws IOException;
    }

    /** Whether no later piece needs an earlier one, so that another run can take over from here. */
    public boolean opens() {
        return key && time == turn;
    }
}
