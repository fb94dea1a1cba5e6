package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.VideoFrame;
import java.io.IOException;

/** Takes finished frames in order, on one thread. */
@FunctionalInterface
interface Outlet {
    /** One frame before and after. */
    record Outcome(int number, VideoFrame before, Repair.Result result) {
        VideoFrame after() {
            return before.with(result.picture());
        }
    }

    void accept(Outcome outcome) throws IOException;

    default Outlet and(Outlet other) {
        return outcome -> {
            accept(outcome);
            other.accept(outcome);
        };
    }
}
