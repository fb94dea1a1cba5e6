package dev.reelmend.detect.text;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tracks a row of strokes backwards and forwards from one frame, to find the range of frames in which it is unchanged.
 */
final class TextPersistence {
    /** How many frames a row is tracked in each direction. */
    static final int REACH = 8;

    static final int MIN_FRAMES = 5;

    private final TextSignature signature;
    private final NearbyFrames nearby;
    private final int frame;
    private final int first;
    private final int last;

    TextPersistence(TextSignature signature, NearbyFrames nearby, int frame) {
        this.signature = signature;
        this.nearby = nearby;
        this.frame = frame;
        first = end(-1);
        last = end(1);
    }

    private Plane luma(int other) {
        return nearby.brightnessOf(other);
    }

    private int end(int direction) {
        int end = frame;
        while (Math.abs(end - frame) < REACH
                && nearby.has(end + direction)
                && signature.isUnchanged(luma(frame), luma(end + direction))) {
            end += direction;
        }
        return end;
    }

    int length() {
        return last - first + 1;
    }

    /** The brightness of every second frame of the range. */
    List<Plane> frames() {
        return IntStream.iterate(first, other -> other <= last, other -> other + 2)
                .mapToObj(this::luma)
                .toList();
    }

    /** Whether the row is absent just beyond either end of the range, with no cut to explain that. */
    boolean startsOrEndsAbruptly() {
        return isGone(first - 1, first) || isGone(last + 1, last + 1);
    }

    private boolean isGone(int past, int later) {
        return Math.abs(past - frame) <= REACH
                && nearby.has(past)
                && !nearby.beginsShot(later)
                && signature.strengthIn(luma(past)) <= TextSignature.MIN_VISIBLE_STRENGTH;
    }

    /** The mean change of the ink from the first frame to the last, in luma units. */
    float inkChange() {
        return signature.change(luma(first), luma(last));
    }

    /** The fraction of the pixels right beside a shape that change from the first frame to the last. */
    float changeBeside(Mask shape) {
        Plane from = luma(first);
        Plane to = luma(last);
        Mask beside = shape.grown(2, from.bounds()).filtered((x, y) -> !shape.has(x, y));
        return beside.count((x, y) -> Math.abs(from.get(x, y) - to.get(x, y)) > StrokeFilter.CODING_TOLERANCE / 2)
                / Math.max(1f, beside.area());
    }
}
