package dev.reelmend.media;

import dev.reelmend.base.DamagedWorkException;
import java.io.IOException;

/**
 * An output that is made in two stages. Frames are first encoded into {@link EncodedPacket}s, possibly by many runs.
 * The packets are then joined into the output without being encoded again.
 */
public interface ChunkedOutput extends AutoCloseable {
    /** The codec as a user would name it. */
    String title();

    /** Returns a hash of the encoder's setup. Packets can be joined only if they were made with the same value. */
    int setup();

    void encode(int number, VideoFrame frame, EncodedPacket.Sink sink) throws IOException;

    /** Returns for how many further frames it may still read a frame that it was given. */
    default int framesHeld() {
        return 0;
    }

    void flush(EncodedPacket.Sink sink) throws IOException;

    /** Prepares for {@link #add}. Anything that the output cannot hold causes a warning or an error here. */
    void prepare(VideoWriter.Origin origin) throws IOException;

    /** Throws {@link DamagedWorkException} if the packet refers to a file that is missing or incomplete. */
    default void check(EncodedPacket packet) throws IOException {}

    void add(EncodedPacket packet) throws IOException;

    /** Completes the output, and moves it to its final name. */
    void finish() throws IOException;

    @Override
    void close();
}
