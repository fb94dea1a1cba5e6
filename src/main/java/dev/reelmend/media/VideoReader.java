package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a video, a sequence of pictures or a single picture in its own pixel layout. Only palette, 1-bit, high-colour
 * and floating-point ({@link ExrSamples}) pictures are converted. It is not thread-safe.
 */
public abstract sealed class VideoReader implements AutoCloseable permits FileVideoReader, SequenceReader {
    VideoReader() {}

    /** Loads FFmpeg before it is needed. */
    public static void loadAhead() {
        try {
            Ffmpeg.load();
        } catch (IOException reportedOnOpening) {
            // Opening a file tries again, and reports the failure.
        }
    }

    public static VideoReader open(MediaPath source, int threads) throws IOException {
        return open(source, ReadOptions.strict(threads));
    }

    /** Opens the input and decodes its first frame, so that one that cannot be read fails here. */
    public static VideoReader open(MediaPath source, ReadOptions readOptions) throws IOException {
        if (source.isSequence()) {
            return new SequenceReader(source, readOptions);
        }
        if (readOptions.rate() != null) {
            throw new UsageException(
                    "--fps is for a sequence of pictures; " + source.asInput() + " keeps its own timing");
        }
        return FileVideoReader.of(source, readOptions);
    }

    /** Returns another reader of the same input, at its start. A folder is not listed again. */
    public abstract VideoReader reopened() throws IOException;

    public abstract VideoFormat format();

    /** Whether the input is a single picture rather than a video, however short. */
    public abstract boolean isStill();

    /** How many frames the header promises. Good for a progress bar, not for counting. */
    public abstract OptionalInt estimatedFrames();

    /** The number of the frame that {@link #read} gives next. */
    public abstract int position();

    /** Passes over frames until that number is next or the video ends, by seeking where that is exact. */
    public abstract void skipTo(int number) throws IOException;

    /** Like {@link #skipTo(int)}, from a key frame at or before it that an earlier {@link #packetIndex} found. */
    public void skipTo(int number, KeyFrame known) throws IOException {
        skipTo(number);
    }

    /**
     * Moves to any frame, even an earlier one, from a key frame at or before it. The times of later frames may then be wrong.
     *
     * @param known not needed if the input {@link #listsItsFrames}
     * @return false if it cannot, after which the reader is of no more use
     */
    public abstract boolean seek(int number, Optional<KeyFrame> known) throws IOException;

    /** Whether the header gives the count and the place of every frame, so that seeking needs no {@link #packetIndex}. */
    public abstract boolean listsItsFrames() throws IOException;

    /** The container's own index, if it numbers the key frames beyond doubt. The caller closes it. */
    public Optional<HeaderIndex> headerIndex() throws IOException {
        return Optional.empty();
    }

    /** Counts the frames and finds the key frames, without decoding where that is exact. */
    public abstract PacketIndex packetIndex() throws IOException;

    /** Moves past the next frame, and returns the work that makes its picture. It is null at the end. */
    public abstract @Nullable PendingFrame begin(PlaneAllocator allocator) throws IOException;

    /** The next frame, or null at the end. */
    public final @Nullable VideoFrame read(PlaneAllocator allocator) throws IOException {
        PendingFrame pending = begin(allocator);
        return pending == null ? null : pending.unpack().get();
    }

    /** Returns the next frame with its planes on the heap, or null at the end. */
    public final @Nullable VideoFrame read() throws IOException {
        return read(PlaneAllocator.HEAP);
    }

    /** Whether a frame may show another frame's picture, because its own cannot be read. */
    public boolean isHeld(int frame) {
        return false;
    }

    /** The files, if it is a sequence. */
    public Optional<Sequence> sequence() {
        return Optional.empty();
    }

    /** How a viewer turns the stored samples, by a picture's orientation tag or a video's display matrix. */
    public Orientation orientation() {
        return isPictures() ? tags().orientation : head().sideData().orientation();
    }

    /** When a timestamp of this input is reached, in seconds from the start of a whole output. */
    public double secondsAt(long time) {
        return time * format().timeBase().value() - input().startSeconds();
    }

    /** Whether the frames come from picture files. */
    public boolean isPictures() {
        return head().isStill();
    }

    /** Whether the samples are the 16-bit codes of floating-point {@link ExrSamples}. */
    public boolean isFloat() {
        return head().holdsFloats();
    }

    /** Whether the pictures' header says that their samples are logarithmic. */
    public boolean isLogarithmic() {
        return tags().isLogarithmic();
    }

    /** Whether it is a HEIC or AVIF picture. FFmpeg reads one as a video of one frame, without its colour profile. */
    public boolean isHeif() {
        return input().brand().matches("hei[cx]|mif1|avif");
    }

    abstract MediaPath source();

    /** Returns the reader of the file that defines the format: the video, or a sequence's first picture. */
    abstract FileVideoReader head();

    StillTags tags() {
        return head().stillTags();
    }

    Demuxer input() {
        return head().demuxer();
    }

    @Override
    public abstract void close();
}
