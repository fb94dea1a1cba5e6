package dev.reelmend.detect.dust;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.DamageMap;
import dev.reelmend.segment.DamageNetwork;
import dev.reelmend.segment.FeaturePlanes;
import dev.reelmend.segment.FeatureSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the steps that run the network on each frame, and measure the candidates that it proposes. */
public final class CandidateSource {
    /** A frame's map, and its candidates from left to right. */
    public record Found(DamageMap map, List<Candidate> candidates) {}

    /** Candidates are compared with those of references up to this many frames away. */
    private static final int CONTEXT_REACH = 2;

    private CandidateSource() {}

    /** The translucent layers of the earlier defects are lifted before the network looks. */
    public static Step<Found> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        FeatureSource features = new FeatureSource(analysis, earlier);
        List<Step.Dependency> dependencies = new ArrayList<>(features.dependencies());
        dependencies.add(analysis.reducedLuma().within(FeatureSource.REACH));
        Step<Found> proposed = new Step<>(
                "damage map",
                Step.BufferRetention.NO_PLANE,
                dependencies,
                (inputs, frame) -> features.at(inputs, frame)
                        .map(planes -> propose(analysis, planes, inputs, frame))
                        .orElseGet(() -> new Found(
                                DamageMap.blank(inputs.get(analysis.reducedLuma(), frame)
                                        .bounds()),
                                List.of())));
        return new Step<>(
                "candidates",
                Step.BufferRetention.NO_PLANE,
                List.of(proposed.within(CONTEXT_REACH), analysis.window().here()),
                (inputs, frame) -> inContext(proposed, nearestTwo(analysis, inputs, frame), inputs, frame));
    }

    /** Completes the candidates' features by a {@link Census} of the frames around. */
    static Step<Found> counted(AnalysisSteps analysis, Step<Found> found) {

        Step<List<Census.Entry>> entries = new Step<>(
                "first classifier",
                Step.BufferRetention.NO_PLANE,
                List.of(found.here()),
                (inputs, frame) -> inputs.get(found, frame).candidates().stream()
                        .map(each -> new Census.Entry(
                                each.x(),
                                each.y(),
                                each.features(),
                                CandidateClassifier.first().logOdds(each.features())))
                        .toList());
        return new Step<>(
                "census",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        found.here(),
                        entries.within(Census.REACH),
                        analysis.window().here()),
                (inputs, frame) -> {
                    Found own = inputs.get(found, frame);
                    List<List<Census.Entry>> counted = censusFrames(inputs.get(analysis.window(), frame)).stream()
                            .map(other -> inputs.get(entries, other))
                            .toList();
                    Census census = new Census(counted, own.map().frame());
                    return new Found(
                            own.map(),
                            IntStream.range(0, own.candidates().size())
                                    .mapToObj(i -> own.candidates()
                                            .get(i)
                                            .with(census.completed(
                                                    counted.get(0).get(i))))
                                    .toList());
                });
    }

    /** The frames that a frame's census counts: itself, and then its nearer references. */
    public static List<Integer> censusFrames(TemporalWindow window) {
        return Stream.concat(
                        Stream.of(window.frame()),
                        window.within(Census.REACH).stream().map(ReferenceFrame::frame))
                .toList();
    }

    private static List<ReferenceFrame> nearestTwo(AnalysisSteps analysis, StepInputs inputs, int frame) {
        return inputs.get(analysis.window(), frame).within(FeatureSource.REACH).stream()
                .limit(2)
                .toList();
    }

    private static Found propose(AnalysisSteps analysis, FeaturePlanes planes, StepInputs inputs, int frame) {
        Plane luma = inputs.get(analysis.reducedLuma(), frame);
        DamageMap map = DamageNetwork.shipped().apply(planes, luma.bounds(), inputs.allocator());
        List<ShapeFeatures.Reference> references = nearestTwo(analysis, inputs, frame).stream()
                .map(each ->
                        new ShapeFeatures.Reference(each.reduced(), inputs.get(analysis.reducedLuma(), each.frame())))
                .toList();
        ShapeFeatures measure = new ShapeFeatures(map, planes, luma, references);
        return new Found(
                map,
                CandidateFinder.shapesIn(map).stream()
                        .map(measure::of)
                        .sorted(Comparator.comparingDouble(Candidate::x))
                        .toList());
    }

    private static Found inContext(
            Step<Found> proposed, List<ReferenceFrame> references, StepInputs inputs, int frame) {
        Found own = inputs.get(proposed, frame);
        if (own.candidates().isEmpty()) {
            return own;
        }
        List<List<Candidate>> frames = new ArrayList<>(List.of(own.candidates()));
        for (ReferenceFrame reference : references) {
            boolean near = Math.abs(reference.frame() - frame) <= CONTEXT_REACH;
            frames.add(near ? inputs.get(proposed, reference.frame()).candidates() : List.of());
        }
        float ratio = references.get(1).distance() / (float) references.get(0).distance();
        return new Found(own.map(), new ContextFeatures(frames, ratio).completed());
    }
}
