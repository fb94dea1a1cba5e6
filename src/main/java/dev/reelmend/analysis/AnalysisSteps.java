package dev.reelmend.analysis;

import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.Optional;

/**
 * The analysis steps that all detectors and repair methods share, built on one source of pictures. They have no
 * settings.
 */
public final class AnalysisSteps {
    private final FrameSource source;
    private final Step<Plane> luma;
    private final Step<Plane> reducedLuma;
    private final Step<Optional<FramePairAnalysis>> roughPairs;
    private final Step<Optional<FramePairAnalysis>> pairs;
    private final Step<Optional<FlowEstimator.Pair>> flows;
    private final Step<Transition> transition;
    private final Step<TemporalWindow> window;

    public AnalysisSteps(FrameSource source) {
        this.source = source;
        Step<Plane> full = luma(source);
        // The reduced luma is needed for far longer than the full one, so it has planes of its own.
        Step<Plane> reduced = new Step<>(
                "pyramid",
                Step.BufferRetention.OWN_PLANES,
                List.of(full.here()),
                (inputs, frame) -> AnalysisLuma.reduced(inputs.get(full, frame), inputs.allocator(), inputs.scratch()));
        Step<Pyramid> pyramid = new Step<>(
                "pyramid",
                List.of(full.here(), reduced.here()),
                (inputs, frame) -> Pyramid.of(inputs.get(full, frame), inputs.get(reduced, frame), inputs.allocator()));
        luma = full;
        reducedLuma = reduced;
        Step<Optional<FramePairAnalysis>> rough = new Step<>(
                "motion",
                Step.BufferRetention.NO_PLANE,
                List.of(new Step.Dependency(pyramid, 1, 0)),
                (inputs, frame) -> frame == 0
                        ? Optional.empty()
                        : Optional.of(
                                FramePairAnalysis.of(inputs.get(pyramid, frame - 1), inputs.get(pyramid, frame))));
        roughPairs = rough;
        pairs = new Step<>(
                "motion",
                Step.BufferRetention.NO_PLANE,
                List.of(new Step.Dependency(pyramid, 1, 0), rough.here()),
                (inputs, frame) -> inputs.get(rough, frame)
                        .map(pair -> pair.refined(inputs.get(pyramid, frame - 1), inputs.get(pyramid, frame))));
        flows = new Step<>(
                "flow",
                Step.BufferRetention.NO_PLANE,
                List.of(new Step.Dependency(reducedLuma, 1, 0), pairs.here()),
                (inputs, frame) -> inputs.get(pairs, frame)
                        .map(pair -> FlowEstimator.of(
                                inputs.get(reducedLuma, frame - 1), inputs.get(reducedLuma, frame), pair)));
        transition = Transition.step(rough, source.givenCut());
        window = TemporalWindow.step(pairs, transition, TemporalWindow.REACH);
    }

    private static Step<Plane> luma(FrameSource source) {
        return new Step<>(
                "luma",
                Step.BufferRetention.OWN_PLANES,
                List.of(source.picture().here(), source.drawn().here()),
                (inputs, frame) -> {
                    Plane luma = AnalysisLuma.of(inputs.get(source.picture(), frame), inputs.allocator());
                    luma.bridge(inputs.get(source.drawn(), frame));
                    return luma;
                });
    }

    public FrameSource source() {
        return source;
    }

    public Step<Picture> picture() {
        return source.picture();
    }

    /**
     * The full-size luma. Pixels that the user masked are interpolated over, so that a static logo cannot bias the
     * motion.
     */
    public Step<Plane> luma() {
        return luma;
    }

    /** The luma at the size at which frames are compared with each other: see {@link AnalysisLuma#reduction}. */
    public Step<Plane> reducedLuma() {
        return reducedLuma;
    }

    /** The motion between each frame and the one before it, to a fraction of a pixel of the reduced luma. */
    public Step<Optional<FlowEstimator.Pair>> flows() {
        return flows;
    }

    /** How each frame follows the one before it. */
    public Step<Transition> transition() {
        return transition;
    }

    /** The reference frames within {@link TemporalWindow#REACH} of each frame. */
    public Step<TemporalWindow> window() {
        return window;
    }

    /** A window that extends at least {@code reach} frames to each side. A long one has rougher motion, which costs far less. */
    public Step<TemporalWindow> window(int reach) {
        return reach <= TemporalWindow.REACH ? window : TemporalWindow.step(roughPairs, transition, reach);
    }
}
