package dev.reelmend.graph;

import dev.reelmend.picture.PlaneAllocator;

/** What a {@link Step} can read and allocate while it runs. */
public interface StepInputs {
    /** Whether the clip has a frame of this number. */
    boolean has(int frame);

    /** A result that the running step declared as a dependency. */
    <T> T get(Step<T> step, int frame);

    /** Allocates pooled planes, whose lifetime is set by the step's {@link Step.BufferRetention}. */
    PlaneAllocator allocator();

    /** For planes that the result does not refer to. They are reused as soon as the step has run. */
    PlaneAllocator scratch();
}
