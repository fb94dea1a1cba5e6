package dev.reelmend.detect.gate;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds dark marks that keep their place in the frame while the picture moves behind them.
 *
 * <p>{@link FixedMarks} finds what stays. A mark is then taken if the picture around it travels with the scene, and the
 * mark is missing where that picture has gone. So a wire along a pan stays, and so do the details of a subject that the
 * camera follows. Marks that stand in a group are taken for lettering. Last comes a {@link GateVote} over time. The thresholds are chosen.
 */
public final class GateDetector implements ExplainingDetector {
    /** The least travel of the scene within the window, in pixels of the reduced luma. */
    private static final int LEAST_TRAVEL = 10;

    /** The fewest references that show a mark to stay. Dirt that lasts a few frames is the dust detector's. */
    private static final int LEAST_REFERENCES = 5;

    private static final float LEAST_DEPTH = 10 * AnalysisLuma.LEVEL;

    /** The shape is in the reduced luma. */
    private record Judged(Mask shape, GateFinding finding) {}

    private final int leastDepth;

    /** A sensitivity of 1 is the default. */
    public GateDetector(double sensitivity) {
        leastDepth = (int) (LEAST_DEPTH / sensitivity);
    }

    @Override
    public Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<List<Judged>> judged = new Step<>(
                "gate",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        analysis.reducedLuma().within(TemporalWindow.REACH),
                        analysis.window().here()),
                (inputs, frame) -> judge(analysis, inputs, frame));
        Step<List<Defect>> defects = new Step<>(
                "gate",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        judged.within(GateVote.REACH),
                        earlier.here(),
                        analysis.reducedLuma().here(),
                        analysis.picture().here()),
                (inputs, frame) ->
                        GateVote.of(taken(judged, inputs, frame), inputs.get(analysis.reducedLuma(), frame), leastDepth)
                                .stream()
                                .map(each -> new Defect(
                                        Defect.Kind.GATE,
                                        enlarged(each.shape(), inputs.get(analysis.picture(), frame)),
                                        Defect.confidenceOf(each.evidence()),
                                        null))
                                .filter(defect -> !isPartOfScratch(defect.shape(), inputs.get(earlier, frame)))
                                .toList());
        return new Steps(
                defects,
                new Step<>(
                        "gate",
                        Step.BufferRetention.NO_PLANE,
                        List.of(
                                judged.here(),
                                defects.here(),
                                analysis.picture().here()),
                        (inputs, frame) -> verdicts(
                                inputs.get(judged, frame),
                                inputs.get(defects, frame),
                                inputs.get(analysis.picture(), frame))));
    }

    /** A lasting scratch also stays while the picture moves, and its own model repairs it better. */
    private static boolean isPartOfScratch(Mask shape, List<Defect> earlier) {
        return earlier.stream()
                .filter(defect -> defect.layer() instanceof TranslucentLayer)
                .anyMatch(defect -> 4 * shape.count(defect.shape()::has) > shape.area());
    }

    private static List<Mask> taken(Step<List<Judged>> judged, StepInputs inputs, int frame) {
        return IntStream.rangeClosed(frame - GateVote.REACH, frame + GateVote.REACH)
                .filter(inputs::has)
                .mapToObj(other -> inputs.get(judged, other))
                .flatMap(List::stream)
                .filter(each -> each.finding() == GateFinding.IN_GATE)
                .map(Judged::shape)
                .toList();
    }

    private static Mask enlarged(Mask reduced, Picture picture) {
        return reduced.enlarged(AnalysisLuma.reduction(picture.plane(0)), picture.bounds());
    }

    private static List<Verdict> verdicts(List<Judged> judged, List<Defect> defects, Picture picture) {
        List<Verdict> verdicts = new ArrayList<>();
        defects.forEach(defect -> verdicts.add(verdict(defect.shape(), GateFinding.IN_GATE)));
        Mask repaired = Defect.union(defects, picture.bounds());
        for (Judged each : judged) {
            Mask shape = enlarged(each.shape(), picture);
            if (shape.overlap(repaired) == 0) {
                verdicts.add(
                        verdict(shape, each.finding() == GateFinding.IN_GATE ? GateFinding.TOO_BRIEF : each.finding()));
            }
        }
        return verdicts;
    }

    private static Verdict verdict(Mask shape, GateFinding finding) {
        return new Verdict(
                Defect.Kind.GATE, shape.box(), finding == GateFinding.IN_GATE, "a fixed mark: " + finding.words);
    }

    private List<Judged> judge(AnalysisSteps analysis, StepInputs inputs, int frame) {
        List<ReferenceFrame> references = inputs.get(analysis.window(), frame).references();
        List<SceneMotionTest.Moved> moved = references.stream()
                .map(each ->
                        new SceneMotionTest.Moved(each.reduced(), inputs.get(analysis.reducedLuma(), each.frame())))
                .filter(each -> each.travel() >= LEAST_TRAVEL)
                .toList();
        if (references.size() < LEAST_REFERENCES || moved.size() < 2) {
            return List.of();
        }
        Plane luma = inputs.get(analysis.reducedLuma(), frame);
        List<Plane> frames = new ArrayList<>(List.of(luma));
        // The furthest come first, since they are the quickest to refuse a pixel.
        references.forEach(each -> frames.add(1, inputs.get(analysis.reducedLuma(), each.frame())));
        List<FixedMarks.Mark> marks = FixedMarks.in(frames, moved, leastDepth);
        return marks.stream()
                .map(mark -> new Judged(
                        mark.shape(),
                        isInGroup(mark, marks) ? GateFinding.IN_GROUP : SceneMotionTest.of(mark, luma, moved)))
                .toList();
    }

    private static boolean isInGroup(FixedMarks.Mark mark, List<FixedMarks.Mark> marks) {
        Box around = mark.shape().box().grown(FixedMarks.GROUP_DISTANCE);
        int parts = marks.stream()
                .filter(other -> other.depth() > mark.depth() / 2
                        && other.shape().box().clippedTo(around).area() > 0)
                .mapToInt(other ->
                        other.core().grown(1, other.shape().box()).parts().size())
                .sum();
        return mark.inGroup() || parts > 3;
    }
}
