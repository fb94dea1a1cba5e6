package dev.reelmend.media;

import dev.reelmend.base.FramePosition;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the frames that times and timecodes stand for. Both count from the first frame. It is not thread-safe. */
public final class FrameTimes implements FramePosition.Resolver {
    private final VideoReader reader;
    private final Consumer<String> warnings;

    /** When each frame is shown, in seconds after the first, as far as the file has been indexed. */
    private double[] starts = {};

    private boolean complete;

    public FrameTimes(VideoReader reader, Consumer<String> warnings) {
        this.reader = reader;
        this.warnings = warnings;
        complete = reader.isPictures()
                || reader.source().isStream()
                || reader.input().isY4m();
    }

    @Override
    public int frameAt(FramePosition position) throws IOException {
        double rate = reader.format().rate().value();
        int even = position.frameAt(rate);
        if (position.isNumber()) {
            return even;
        }
        if (position.isTimecode()) {
            return inOwnTimecode(position, even);
        }
        // Phones vary their frame rate, so a time is looked up among the frames' own.
        double seconds = position.secondsWithSlack();
        for (long count = Math.max(even, starts.length) + 1L;
                !complete && (starts.length == 0 || last() <= seconds);
                count *= 2) {
            starts = reader.head().frameStarts((int) Math.min(Integer.MAX_VALUE, count));
            complete = starts.length < count;
        }
        if (starts.length == 0) {
            return even;
        }
        return seconds >= last()
                ? starts.length - 1 + (int) ((seconds - last()) * rate)
                : (int) Arrays.stream(starts).filter(start -> start <= seconds).count() - 1;
    }

    private double last() {
        return starts[starts.length - 1];
    }

    /** A timecode that can only be meant as the video's own, such as 10:00:12:00 in a short reel, is taken so. */
    private int inOwnTimecode(FramePosition position, int fromFirst) throws IOException {
        Optional<FramePosition> start = reader.head().timecode();
        int own = fromFirst
                - start.map(code -> code.frameAt(reader.format().rate().value()))
                        .orElse(0);
        if (own == fromFirst || own < 0) {
            return fromFirst;
        }
        if (fromFirst >= reader.estimatedFrames().orElse(Integer.MAX_VALUE)) {
            return own;
        }
        warnings.accept(
                "%s is counted from the first frame, which makes it frame %d; in the video's own timecode it would be frame %d"
                        .formatted(position.text(), fromFirst, own));
        return fromFirst;
    }
}
