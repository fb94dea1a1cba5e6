package dev.reelmend.detect.dust;

import dev.reelmend.graph.Step;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/** Gives exact copies of a frame the same result. They have different far references, and would otherwise differ. */
final class RepeatedFrames {
    private static final int MOST_REPEATS = 2;

    private RepeatedFrames() {}

    /** Returns a step whose result for each frame is that of its first copy. The results must hold no planes. */
    static <T> Step<T> ofFirstCopy(Step<Plane> luma, Step<T> step) {
        return new Step<>(
                "dust",
                Step.BufferRetention.NO_PLANE,
                List.of(new Step.Dependency(step, MOST_REPEATS, 0), new Step.Dependency(luma, MOST_REPEATS, 0)),
                (inputs, frame) -> {
                    short[] own = inputs.get(luma, frame).samples();
                    int first = frame;
                    while (first > frame - MOST_REPEATS
                            && inputs.has(first - 1)
                            && Arrays.equals(own, inputs.get(luma, first - 1).samples())) {
                        first--;
                    }
                    return inputs.get(step, first);
                });
    }
}
