package dev.reelmend.media;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * One encoded frame, stored until the output is joined.
 *
 * @param time the presentation timestamp
 * @param nominalDts the decoding timestamp before the codec's reordering delay is subtracted. For the nth packet
 *     stored, it is the time of the nth frame shown, so it equals {@code time} unless frames are reordered.
 * @param data valid only until the next packet is made
 */
public record EncodedPacket(long time, long nominalDts, long duration, boolean key, ByteBuffer data) {
    /** Receives packets in their stored order. */
    @FunctionalInterface
    public interface Sink {
        void accept(EncodedPacket packet) throws IOException;
    }

    /** Whether neither this packet nor a later one needs an earlier one, so that another run can take over here. */
    public boolean startsClosedGop() {
        return key && time == nominalDts;
    }
}
