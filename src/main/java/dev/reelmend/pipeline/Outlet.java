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

    /** For how many more frames it may look at the pictures that it was given. Their planes are then used again. */
    default int framesHeld() {
        return 0;
    }

    default Outlet and(Outlet second) {
        Outlet first = this;
        return new Outlet() {
            @Override
            public void accept(Outcome outcome) throws IOException {
                first.accept(outcome);
                second.accept(outcome);
            }

            @Override
            public int framesHeld() {
                return Math.max(first.framesHeld(), second.framesHeld());
            }
        };
    }
}
