package dev.reelmend.detect.dust;

import static dev.reelmend.detect.PortableMath.log;

import dev.reelmend.analysis.BoundaryMatcher;
import dev.reelmend.analysis.MotionVector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.DamageMap;
import dev.reelmend.segment.Feature;
import dev.reelmend.segment.FeaturePlanes;
import dev.reelmend.segment.SceneUnrest;
import java.util.List;

/** Measures how a candidate and the picture around it compare with the references. */
final class ReferenceFeatures {
    private final DamageMap map;
    private final FeaturePlanes planes;
    private final Plane luma;
    private final List<ShapeFeatures.Reference> references;

    /** Takes the nearest two references. */
    ReferenceFeatures(DamageMap map, FeaturePlanes planes, Plane luma, List<ShapeFeatures.Reference> references) {
        this.map = map;
        this.planes = planes;
        this.luma = luma;
        this.references = references;
    }

    void measure(Mask shape, CandidatePixels pixels, FeatureVector features) {
        unrest(shape, pixels, features);
        differences(shape.box(), pixels, features);
        disagreement(pixels, features);
        alignedOnRim(pixels, features);
    }

    /** A thing that moves must have been somewhere before, and be somewhere after. */
    private void unrest(Mask shape, CandidatePixels pixels, FeatureVector features) {
        SceneUnrest unrest = planes.active().unrest();
        float energy = shape.area() * pixels.all.mean((x, y) -> PortableMath.square(map.error(x, y))) + 1;
        int size = (int) Math.min(40, Math.sqrt(shape.area()));
        Box close = shape.box().grown(8 + size).clippedTo(map.frame());
        Box wide = shape.box().grown(40 + 2 * size).clippedTo(map.frame());
        float usual =
                unrest.disagreement(map.frame()) * wide.area() / map.frame().area();
        features.set(CandidateFeature.CLOSE_DISAGREEMENT, log(0.03f + unrest.disagreement(close) / energy));
        features.set(CandidateFeature.WIDE_DISAGREEMENT, log(0.03f + unrest.disagreement(wide) / energy));
        features.set(CandidateFeature.USUAL_DISAGREEMENT, log(0.03f + usual / energy));
        features.set(CandidateFeature.CLOSE_SPEED, log(0.5f + unrest.speed(close)));
        features.set(CandidateFeature.WIDE_SPEED, log(0.5f + unrest.speed(wide)));
    }

    /** Behind dirt the references agree with each other. Where something passes, they do not. */
    private void disagreement(CandidatePixels pixels, FeatureVector features) {
        features.set(
                CandidateFeature.INNER_UNREST,
                pixels.relative(
                        pixels.core.mean((x, y) -> levels(Feature.NEAR_HIGH, x, y) - levels(Feature.NEAR_LOW, x, y))));
        features.set(
                CandidateFeature.INNER_FAR_UNREST,
                pixels.relative(pixels.core.mean((x, y) -> Math.abs(levels(Feature.FAR_SPREAD, x, y)))));
        features.set(
                CandidateFeature.RIM_MISMATCH,
                pixels.rim.mean((x, y) -> Math.min(
                        1,
                        PortableMath.square(2
                                * Math.max(levels(Feature.NEAR_HIGH, x, y), -levels(Feature.NEAR_LOW, x, y))
                                / pixels.contrast))));
    }

    private float levels(Feature feature, int x, int y) {
        return FloatKernels.expand(planes.get(feature, x, y));
    }

    private void differences(Box box, CandidatePixels pixels, FeatureVector features) {
        features.set(CandidateFeature.NEAR_AGREEMENT, agreement(Feature.NEAR_EXCESS, pixels));
        features.set(CandidateFeature.FAR_AGREEMENT, agreement(Feature.FAR_EXCESS, pixels));
        features.set(CandidateFeature.UNALIGNED_AGREEMENT, agreement(Feature.UNALIGNED, pixels));
        features.set(
                CandidateFeature.RIM_EXCESS, logMagnitude(pixels.rim, (x, y) -> planes.get(Feature.NEAR_EXCESS, x, y)));
        features.set(
                CandidateFeature.RIM_UNREST,
                logMagnitude(
                        pixels.rim,
                        (x, y) -> planes.get(Feature.NEAR_HIGH, x, y) - planes.get(Feature.NEAR_LOW, x, y)));
        features.set(
                CandidateFeature.RIM_FAR_UNREST,
                logMagnitude(pixels.rim, (x, y) -> planes.get(Feature.FAR_SPREAD, x, y)));
        CandidatePixels.Points around = surroundings(box, pixels.core);
        features.set(
                CandidateFeature.RIM_DETAIL,
                logMagnitude(
                        pixels.rim,
                        (x, y) -> Math.abs(planes.get(Feature.RIDGE_ACROSS, x, y))
                                + Math.abs(planes.get(Feature.RIDGE_DOWN, x, y))));
        float glow = around.count() == 0 ? 0 : pixels.rim.mean(this::level) - around.mean(this::level);
        features.set(CandidateFeature.GLOW, pixels.relative(pixels.sign * glow));
        features.set(CandidateFeature.SURROUNDING_SCREENING, around.mean(map::screening));
        features.set(
                CandidateFeature.SURROUNDING_UNREST,
                logMagnitude(
                        around,
                        (x, y) -> Math.max(planes.get(Feature.NEAR_HIGH, x, y), -planes.get(Feature.NEAR_LOW, x, y))));
        features.set(
                CandidateFeature.SURROUNDING_MOTION,
                logMagnitude(around, (x, y) -> planes.get(Feature.UNALIGNED, x, y)));
    }

