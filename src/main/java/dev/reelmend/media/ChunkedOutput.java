package dev.reelmend.media;

import dev.reelmend.base.DamagedWorkException;
import java.io.IOException;

/**
 * An output made in two steps: frames become {@link EncodedPacket}s, which may come from many runs, and then the pieces become
 * the output with no further encoding.
 */
public interface ChunkedOutput extends AutoCloseable {
    /** The codec as a user would name it. */
    String title();

    /** Pieces fit together only if they were made under the same value of this. */
    int setup();

    void encode(int number, VideoFrame frame, EncodedPacket.Sink sink) throws IOException;

    /** For how many more frames it may look at one that it was given. */
    default int framesHeld() {
        return 0;
    }

    void flush(EncodedPacket.Sink sink) throws IOException;

    /** Gets ready to {@link #add}. Whatever the output cannot hold is told or refused here. */
    void prepare(VideoWriter.Origin origin) throws IOException;

    /** Fails with a {@link DamagedWorkException} if something outside the piece, which it stands for, is not whole. */
    default void check(EncodedPacket piece) throws IOException {}

    void add(EncodedPacket piece) throws IOException;

    /** Gives the output its name. */
    void finish() throws IOException;

    @Override
    void close();
}
