package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.motion.Transition;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.stream.IntStream;

/** The frames around one through which a row of strokes stays as it is. */
final class Stay {
    /** How many frames to each side a row is followed. */
    static final int FOLLOWED = 8;

    static final int FEWEST_FRAMES = 5;

    static final List<Step.Need> NEEDS =
            List.of(Strokes.BRIGHTNESS.within(FOLLOWED), Analysis.TRANSITION.within(FOLLOWED));

    private final Imprint imprint;
    private final Reel reel;
    private final int frame;
    private final int first;
    private final int last;

    Stay(Imprint imprint, Reel reel, int frame) {
        this.imprint = imprint;
        this.reel = reel;
        this.frame = frame;
        first = end(-1);
        last = end(1);
    }

    private Plane luma(int other) {
        return reel.get(Strokes.BRIGHTNESS, other);
    }

    private int end(int direction) {
        int end = frame;
        while (Math.abs(end - frame) < FOLLOWED
                && reel.has(end + direction)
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
                && reel.has(past)
                && reel.get(Analysis.TRANSITION, later) != Transition.CUT
                && imprint.strengthIn(luma(past)) <= Imprint.VISIBLE;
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
        return beside.count((x, y) -> Math.abs(from.get(x, y) - to.get(x, y)) > Strokes.STEADY / 2)
                / Math.max(1f, beside.area());
    }
}
