package dev.reelmend.inpaint;

import dev.reelmend.picture.Picture;

/** A method that fills holes from the picture around them. It sees only a {@link Canvas}. */
public interface SpatialMethod extends Inpainter {
    /** Gives every unknown pixel a value. */
    void fill(Canvas canvas);

    /** How many pixels around a hole it reads. */
    int margin();

    @Override
    default void fill(Scene scene, Picture result) {
        Cropping.fill(this, scene, result);
    }
}
