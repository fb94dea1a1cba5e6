package dev.reelmend.inpaint.spatial;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;

/**
 * Chooses a spatial method by the depth of each hole: one that extrapolates for thin parts, and one that copies patches
 * for deep parts. The choice is this program's own, and follows no paper.
 */
public record ThinOrDeepInpainter(SpatialMethod thin, SpatialMethod deep) implements Inpainter {
    /** Extrapolation from a hole's edge predicts little beyond this depth, in pixels. */
    private static final int DEEP = 12;

    /** A deep part is grown by this many pixels more than {@link #DEEP}, so that it includes its corners. */
    private static final int CORNERS = 5;

    @Override
    public void fill(InpaintRequest request, Picture result) {
        Box frame = result.bounds();
        Mask holes = request.frame().holes();
        Mask shallow =
                holes.grown(1, frame).filtered((x, y) -> !holes.has(x, y)).grown(DEEP, frame);
        Mask deepParts = new Mask(frame);
        deepParts.add(holes.filtered((x, y) -> !shallow.has(x, y))
                .grown(DEEP + CORNERS, frame)
                .filtered(holes::has));
        // Thin parts are filled first, so that their fill can guide the deep parts.
        if (deepParts.area() < holes.area()) {
            thin.fill(request, result);
        }
        if (!deepParts.isEmpty()) {
            deep.fill(request.alone(result, deepParts), result);
        }
    }
}
