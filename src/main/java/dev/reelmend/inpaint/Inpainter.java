package dev.reelmend.inpaint;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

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

    /** Returns how many frames apart those are that {@link #firstPassBetween} builds on, or 1 if every frame is filled anew. */
    default int keyInterval() {
        return 1;
    }

    /** The first pass of a frame that lies between two key frames, whose own first passes are done. */
    default Optional<SecondPass> firstPassBetween(InpaintRequest request, List<KeyDraft> keys, Picture result) {
        return firstPass(request, result);
    }

    /** A key frame after its first pass, as a source without holes, and the pixels that await its second pass. */
    record KeyDraft(InpaintRequest.Source source, Mask unfinished) {}

    /** The part of one frame's fill that must wait until the frames around it are filled, and the pixels that it writes. */
    record SecondPass(Mask pixels, BiConsumer<InpaintRequest, Picture> work) {
        /** Completes the fill. Every frame in {@code drafts} has had its first pass. */
        public void finish(InpaintRequest drafts, Picture result) {
            work.accept(drafts, result);
        }
    }
}
