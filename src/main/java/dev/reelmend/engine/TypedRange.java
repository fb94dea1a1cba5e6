package dev.reelmend.engine;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.util.Optional;

/** A range of frames as it was typed, with both ends included. Without a last position, it runs to the end. */
public record TypedRange(FramePosition first, Optional<FramePosition> last) {

    static TypedRange parse(String text) {
        // SubRip writes a comma before the milliseconds.
        String[] ends = text.replaceAll("(:\\d\\d),", "$1.").split("-->|[-\u2013]", -1);
        Optional<FramePosition> first = FramePosition.parse(ends[0]);
        Optional<FramePosition> last = FramePosition.parse(ends[ends.length - 1]);
        if (ends.length > 2 || first.isEmpty() || (last.isEmpty() && !ends[ends.length - 1].isBlank())) {
            throw new UsageException(
                    "--frames " + text + " is not FIRST-LAST, as in 0-99; each end is " + FramePosition.FORMS);
        }
        return new TypedRange(first.get(), last);
    }

    boolean isInNumbers() {
        return first.isNumber() && last.map(FramePosition::isNumber).orElse(true);
    }

    /** Needs no video if it {@link #isInNumbers}. */
    FrameRange inNumbers() {
        return new FrameRange(first.frameAt(1), last.map(end -> end.frameAt(1)).orElse(FrameRange.OPEN));
    }

    FrameRange in(FramePosition.Resolver video) throws IOException {
        return new FrameRange(video.frameAt(first), last.isPresent() ? video.frameAt(last.get()) : FrameRange.OPEN);
    }
}
