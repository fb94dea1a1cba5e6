package dev.reelmend.correct.grain;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.FlowEstimator;
import dev.reelmend.correct.Adjustment;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Shot;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the step that reduces grain in a frame or a field: first along the motion, and then within the picture. */
public final class GrainCorrection {
    /** How many frames each way are averaged. */
    private static final int FRAMES = 5;

    /** A picture that is compared at a reduced size uses only so many each way.  That saves time and memory. */
    private static final int FRAMES_IF_LARGE = 3;

    /** A tile that has one motion is a power of two across: at least the first figure, and else near the height over the second. */
    private static final int SMALLEST_TILE = 8;

    private static final int TILES_IN_HEIGHT = 32;

    /** Another frame, and the motion to it. */
    private record Reference(Picture picture, FlowEstimator.Flows flows) {}

    private GrainCorrection() {}

    /** {@code strength} is the fraction of the grain that goes. The motion is that of the frames before their repair. */
    public static Step<CorrectedPicture> of(
            AnalysisSteps analysis, Box size, Step<CorrectedPicture> pictures, float strength) {
        int frames = AnalysisLuma.reduction(size.width(), size.height()) > 0 ? FRAMES_IF_LARGE : FRAMES;
        Shot.Reach reach = new Shot.Reach(frames, frames);
        return new Step<>(
                "grain",
                Step.BufferRetention.OWN_PLANES,
                List.of(reach.of(pictures), reach.of(analysis.transition()), reach.of(analysis.flows())),
                (inputs, frame) -> {
                    Shot shot = Shot.around(inputs, analysis.transition(), frame, reach);
                    List<Reference> references = references(
                            shot.own(), shot.results(inputs, pictures), shot.results(inputs, analysis.flows()));
                    CorrectedPicture own = inputs.get(pictures, frame);
                    Picture result = own.picture().copy(inputs.allocator());
                    float found = 0;
                    for (int plane = 0; plane < result.layout().colourPlanes(); plane++) {
                        float variance = reduce(
                                own.picture(), plane, references, strength, result.plane(plane), inputs.allocator());
                        found = plane == result.layout().leadPlane() ? variance : found;
                    }
                    return own.then(
                            result,
                            Adjustment.ofGrain(
                                    (float) Math.sqrt(found) / result.layout().greyLevel()));
                });
    }

    /** Chains the motion outwards. The nearest frames come first. */
    private static List<Reference> references(
            int own, List<CorrectedPicture> pictures, List<Optional<FlowEstimator.Pair>> flows) {
        List<Reference> references = new ArrayList<>();
        FlowEstimator.Flows back = null;
        FlowEstimator.Flows on = null;
        for (int distance = 1; distance < pictures.size(); distance++) {
            if (own - distance >= 0) {
                back = chained(back, flows.get(own - distance + 1).orElseThrow().backward());
                references.add(new Reference(pictures.get(own - distance).picture(), back));
            }
            if (own + distance < pictures.size()) {
                on = chained(on, flows.get(own + distance).orElseThrow().forward());
                references.add(new Reference(pictures.get(own + distance).picture(), on));
            }
        }
        return references;
    }

    private static FlowEstimator.Flows chained(FlowEstimator.@Nullable Flows first, FlowEstimator.Flows next) {
        return first == null
                ? next
                : new FlowEstimator.Flows(
                        first.fine().then(next.fine()), first.smooth().then(next.smooth()));
    }

    /** Returns the variance of the grain that was found. */
    private static float reduce(
            Picture picture,
            int index,
            List<Reference> references,
            float strength,
            Plane result,
            PlaneAllocator allocator) {
        PixelLayout layout = picture.layout();
        Plane plane = picture.plane(index);
        float scale = 1 << AnalysisLuma.reduction(picture.width(), picture.height());
        float scaleX = scale / (1 << layout.shiftX(index));
        float scaleY = scale / (1 << layout.shiftY(index));
        List<Neighbour> neighbours = references.stream()
                .map(each -> new Neighbour(each.picture.plane(index), each.flows, scaleX, scaleY))
                .toList();
        GrainSpectrum grain = GrainSpectrum.of(plane, neighbours.isEmpty() ? null : neighbours.get(0), layout);
        if (grain.typicalVariance() > 0 && strength > 0) {
            TemporalMean mean = TemporalMean.of(
                    plane,
                    neighbours,
                    grain,
                    Math.max(
                            SMALLEST_TILE,
                            Integer.highestOneBit(Math.min(plane.width(), plane.height()) / TILES_IN_HEIGHT)),
                    allocator);
            new SpectralShrinkage(plane, mean, grain).write(strength, layout, result);
        }
        return grain.typicalVariance();
    }
}
