package dev.reelmend.engine;

import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.PacketIndex;
import dev.reelmend.media.VideoReader;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The length and the key frames of an input, as far as they are known. Finding them may take a reading of the whole file, so that is done in the
 * background, and only makes seeking quicker.
 */
final class FrameIndex {
    private final int estimate;
    private volatile @Nullable PacketIndex packets;
    private volatile int length = Integer.MAX_VALUE;

    FrameIndex(VideoReader reader) throws IOException {
        estimate = reader.estimatedFrames().orElse(1);
        if (reader.isStill()) {
            length = 1;
        } else if (!reader.listsItsFrames()) {
            VideoReader own = reader.reopened();
            Thread thread = new Thread(() -> build(own), "reelmend-index");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void build(VideoReader reader) {
        try (reader) {
            PacketIndex index = reader.packetIndex();
            packets = index;
            endsAt(index.frames());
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

    /** The frame from which a new reader would decode to reach this one. Until the index is there, it is taken to be the frame itself. */
    int seekTarget(int frame) {
        PacketIndex index = packets;
        return index == null ? frame : index.before(frame).map(KeyFrame::frame).orElse(0);
    }

    void skip(VideoReader reader, int frame) throws IOException {
        Optional<KeyFrame> key = Optional.ofNullable(packets).flatMap(index -> index.before(frame));
        if (key.isPresent()) {
            reader.skipTo(frame, key.get());
        } else {
            reader.skipTo(frame);
        }
    }
}
