package dev.reelmend.media;

import static java.util.Objects.requireNonNull;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.media.still.UnsupportedLayoutException;
import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Sequence} as a video. */
final class SequenceReader extends VideoReader {
    private static final String REMEDY = "; restore it or pass --gaps hold";

    private static final int PROBES = 4;

    private final MediaPath source;
    private final ReadOptions readOptions;
    private final Sequence sequence;
    private final FileVideoReader head;
    private final VideoFormat format;

    /** The last frame that was read, unless the reader has jumped since. */
    private @Nullable VideoFrame previous;

    private int position;
    private final AtomicBoolean warnedOfOrientation = new AtomicBoolean();

    SequenceReader(MediaPath source, ReadOptions readOptions) throws IOException {
        this.source = source;
        this.readOptions = readOptions;
        sequence = Sequence.of(source.path());
        for (int frame = 0; frame < sequence.frames() && !readOptions.holdGaps(); frame++) {
            Optional<String> fault = sequence.fault(frame);
            if (fault.isPresent()) {
                throw new IOException(fault.get() + REMEDY);
            }
        }
        head = widest(firstReadable());
        VideoFormat still = head.format();
        Rational rate = readOptions.rate() != null
                ? readOptions.rate()
                : Rational.rate(still.rate().value()).orElse(FileVideoReader.FILM_RATE);
        format = new VideoFormat(
                still.width(),
                still.height(),
                still.pixelFormat(),
                rate,
                rate.inverse(),
                still.aspect(),
                still.colour(),
                still.fieldOrder());
    }

    private SequenceReader(SequenceReader other) throws IOException {
        source = other.source;
        readOptions = other.readOptions;
        sequence = other.sequence;
        format = other.format;
        head = FileVideoReader.of(other.head.source(), ReadOptions.strict(1));
    }

    @Override
    public VideoReader reopened() throws IOException {
        return new SequenceReader(this);
    }

    @Override
    public boolean seek(int number, Optional<KeyFrame> known) {
        position = Math.min(number, sequence.frames());
        previous = null;
        return true;
    }

    @Override
    public boolean listsItsFrames() {
        return true;
    }

    /** If the first picture may have been saved with less than the others have, looks at some of those. */
    private FileVideoReader widest(FileVideoReader first) {
        FileVideoReader widest = first;
        List<Path> files = List.copyOf(sequence.files().values());
        for (int i = 1; i <= PROBES && widest.mayBeReduced(); i++) {
            try {
                FileVideoReader other = FileVideoReader.of(
                        new MediaPath(files.get(i * (files.size() - 1) / PROBES)), ReadOptions.strict(1));
                boolean wider =
                        !other.format().layout().equals(widest.format().layout()) && canWiden(widest, other.format());
                (wider ? widest : other).close();
                widest = wider ? other : widest;
            } catch (IOException reportedWhenItsTurnComes) {
                // The search goes on.
            }
        }
        return widest;
    }

    private static boolean canWiden(FileVideoReader reader, VideoFormat to) {
        return reader.mayBeReduced()
                && reader.format().bounds().equals(to.bounds())
                && PictureWidening.isPossible(reader.format().layout(), to.layout());
    }

    private FileVideoReader firstReadable() throws IOException {
        for (Iterator<Path> files = sequence.files().values().iterator(); ; ) {
            try {
                return FileVideoReader.of(new MediaPath(files.next()), ReadOptions.strict(1));
            } catch (IOException e) {
                if (!readOptions.holdGaps() || !files.hasNext()) {
                    throw e;
                }
            }
        }
    }

    @Override
    public @Nullable PendingFrame begin(PlaneAllocator allocator) {
        if (position == sequence.frames()) {
            return null;
        }
        int number = position++;
        return () -> {
            try {
                // A picture may be repeated over a gap of any length, so it cannot use pooled planes.
                VideoFrame frame = decode(number, readOptions.holdGaps() ? PlaneAllocator.HEAP : allocator);
                return () -> numbered(frame, number);
            } catch (IOException e) {
                return () -> numbered(heldInstead(number, e), number);
            }
        };
    }

