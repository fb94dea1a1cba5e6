package dev.reelmend.engine;

import dev.reelmend.media.VideoFrame;
import dev.reelmend.repair.Repair;
import java.io.IOException;

/** Takes finished frames in order, on one thread. */
@FunctionalInterface
public interface FrameSink {
    /** One frame, before and after. */
    record FinishedFrame(int number, VideoFrame before, RestoredFrame restored) {
        public Repair.Result result() {
            return restored.repair();
        }

        public VideoFrame after() {
            return before.with(restored.picture());
        }
    }

    void accept(FinishedFrame finished) throws IOException;

    /** Returns for how many further frames the sink may still read a picture. After that, its planes are reused. */
    default int framesHeld() {
        return 0;
    }

    default FrameSink and(FrameSink second) {
        FrameSink first = this;
        return new FrameSink() {
            @Override
            public void accept(FinishedFrame finished) throws IOException {
                first.accept(finished);
                second.accept(finished);
            }

            @Override
            public int framesHeld() {
                return Math.max(first.framesHeld(), second.framesHeld());
            }
        };
    }
}