    private float agreement(Feature feature, CandidatePixels pixels) {
        return pixels.relative(pixels.sign * pixels.core.mean((x, y) -> levels(feature, x, y)));
    }

    private static float logMagnitude(CandidatePixels.Points points, CandidatePixels.Values values) {
        return log(0.2f + points.mean((x, y) -> Math.abs(values.at(x, y))));
    }

    /** Pixels a little way out from the core in all directions, which are not damaged themselves. */
    private CandidatePixels.Points surroundings(Box box, CandidatePixels.Points core) {
        int distance = 5 + Math.min(box.width(), Math.min(box.height(), 24)) / 2;
        int[] xs = new int[48];
        int[] ys = new int[xs.length];
        for (int i = 0; i < xs.length; i++) {
            int from = i * core.count() / xs.length;
            xs[i] = core.xs()[from] + (i % 7 - 3) * distance / 2;
            ys[i] = core.ys()[from] + ((3 * i + i / 7) % 7 - 3) * distance / 2;
        }
        return new CandidatePixels.Points(xs, ys)
                .filtered((x, y) -> map.frame().contains(x, y) && map.damaged(x, y) < 0);
    }

    /** Aligns each reference anew on the rim alone, which follows a small moving thing better than blocks do. */
    private void alignedOnRim(CandidatePixels pixels, FeatureVector features) {
        CandidatePixels.Points rim = pixels.rim;
        Box box = Box.holding(rim.xs(), rim.ys(), rim.count());
        BoundaryMatcher matcher = new BoundaryMatcher(luma, box, rim.xs(), rim.ys(), rim.count());
        MovingObjectSearch search = new MovingObjectSearch(luma, pixels);
        float[] errors = new float[2];
        float[] contrasts = new float[2];
        float[] matches = new float[2];
        float[] unmoved = new float[2];
        float rimSpeed = 0;
        float panSpeed = 0;
        for (int k = 0; k < 2; k++) {
            ShapeFeatures.Reference reference = references.get(k);
            float gain = reference.motion().gain();
            BoundaryMatcher.Match match =
                    matcher.find(reference.luma(), reference.motion().shiftsAround(box), gain);
            BoundaryMatcher.Residual residual = matcher.residual(reference.luma(), match, gain);
            MotionVector shift = new MotionVector(Math.round(match.dx()), Math.round(match.dy()));
            errors[k] = log(1 + residual.sigma() / AnalysisLuma.LEVEL);
            float difference = pixels.core.mean((x, y) ->
                    luma.get(x, y) - gain * reference.luma().nearest(x + shift.dx(), y + shift.dy()));
            contrasts[k] = pixels.relative(pixels.sign * (difference - residual.offset()) / AnalysisLuma.LEVEL);
            matches[k] = search.errorIn(reference, shift);
            unmoved[k] = search.unmovedErrorIn(reference);
            MotionVector pan = reference.motion().globalShift();
            int frames = 2 * Math.abs(reference.motion().distance());
            rimSpeed += PortableMath.length(match.dx(), match.dy()) / frames;
            panSpeed += PortableMath.length(pan.dx(), pan.dy()) / frames;
        }
        setBoth(errors, CandidateFeature.BEST_RIM_ERROR, CandidateFeature.WORST_RIM_ERROR, features);
        setBoth(contrasts, CandidateFeature.LEAST_ALIGNED_CONTRAST, CandidateFeature.MOST_ALIGNED_CONTRAST, features);
        setBoth(matches, CandidateFeature.BEST_MATCH, CandidateFeature.WORST_MATCH, features);
        setBoth(unmoved, CandidateFeature.BEST_UNMOVED_MATCH, CandidateFeature.WORST_UNMOVED_MATCH, features);
        features.set(CandidateFeature.RIM_SPEED, log(1 + rimSpeed));
        features.set(CandidateFeature.PAN_SPEED, log(1 + panSpeed));
    }

    private static void setBoth(float[] pair, CandidateFeature lower, CandidateFeature higher, FeatureVector features) {
        features.set(lower, Math.min(pair[0], pair[1]));
        features.set(higher, Math.max(pair[0], pair[1]));
    }

    private float level(int x, int y) {
        return luma.get(x, y) / (float) AnalysisLuma.LEVEL;
    }
}
