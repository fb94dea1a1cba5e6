package dev.reelmend.seek;

import dev.reelmend.media.HeaderIndex;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.PacketIndex;
import dev.reelmend.media.VideoReader;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The length and the key frames of an input, as far as they are known. Where the header does not give them, finding them takes a reading of the
 * whole file. That is done in the background, and only makes seeking quicker.
 */
final class FrameIndex implements AutoCloseable {

    private final Optional<HeaderIndex> header;
    private final int estimate;
    private volatile @Nullable PacketIndex packets;
    private volatile int length = Integer.MAX_VALUE;

    FrameIndex(VideoReader reader) throws IOException {
        estimate = reader.estimatedFrames().orElse(1);
        boolean needsNoKeyFrames = reader.isStill() || reader.listsItsFrames();
        header = needsNoKeyFrames ? Optional.empty() : reader.headerIndex();
        if (reader.isStill()) {
            length = 1;
        } else if (!needsNoKeyFrames) {
            VideoReader own = reader.reopened();
            Thread thread = new Thread(() -> build(own), "reelmend-index");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void build(VideoReader reader) {
        try (reader) {
            Optional<KeyFrame> last = keyFrameFor(Integer.MAX_VALUE);
            if (last.isPresent()) {
                reader.skipTo(Integer.MAX_VALUE, last.get());
                endsAt(reader.position());
            } else {
                PacketIndex index = reader.packetIndex();
                packets = index;
                endsAt(index.frames());
            }
        } catch (IOException reportedWhenThatFrameIsRead) {
            // Seeking works without the index.
        }
    }

    synchronized void endsAt(int frames) {
        length = Math.min(length, frames);
    }

    /** The number of frames, or {@link Integer#MAX_VALUE} until it is known. */
    int exactLength() {
        return length;
    }

    /** The number of frames, by the header until it is known. */
    int likelyLength() {
        return length == Integer.MAX_VALUE ? estimate : length;
    }

    /** The frame from which a reader would decode to reach this one. Until the packets are indexed, it is taken to be the frame itself. */
    int seekTarget(int frame) throws IOException {
        return keyFrameFor(frame).map(KeyFrame::frame).orElse(packets == null ? frame : 0);
    }

    Optional<KeyFrame> keyFrameFor(int frame) throws IOException {
        return header.isPresent()
                ? header.get().before(frame)
                : Optional.ofNullable(packets).flatMap(index -> index.before(frame));
    }

    @Override
    public void close() {
        header.ifPresent(HeaderIndex::close);
    }
}
