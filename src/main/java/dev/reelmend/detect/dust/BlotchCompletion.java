package dev.reelmend.detect.dust;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.Feature;
import dev.reelmend.segment.FeaturePlanes;

/**
 * Finds the rest of a blotch that is larger than the network can see whole, by region growing: pixels connected to it that
 * have its tone, and that the nearest references lack as plainly.
 */
final class BlotchCompletion {
    /** Smaller shapes are outlined whole. This and the fractions are chosen. */
    private static final int LEAST_AREA = 150;

    /** A pixel must exceed the references by this many grey levels, and by this fraction of the blotch's contrast. */
    private static final float LEAST_LEVELS = 35;

    private static final float LEAST_EXCESS = 0.5f;

    /** It may be weaker in tone by this fraction of that contrast. */
    private static final float TONE_TOLERANCE = 0.2f;

    private BlotchCompletion() {}

    /** Returns the pixels to add, with a margin for their blurred edge; none if they are too few to matter. */
    static Mask of(Mask shape, CandidatePixels pixels, FeaturePlanes planes, Plane luma) {
        int area = shape.area();
        if (area < LEAST_AREA) {
            return Mask.NONE;
        }
        float tone = pixels.core.mean(luma::get);
        float excess = Math.max(LEAST_LEVELS, LEAST_EXCESS * pixels.contrast);
        Mask.Test belongs = (x, y) -> !shape.has(x, y)
                && pixels.sign * (tone - luma.get(x, y)) < TONE_TOLERANCE * pixels.contrast * AnalysisLuma.LEVEL
                && pixels.sign * FloatKernels.expand(planes.get(Feature.NEAR_EXCESS, x, y)) > excess;
        if (pixels.outline.mean((x, y) -> belongs.at(x, y) ? 1 : 0) < 0.04f) {
            return Mask.NONE;
        }
        Box window = shape.box().grown(2 * (int) Math.sqrt(area)).clippedTo(luma.bounds());
        Mask beside = shape.grown(1.5, window);
        Mask rest = new Mask(window);
        Mask.where(window, belongs).parts().stream()
                .filter(part -> part.overlap(beside) > 0)
                .forEach(rest::add);
        return rest.area() < area / 20 ? Mask.NONE : rest.grown(2, luma.bounds());
    }
}
