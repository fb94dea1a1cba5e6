package dev.reelmend.inpaint;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;

/** A way to fill holes. One instance serves all threads, so it keeps no state. */
public interface Inpainter {
    /**
     * Writes the samples of one hole, in every colour plane, and no others. What the scene's picture holds in any
     * hole must have no influence.
     */
    void fill(Scene scene, Mask hole, Picture result);

    /** How many frames to each side it takes picture from. */
    default int reach() {
        return 0;
    }
}
