package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.util.List;

/**
 * Pixels of a hole that no other frame shows, and that must therefore be filled spatially.
 *
 * @param grainSigma the standard deviation of the grain to add to them, in sample values
 */
public record UnseenRegion(Mask hole, float grainSigma) {
    /** Fills all the regions with a spatial method, and adds no grain. */
    static void fill(List<UnseenRegion> unseenRegions, Inpainter spatial, InpaintRequest request, Picture result) {
        if (!unseenRegions.isEmpty()) {
            Mask all = new Mask(result.bounds());
            all.add(union(unseenRegions));
            spatial.fill(request.alone(result, all), result);
        }
    }

    /** Takes at least one region. */
    static Mask union(List<UnseenRegion> regions) {
        Mask all = new Mask(regions.stream()
                .map(region -> region.hole.box())
                .reduce(Box::around)
                .orElseThrow());
        regions.forEach(region -> all.add(region.hole));
        return all;
    }

    void addGrain(InpaintRequest request, Picture result) {
        PixelLayout layout = result.layout();
        int planes = layout.model() == PixelLayout.Model.RGB ? 3 : 1;
        if (grainSigma < layout.greyLevel() / 8f) {
            return;
        }
        hole.forEachRun((x, y, length) -> {
            float[] noise = PositionalRandom.grain(
                    request.seed(), x, y, length, request.grain().spread());
            for (Plane plane : result.planes().subList(0, planes)) {
                for (int i = 0; i < length; i++) {
                    plane.set(x + i, y, layout.quantise(plane.get(x + i, y) + grainSigma * noise[i]));
                }
            }
        });
    }
}
