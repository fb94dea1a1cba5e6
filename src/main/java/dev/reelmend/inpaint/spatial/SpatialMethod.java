package dev.reelmend.inpaint.spatial;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Picture;

/** A method that fills holes from the picture around them. It sees only a {@link WorkingCrop}. */
public interface SpatialMethod extends Inpainter {
    /** Gives every unknown pixel a value. */
    void fill(WorkingCrop canvas);

    /** How many pixels around a hole it reads. */
    int margin();

    @Override
    default void fill(InpaintRequest scene, Picture result) {
        HoleCropper.fill(this, scene, result);
    }
}
