package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.engine.FrameRange;

/**
 * A frame, and how the page wants it.
 *
 * @param shrink the side of the squares of pixels that are averaged, which is a power of two. It is 1 except in playback.
 */
record FrameView(int frame, ViewingCurve curve, int shrink) {
    static final int LARGEST_SHRINK = 16;

    static FrameView of(Json call) throws JsonFormatException {
        return new FrameView(
                call.get("frame").whole(0, FrameRange.OPEN),
                call.get("curve").isPresent()
                        ? ViewingCurve.named(call.get("curve").text())
                        : ViewingCurve.PLAIN,
                call.get("shrink").isPresent()
                        ? Integer.highestOneBit(call.get("shrink").whole(1, LARGEST_SHRINK))
                        : 1);
    }
}
