package dev.reelmend.inpaint;

import dev.reelmend.picture.Picture;

/** A way to fill holes. One instance serves all threads, so it keeps no state. */
public interface Inpainter {
    /**
     * Writes the samples of the scene's holes to the result, in every colour plane, and no others. What the scene's
     * picture holds in a hole must have no influence, and that picture may be the result itself.
     */
    void fill(Scene scene, Picture result);

    /** How many frames to each side it takes picture from. */
    default int reach() {
        return 0;
    }
}
