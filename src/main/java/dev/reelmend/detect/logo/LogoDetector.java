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
 * Finds a fixed logo or date stamp in regions that the user chose, as the edges, of brightness or of colour,
 * that stay while the picture changes.
 *
 * <p>What those edges enclose belongs to it if it differs from the picture outside. A light area through which the
 * picture's changes show as weakly as its lightening predicts is translucent, and is divided out. The rest is lost.
 */
public final class LogoDetector implements Detector {
    /** The shape is worked out at every so many frames, from every third frame within a reach. */
    private static final int KEY_EVERY = 8;

    private static final int REACH = 21;
    private static final int SAMPLE_EVERY = 3;

    /** The step across two pixels that four frames in five must show, in one direction. */
    private static final float EDGE = 5 * AnalysisLuma.LEVEL;

    private static final double DISSENT = 0.2;
    private static final float WHITE = 235 * AnalysisLuma.LEVEL;

    /** The picture must vary by this much to show through, and then within this of what is predicted. */
    private static final float LIVELY = 4 * AnalysisLuma.LEVEL;

    private static final float AGREED = 0.2f;

    /** Lossy coding rings for this many pixels beside an edge, at standard definition. */
    private static final float HALO = 1.7f;

    /** An enclosed area of fewer pixels, at standard definition, is too small to be measured and counts as lost. */
    private static final float POCKET = 30;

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
                (inputs, frame) -> frame % KEY_EVERY == 0 ? find(analysis, inputs, frame) : List.of());
        return new Step<>(
                "logos",
                List.of(new Step.Dependency(logos, KEY_EVERY - 1, 0)),
                (inputs, frame) -> inputs.get(logos, frame - frame % KEY_EVERY));
    }

    private List<Defect> find(AnalysisSteps analysis, StepInputs inputs, int frame) {
        List<Picture> frames = new ArrayList<>();
        for (int other = frame - REACH; other <= frame + REACH; other += SAMPLE_EVERY) {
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

    private static AlphaMatte opacity(RegionTimeSeries stack, float scale) {
        Box region = stack.region();
        Mask edges = edges(stack).grown(HALO * scale, region);
        List<Mask> areas =
                new ArrayList<>(Mask.where(region, (x, y) -> !edges.has(x, y)).parts());
        Mask outside = new Mask(region);
        areas.stream().filter(area -> reachesEdge(area, region)).forEach(outside::add);
        areas.removeIf(area -> reachesEdge(area, region));
        float[] opacities = new float[region.area()];
        edges.forEach((x, y) -> opacities[region.index(x, y)] = 1);
        for (Mask area : areas) {
            float opacity = area.area() < POCKET * scale * scale ? 1 : opacity(area, outside, stack);
            area.forEach((x, y) -> opacities[region.index(x, y)] = opacity);
        }
        return AlphaMatte.over(region, (x, y) -> opacities[region.index(x, y)]);
    }

    /** An edge that runs out of the region on two sides is the scene's, such as a horizon. */
    private static Mask edges(RegionTimeSeries stack) {
        Box region = stack.region();
        Mask edges = new Mask(region);
        for (int index = 0; index < stack.channels(); index++) {
            int channel = index;
            for (Mask part : Mask.where(
                            region,
                            (x, y) ->
                                    lasts(stack.steps(channel, x, y, 1, 0)) || lasts(stack.steps(channel, x, y, 0, 1)))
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

    private static boolean lasts(float[] steps) {
        float median = Quantiles.median(steps, steps.length);
        return Math.abs(median) > 2 * EDGE
                && Math.signum(median) * Quantiles.of(steps, steps.length, median > 0 ? DISSENT : 1 - DISSENT) > EDGE;
    }

    private static boolean reachesEdge(Mask area, Box region) {
        Box around = area.box().grown(1);
        return !around.clippedTo(region).equals(around);
    }

    /** Compares the rim of an enclosed area with the nearest picture outside: 0 for a gap, 1 if nothing shows through. */
    private static float opacity(Mask area, Mask outside, RegionTimeSeries stack) {
        RegionTimeSeries.Moments within = stack.new Moments();
        RegionTimeSeries.Moments beyond = stack.new Moments();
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
        boolean lively = beyond.sigma() > LIVELY;
        float hidden = 1 - within.sigma() / Math.max(1, beyond.sigma());
        float opacity = lightening / Math.max(1, WHITE - beyond.mean(0));
        for (int channel = 1; channel < stack.channels(); channel++) {
            if (Math.abs(within.mean(channel) - (1 - Math.max(0, opacity)) * beyond.mean(channel)) > 2 * EDGE) {
                return 1;
            }
        }
        if (Math.abs(lightening) < 2 * EDGE && !within.isEmpty() && (!lively || hidden < 2 * AGREED)) {
            return 0;
        }
        return lively && opacity > 0 && Math.abs(opacity - hidden) < AGREED ? Math.min(1, opacity) : 1;
    }
}
