package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.util.List;

/**
 * Pixels that no other frame shows.
 *
 * @param grain the deviation of the grain that they are to get, in samples
 */
public record UnseenRegion(Mask hole, float grain) {
    /** Has a spatial method fill them all, and leaves them without grain. */
    static void fill(List<UnseenRegion> guesses, Inpainter spatial, Picture result) {
        if (!guesses.isEmpty()) {
            Mask all = new Mask(result.bounds());
            guesses.forEach(each -> all.add(each.hole()));
            spatial.fill(InpaintRequest.still(result, all), result);
        }
    }

    void addGrain(InpaintRequest scene, Picture result) {
        PixelLayout layout = result.layout();
        int planes = layout.model() == PixelLayout.Model.RGB ? 3 : 1;
        if (grain < layout.greyLevel() / 8f) {
            return;
        }
        hole.forEachRun((x, y, length) -> {
            float[] speckle = PositionalRandom.grain(
                    scene.seed(), x, y, length, scene.grain().spread());
            for (Plane plane : result.planes().subList(0, planes)) {
                for (int i = 0; i < length; i++) {
                    plane.set(x + i, y, layout.quantise(plane.get(x + i, y) + grain * speckle[i]));
                }
            }
        });
    }
}
