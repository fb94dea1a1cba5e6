package dev.reelmend.inpaint;

import dev.reelmend.picture.Picture;
import java.util.Optional;

/** An inpainting method, which fills the holes of a frame. All threads share one instance, so it keeps no state. */
public interface Inpainter {
    /**
     * Fills the request's holes in every colour plane of {@code result}, and writes no other sample. The values that
     * the request's picture has inside a hole must not affect the fill. That picture may be {@code result} itself.
     */
    void fill(InpaintRequest request, Picture result);

    /** Returns how many frames before and after the current one the method reads. */
    default int reach() {
        return 0;
    }

    /** Returns whether the method stops at the barriers that the user drew. */
    default boolean heedsBarriers() {
        return false;
    }

    /** Returns how many frames before and after the current one its {@link SecondPass} reads, or 0 if it has none. */
    default int secondPassReach() {
        return 0;
    }

    /** Fills the holes like {@link #fill}, but may return a second pass for work that needs other frames' fills. */
    default Optional<SecondPass> firstPass(InpaintRequest request, Picture result) {
        fill(request, result);
        return Optional.empty();
    }

    /** The part of one frame's fill that must wait until the frames around it are filled. */
    @FunctionalInterface
    interface SecondPass {
        /** Completes the fill. Every frame in {@code drafts} has had its first pass. */
        void finish(InpaintRequest drafts, Picture result);
    }
}
