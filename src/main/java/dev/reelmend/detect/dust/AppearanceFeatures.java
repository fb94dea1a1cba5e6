package dev.reelmend.detect.dust;

import static dev.reelmend.detect.PortableMath.log;

import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.segment.DamageMap;
import dev.reelmend.segment.Feature;
import dev.reelmend.segment.FeaturePlanes;

/** Measures what a candidate looks like: its tone, colour, edge and opacity. */
final class AppearanceFeatures {
    /** Added to the variance of what lies behind a candidate, in squared grey levels, since grain varies too. */
    private static final float GRAIN_VARIANCE = 16;

    private final DamageMap map;
    private final FeaturePlanes planes;
    private final Plane luma;

    AppearanceFeatures(DamageMap map, FeaturePlanes planes, Plane luma) {
        this.map = map;
        this.planes = planes;
        this.luma = luma;
    }

    void measure(CandidatePixels pixels, FeatureVector features) {
        tone(pixels, features);
        edge(pixels, features);
        opacity(pixels, features);
    }

    private void tone(CandidatePixels pixels, FeatureVector features) {
        CandidatePixels.Points core = pixels.core;
        float contrast = pixels.contrast;
        float tone = core.mean(this::level);
        features.set(CandidateFeature.CONTRAST, log(contrast));
        features.set(
                CandidateFeature.BRIGHT,
                pixels.all.mean(map::error) / (pixels.all.mean((x, y) -> Math.abs(map.error(x, y))) + 0.1f));
        features.set(CandidateFeature.TONE, tone / 128 - 1);
        features.set(
                CandidateFeature.TONE_VARIATION, pixels.relative(core.mean((x, y) -> Math.abs(level(x, y) - tone))));
        features.set(
                CandidateFeature.COLOUR_ERROR,
                pixels.relative(
                        core.mean((x, y) -> PortableMath.length(map.chromaError(x, y, 0), map.chromaError(x, y, 1)))));
        features.set(
                CandidateFeature.SATURATION,
                log(0.3f
                        + core.mean((x, y) -> PortableMath.length(
                                planes.get(Feature.CHROMA, x & ~1, y & ~1),
                                planes.get(Feature.CHROMA, x | 1, y & ~1)))));
        float[] steps = new float[pixels.rim.count()];
        for (int i = 0; i < steps.length; i++) {
            steps[i] =
                    pixels.sign * (tone - level(pixels.rim.xs()[i], pixels.rim.ys()[i]));
        }
        features.set(
                CandidateFeature.SPATIAL_CONTRAST,
                pixels.relative(pixels.sign * (tone - pixels.rim.mean(this::level))));
        features.set(
                CandidateFeature.OPEN_RIM,
                pixels.rim.mean((x, y) -> pixels.sign * (tone - level(x, y)) < pixels.contrast / 4 ? 1 : 0));
        features.set(CandidateFeature.CLOSURE, pixels.relative(Quantiles.of(steps, steps.length, 0.2)));
    }

    /** Dirt lies on the film and is as sharp as the scan. What moves fast, or passes close to the lens, is blurred. */
    private void edge(CandidatePixels pixels, FeatureVector features) {
        features.set(CandidateFeature.OUTLINE_SLOPE, pixels.relative(pixels.outline.mean(this::slope)));
        features.set(CandidateFeature.ROUGHNESS, pixels.relative(pixels.core.mean(this::slope)));
        features.set(CandidateFeature.LEFT_ON_RIM, pixels.relative(pixels.sign * pixels.rim.mean(this::difference)));
    }

    /** Damage dims the detail behind it. A flash of light makes it stronger. */
    private void opacity(CandidatePixels pixels, FeatureVector features) {
        CandidatePixels.Points core = pixels.core;
        float seen = core.mean(this::level);
        float behind = seen - core.mean(this::difference);
        float variance = core.mean((x, y) -> PortableMath.square(level(x, y) - difference(x, y) - behind));
        float covariance = core.mean((x, y) -> (level(x, y) - difference(x, y) - behind) * (level(x, y) - seen));
        features.set(CandidateFeature.DETAIL_GAIN, Math.max(-1, Math.min(2, covariance / (variance + GRAIN_VARIANCE))));
        features.set(CandidateFeature.DETAIL_BEHIND, log(variance + GRAIN_VARIANCE));
        float room = pixels.sign > 0 ? 255 - behind : behind;
        features.set(CandidateFeature.OPACITY, Math.min(1.2f, pixels.contrast / Math.max(16, room)));
    }

    /** The pixel less the median of its references. */
    private float difference(int x, int y) {
        return FloatKernels.expand(planes.get(Feature.MEDIAN, x, y));
    }

    private float slope(int x, int y) {
        float across = difference(Math.min(luma.width() - 1, x + 1), y) - difference(Math.max(0, x - 1), y);
        float down = difference(x, Math.min(luma.height() - 1, y + 1)) - difference(x, Math.max(0, y - 1));
        return PortableMath.length(across, down);
    }

    private float level(int x, int y) {
        return luma.get(x, y) / (float) AnalysisLuma.LEVEL;
    }
}
