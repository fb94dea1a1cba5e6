package dev.reelmend.inpaint.spatial;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Picture;

/** An inpainting method that fills holes from the pixels around them. It sees only a {@link WorkingCrop}. */
public interface SpatialMethod extends Inpainter {
    /** Gives every unknown pixel a value. */
    void fill(WorkingCrop crop);

    /** Returns how many pixels around a hole the method reads. */
    int margin();

    @Override
    default void fill(InpaintRequest request, Picture result) {
        HoleCropper.fill(this, request, result);
    }
}
