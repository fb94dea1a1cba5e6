package dev.reelmend.inpaint;

import dev.reelmend.picture.Picture;
import java.util.Optional;

/** A way to fill holes. One instance serves all threads, so it keeps no state. */
public interface Inpainter {
    /**
     * Writes the samples of the scene's holes to the result, in every colour plane, and no others. What the scene's
     * picture holds in a hole must have no influence, and that picture may be the result itself.
     */
    void fill(InpaintRequest scene, Picture result);

    /** How many frames to each side it takes picture from. */
    default int reach() {
        return 0;
    }

    /** Whether it stops at the barriers that the user drew. */
    default boolean heedsBarriers() {
        return false;
    }

    /** How many frames to each side its {@link SecondPass} reads; 0 if it has none. */
    default int secondPassReach() {
        return 0;
    }

    /** Fills the holes like {@link #fill}, but may leave work that needs the fills of the frames around. */
    default Optional<SecondPass> firstPass(InpaintRequest request, Picture result) {
        fill(request, result);
        return Optional.empty();
    }

    /** The rest of one frame's fill. */
    @FunctionalInterface
    interface SecondPass {
        /** The frames of the request have all had their first pass. */
        void finish(InpaintRequest drafts, Picture result);
    }
}
