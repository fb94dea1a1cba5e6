package dev.reelmend.detect.logo;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.AlphaMatte;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a fixed logo or date stamp within regions that the user chose, from the luma or colour edges that persist while
 * the picture changes.
 *
 * <p>The temporal median of the gradient, a usual way to estimate a static watermark, is used here only to locate
 * edges. An area that they enclose belongs to the logo if it differs from the picture outside. It is translucent, and
 * is divided out, if the picture's variation inside is attenuated as much as its lightening predicts. The rest is
 * treated as opaque and inpainted.
 */
public final class LogoDetector implements Detector {
    /** The shape is estimated once in this many frames, from every third frame within {@link #REACH}. */
    private static final int ESTIMATE_INTERVAL = 8;

    private static final int REACH = 21;
    private static final int SAMPLE_INTERVAL = 3;

    /** The gradient across two pixels that four frames in five must have, with the same sign. */
    private static final float EDGE_THRESHOLD = 5 * AnalysisLuma.LEVEL;

    private static final double OUTLIER_FRACTION = 0.2;
    private static final float WHITE = 235 * AnalysisLuma.LEVEL;

    /** Translucency can be measured only if the background's σ over time is at least this. */
    private static final float MIN_BACKGROUND_SIGMA = 4 * AnalysisLuma.LEVEL;

    /** How closely the opacities estimated from lightening and from attenuation must agree. */
    private static final float OPACITY_TOLERANCE = 0.2f;

    /** Lossy coding causes ringing for this many pixels beside an edge, at standard definition. */
    private static final float HALO = 1.7f;

    /** An enclosed area of fewer pixels, at standard definition, is too small to measure and is treated as opaque. */
    private static final float MIN_AREA = 30;

    private final List<Box> regions;

    public LogoDetector(List<Box> regions) {
        this.regions = List.copyOf(regions);
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<List<Defect>> logos = new Step<>(
                "logo shapes",
                Step.BufferRetention.NO_PLANE,
                List.of(analysis.picture().within(REACH)),
                (inputs, frame) -> frame % ESTIMATE_INTERVAL == 0 ? find(analysis, inputs, frame) : List.of());
        return new Step<>(
                "logos",
                List.of(new Step.Dependency(logos, ESTIMATE_INTERVAL - 1, 0)),
                (inputs, frame) -> inputs.get(logos, frame - frame % ESTIMATE_INTERVAL));
    }

    private List<Defect> find(AnalysisSteps analysis, StepInputs inputs, int frame) {
        List<Picture> frames = new ArrayList<>();
        for (int other = frame - REACH; other <= frame + REACH; other += SAMPLE_INTERVAL) {
            if (inputs.has(other)) {
                frames.add(inputs.get(analysis.picture(), other));
            }
        }
        Picture picture = inputs.get(analysis.picture(), frame);
        List<Defect> defects = new ArrayList<>();
        for (Box region : regions) {
            TranslucentLayer layer = TranslucentLayer.neutral(
                    opacity(
                            new RegionTimeSeries(frames, region.clippedTo(picture.bounds())),
                            AnalysisLuma.scale(picture.plane(0))),
                    WHITE,
                    picture);
            if (!layer.shape().isEmpty()) {
                defects.add(new Defect(Defect.Kind.LOGO, layer.shape(), Defect.confidenceOf(2), layer));
            }
        }
        return defects;
    }

    private static AlphaMatte opacity(RegionTimeSeries series, float scale) {
        Box region = series.region();
        Mask edges = edges(series).grown(HALO * scale, region);
        List<Mask> areas =
                new ArrayList<>(Mask.where(region, (x, y) -> !edges.has(x, y)).parts());
        Mask outside = new Mask(region);
        areas.stream().filter(area -> touchesBorder(area, region)).forEach(outside::add);
        areas.removeIf(area -> touchesBorder(area, region));
        float[] opacities = new float[region.area()];
        edges.forEach((x, y) -> opacities[region.index(x, y)] = 1);
        for (Mask area : areas) {
            float opacity = area.area() < MIN_AREA * scale * scale ? 1 : opacity(area, outside, series);
            area.forEach((x, y) -> opacities[region.index(x, y)] = opacity);
        }
        return AlphaMatte.over(region, (x, y) -> opacities[region.index(x, y)]);
    }

    /** Finds the persistent edges. One that crosses the whole region belongs to the scene, as a horizon does. */
    private static Mask edges(RegionTimeSeries series) {
        Box region = series.region();
        Mask edges = new Mask(region);
        for (int index = 0; index < series.channels(); index++) {
            int channel = index;
            for (Mask part : Mask.where(
                            region,
                            (x, y) -> isPersistent(series.gradients(channel, x, y, 1, 0))
                                    || isPersistent(series.gradients(channel, x, y, 0, 1)))
                    .parts()) {
                boolean crossing =
                        part.box().width() == region.width() || part.box().height() == region.height();
                if (part.area() > 6 && !crossing) {
                    edges.add(part);
                }
            }
        }
        return edges;
    }

    private static boolean isPersistent(float[] gradients) {
        float median = Quantiles.median(gradients, gradients.length);
        return Math.abs(median) > 2 * EDGE_THRESHOLD
                && Math.signum(median)
                                * Quantiles.of(
                                        gradients,
                                        gradients.length,
                                        median > 0 ? OUTLIER_FRACTION : 1 - OUTLIER_FRACTION)
                        > EDGE_THRESHOLD;
    }

    private static boolean touchesBorder(Mask area, Box region) {
        Box around = area.box().grown(1);
        return !around.clippedTo(region).equals(around);
    }

    /**
     * Estimates an enclosed area's opacity by comparing its border with the nearest picture outside. Returns 0 for a
     * gap in the logo, and 1 if nothing shows through.
     */
    private static float opacity(Mask area, Mask outside, RegionTimeSeries series) {
        RegionTimeSeries.Moments within = series.new Moments();
        RegionTimeSeries.Moments beyond = series.new Moments();
        area.forEach((x, y) -> {
            for (Direction4 side : Direction4.ALL) {
                int k = 1;
                while (outside.box().contains(x + k * side.dx, y + k * side.dy)
                        && !outside.has(x + k * side.dx, y + k * side.dy)
                        && !area.has(x + k * side.dx, y + k * side.dy)) {
                    k++;
                }
                if (outside.has(x + k * side.dx, y + k * side.dy)) {
                    within.add(x, y);
                    beyond.add(x + k * side.dx, y + k * side.dy);
                }
            }
        });
        float lightening = within.mean(0) - beyond.mean(0);
        boolean backgroundVaries = beyond.sigma() > MIN_BACKGROUND_SIGMA;
        float attenuation = 1 - within.sigma() / Math.max(1, beyond.sigma());
        float opacity = lightening / Math.max(1, WHITE - beyond.mean(0));
        for (int channel = 1; channel < series.channels(); channel++) {
            if (Math.abs(within.mean(channel) - (1 - Math.max(0, opacity)) * beyond.mean(channel))
                    > 2 * EDGE_THRESHOLD) {
                return 1;
            }
        }
        if (Math.abs(lightening) < 2 * EDGE_THRESHOLD
                && !within.isEmpty()
                && (!backgroundVaries || attenuation < 2 * OPACITY_TOLERANCE)) {
            return 0;
        }
        return backgroundVaries && opacity > 0 && Math.abs(opacity - attenuation) < OPACITY_TOLERANCE
                ? Math.min(1, opacity)
                : 1;
    }
}