    private VideoFrame numbered(VideoFrame frame, int number) {
        previous = frame;
        return new VideoFrame(frame.picture(), number, 1, frame.sourceStill());
    }

    private VideoFrame heldInstead(int number, IOException failure) throws IOException {
        if (!readOptions.holdGaps()) {
            throw failure instanceof UnsupportedLayoutException
                    ? failure
                    : new IOException(failure.getMessage() + REMEDY, failure);
        }
        readOptions.warnings().accept(failure.getMessage() + "; the picture beside it is held");
        return previous != null ? previous : substitute(number);
    }

    /** Returns the nearest readable picture before this one, or else the first readable one. */
    private VideoFrame substitute(int frame) throws IOException {
        for (long number :
                sequence.files().headMap(sequence.number(frame), false).descendingKeySet()) {
            try {
                return decode((int) (number - sequence.number(0)), PlaneAllocator.HEAP);
            } catch (IOException alsoUnreadable) {
                // The search goes on.
            }
        }
        return decode(head.source().path(), PlaneAllocator.HEAP);
    }

    private VideoFrame decode(int frame, PlaneAllocator allocator) throws IOException {
        Optional<String> fault = sequence.fault(frame);
        if (fault.isPresent()) {
            throw new IOException(fault.get());
        }
        return decode(sequence.file(frame), allocator);
    }

    private VideoFrame decode(Path file, PlaneAllocator allocator) throws IOException {
        try (FileVideoReader reader = FileVideoReader.of(new MediaPath(file), ReadOptions.strict(1))) {
            VideoFormat found = reader.format();
            if (reader.orientation() != orientation() && !warnedOfOrientation.getAndSet(true)) {
                readOptions
                        .warnings()
                        .accept(
                                file
                                        + " has another orientation tag than the first scan; a video output turns all scans as the first");
            }
            if (!found.layout().equals(format.layout()) && canWiden(reader, format)) {
                VideoFrame frame = requireNonNull(reader.read());
                return frame.with(PictureWidening.to(format.layout(), frame.picture()));
            }
            if (found.width() != format.width()
                    || found.height() != format.height()
                    || !found.layout().equals(format.layout())
                    || reader.isFloat() != isFloat()) {
                throw new IOException("%s is %dx%d %s, but the sequence is %dx%d %s"
                        .formatted(
                                file,
                                found.width(),
                                found.height(),
                                found.pixelFormat(),
                                format.width(),
                                format.height(),
                                format.pixelFormat()));
            }
            return requireNonNull(reader.read(allocator));
        }
    }

    @Override
    public boolean isHeld(int frame) {
        if (!readOptions.holdGaps() || frame < 0 || frame >= sequence.frames()) {
            return false;
        }
        try {
            decode(frame, PlaneAllocator.HEAP);
            return false;
        } catch (IOException unreadable) {
            return true;
        }
    }

    @Override
    public void skipTo(int number) {
        if (number > position) {
            position = Math.min(number, sequence.frames());
            previous = null;
        }
    }

    @Override
    public PacketIndex packetIndex() {
        return new PacketIndex(sequence.frames(), List.of());
    }

    @Override
    public VideoFormat format() {
        return format;
    }

    @Override
    public boolean isStill() {
        return false;
    }

    @Override
    public OptionalInt estimatedFrames() {
        return OptionalInt.of(sequence.frames());
    }

    @Override
    public int position() {
        return position;
    }

    @Override
    public Optional<Sequence> sequence() {
        return Optional.of(sequence);
    }

    @Override
    MediaPath source() {
        return source;
    }

    @Override
    FileVideoReader head() {
        return head;
    }

    @Override
    public void close() {
        head.close();
    }
}
