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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds the step that reduces grain in a frame or a field: first along the motion, and then within the picture. */
public final class GrainCorrection {
    /** How many frames each way are averaged. */
    private static final int FRAMES = 5;

    /** A picture that is compared at a reduced size uses only so many each way.  That saves time and memory. */
    private static final int FRAMES_IF_LARGE = 3;

    /** A tile that has one motion measures, with its margins, the first figure plus a power of two. That is at least the first figure, and else near the height over the second. */
    private static final int SMALLEST_TILE = 8;

    private static final int TILES_IN_HEIGHT = 32;

    /** Up to this strength, so much of the frame itself stays that one frame fewer each way will do, and blurred detail needs no restoring. */
    private static final float GENTLE = 0.5f;

    /** A plane is left as it is if it would change by less than this many grey levels, which rounding would mostly undo. */
    private static final float LEAST_CHANGE = 0.4f;

    /** In frames. */
    private static final int MEASURING_INTERVAL = 6;

    private static final Shot.Reach SINCE_MEASURED = new Shot.Reach(MEASURING_INTERVAL - 1, 0);

    /** Another frame, and the motion to it. */
    private record Reference(Picture picture, FlowEstimator.Flows flows) {
        Neighbour plane(int index) {
            float scale = 1 << AnalysisLuma.reduction(picture.width(), picture.height());
            PixelLayout layout = picture.layout();
            return new Neighbour(
                    picture.plane(index),
                    flows,
                    scale / (1 << layout.shiftX(index)),
                    scale / (1 << layout.shiftY(index)));
        }
    }

    private GrainCorrection() {}

    /** {@code strength} is the fraction of the grain that goes. The motion is that of the frames before their repair. */
    public static Step<CorrectedPicture> of(
            AnalysisSteps analysis, Box size, Step<CorrectedPicture> pictures, float strength) {
        boolean large = AnalysisLuma.reduction(size.width(), size.height()) > 0;
        int frames = (large ? FRAMES_IF_LARGE : FRAMES) - (strength <= GENTLE ? 1 : 0);
        Shot.Reach reach = new Shot.Reach(frames, frames);
        Step<Optional<List<GrainSpectrum>>> spectra = spectra(analysis, pictures);
        return new Step<>(
                "grain",
                Step.BufferRetention.OWN_PLANES,
                List.of(
                        reach.of(pictures),
                        reach.of(analysis.transition()),
                        reach.of(analysis.flows()),
                        SINCE_MEASURED.of(spectra),
                        SINCE_MEASURED.of(analysis.transition())),
                (inputs, frame) -> {
                    Shot shot = Shot.around(inputs, analysis.transition(), frame, reach);
                    List<Reference> references = references(
                            shot.own(), shot.results(inputs, pictures), shot.results(inputs, analysis.flows()));
                    CorrectedPicture own = inputs.get(pictures, frame);
                    Picture picture = own.picture();
                    Shot before = Shot.around(inputs, analysis.transition(), frame, SINCE_MEASURED);
                    List<GrainSpectrum> grain = before.results(inputs, spectra).stream()
                            .flatMap(Optional::stream)
                            .reduce((earlier, later) -> later)
                            .orElseGet(() -> measured(picture, references));
                    Picture result = picture.withColourUnfilled(inputs.allocator());
                    for (int plane = 0; plane < grain.size(); plane++) {
                        reduce(
                                picture,
                                plane,
                                references,
                                grain.get(plane),
                                strength,
                                result.plane(plane),
                                inputs.allocator());
                    }
                    float found = grain.get(picture.layout().leadPlane()).typicalVariance();
                    return own.then(
                            result,
                            Adjustment.ofGrain(
                                    (float) Math.sqrt(found) / result.layout().greyLevel()));
                });
    }

    /** Grain changes slowly along a shot, so it is measured at the start and then only in some frames. */
    private static Step<Optional<List<GrainSpectrum>>> spectra(
            AnalysisSteps analysis, Step<CorrectedPicture> pictures) {
        Shot.Reach reach = new Shot.Reach(2, 2);
        return new Step<>(
                "grain",
                Step.BufferRetention.NO_PLANE,
                List.of(reach.of(pictures), reach.of(analysis.transition()), reach.of(analysis.flows())),
                (inputs, frame) -> {
                    Shot shot = Shot.around(inputs, analysis.transition(), frame, reach);
                    int since = shot.own() == 0 ? -1 : shot.frames()[shot.own() - 1];
                    return shot.frames()[shot.own()] != frame
                                    || Math.floorDiv(since, MEASURING_INTERVAL) == frame / MEASURING_INTERVAL
                            ? Optional.empty()
                            : Optional.of(measured(
                                    inputs.get(pictures, frame).picture(),
                                    references(
                                            shot.own(),
                                            shot.results(inputs, pictures),
                                            shot.results(inputs, analysis.flows()))));
                });
    }

    private static List<GrainSpectrum> measured(Picture picture, List<Reference> references) {
        return IntStream.range(0, picture.layout().colourPlanes())
                .mapToObj(index -> GrainSpectrum.of(
                        picture.plane(index),
                        references.isEmpty() ? null : references.get(0).plane(index),
                        picture.layout()))
                .toList();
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

    private static void reduce(
            Picture picture,
            int index,
            List<Reference> references,
            GrainSpectrum grain,
            float strength,
            Plane result,
            PlaneAllocator allocator) {
        Plane plane = picture.plane(index);
        if (strength * Math.sqrt(grain.typicalVariance())
                < LEAST_CHANGE * picture.layout().greyLevel()) {
            System.arraycopy(plane.samples(), 0, result.samples(), 0, plane.samples().length);
            return;
        }
        int side = SMALLEST_TILE
                + Math.max(
                        SMALLEST_TILE,
                        Integer.highestOneBit(Math.min(picture.width(), picture.height()) / TILES_IN_HEIGHT));
        TemporalMean mean = new TemporalMean(
                plane, references.stream().map(each -> each.plane(index)).toList(), grain, side, allocator);
        new SpectralShrinkage(plane, mean, grain, strength > GENTLE).write(strength, picture.layout(), result);
    }
}
