package dev.reelmend.inpaint.spatial;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;

/** Picks by the shape of each hole: a method that extrapolates for thin parts, one that copies for deep ones. */
public record ThinOrDeepInpainter(SpatialMethod thin, SpatialMethod deep) implements Inpainter {
    /** Waves fitted around a hole's edge say little further in than this many pixels. */
    private static final int DEEP = 12;

    /** A deep part reaches this far past the edge's distance, to take in its own corners. */
    private static final int CORNERS = 5;

    @Override
    public void fill(InpaintRequest scene, Picture result) {
        Box frame = result.bounds();
        Mask holes = scene.frame().holes();
        Mask shallow =
                holes.grown(1, frame).filtered((x, y) -> !holes.has(x, y)).grown(DEEP, frame);
        Mask deepParts = new Mask(frame);
        deepParts.add(holes.filtered((x, y) -> !shallow.has(x, y))
                .grown(DEEP + CORNERS, frame)
                .filtered(holes::has));
        // Thin parts go first, so that the picture they hid can guide the rest.
        if (deepParts.area() < holes.area()) {
            thin.fill(scene, result);
        }
        if (!deepParts.isEmpty()) {
            deep.fill(InpaintRequest.still(result, deepParts), result);
        }
    }
}
