package dev.reelmend.detect.text;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.stream.IntStream;

/** The frames around one through which a row of strokes stays as it is. */
final class TextPersistence {
    /** How many frames to each side a row is followed. */
    static final int FOLLOWED = 8;

    static final int FEWEST_FRAMES = 5;

    private final TextSignature imprint;
    private final NearbyFrames nearby;
    private final int frame;
    private final int first;
    private final int last;

    TextPersistence(TextSignature imprint, NearbyFrames nearby, int frame) {
        this.imprint = imprint;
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
        while (Math.abs(end - frame) < FOLLOWED
                && nearby.has(end + direction)
                && imprint.isUnchanged(luma(frame), luma(end + direction))) {
            end += direction;
        }
        return end;
    }

    int length() {
        return last - first + 1;
    }

    /** Every other one of them. */
    List<Plane> frames() {
        return IntStream.iterate(first, other -> other <= last, other -> other + 2)
                .mapToObj(this::luma)
                .toList();
    }

    /** Whether it is gone just past either end, with no cut to explain that. */
    boolean isSudden() {
        return isGone(first - 1, first) || isGone(last + 1, last + 1);
    }

    private boolean isGone(int past, int later) {
        return Math.abs(past - frame) <= FOLLOWED
                && nearby.has(past)
                && !nearby.beginsShot(later)
                && imprint.strengthIn(luma(past)) <= TextSignature.VISIBLE;
    }

    /** The mean change of its ink from the first frame to the last, in luma units. */
    float unrest() {
        return imprint.change(luma(first), luma(last));
    }

    /** The share of the picture right beside a shape that changes from the first frame to the last. */
    float changeBeside(Mask shape) {
        Plane from = luma(first);
        Plane to = luma(last);
        Mask beside = shape.grown(2, from.bounds()).filtered((x, y) -> !shape.has(x, y));
        return beside.count((x, y) -> Math.abs(from.get(x, y) - to.get(x, y)) > StrokeFilter.STEADY / 2)
                / Math.max(1f, beside.area());
    }
}
