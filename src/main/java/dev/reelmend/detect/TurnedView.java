package dev.reelmend.detect;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Orientation;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Lets detectors look at the frames turned or mirrored, and gives their findings in the stored frame's coordinates. The
 * motion is analysed again for the turned frames, once for all the detectors of a view.
 */
public final class TurnedView {
    private final Orientation orientation;
    private final Box frame;
    private final AnalysisSteps turned;

    /** {@code frame} is the size of the pictures that {@code stored} analyses. */
    public TurnedView(AnalysisSteps stored, Orientation orientation, Box frame) {
        this.orientation = orientation;
        this.frame = frame;
        FrameSource source = stored.source();
        turned = orientation == Orientation.UPRIGHT
                ? stored
                : new AnalysisSteps(new FrameSource(
                        new Step<>(
                                "turning",
                                Step.BufferRetention.OWN_PLANES,
                                List.of(source.picture().here()),
                                (inputs, number) ->
                                        orientation.shown(inputs.get(source.picture(), number), inputs.allocator())),
                        source.drawn().map("turning", mask -> orientation.shown(mask, frame)),
                        source.givenCut()));
    }

    /** Where parts of the stored frame lie in this view. */
    public List<Box> boxes(List<Box> stored) {
        return stored.stream()
                .map(box -> orientation.shown(box.clippedTo(frame), frame))
                .toList();
    }

    /** Returns a detector that runs the given one on this view. */
    public Detector around(Detector detector) {
        if (orientation == Orientation.UPRIGHT) {
            return detector;
        }
        Box shown = orientation.turned(frame);
        return (ExplainingDetector) (analysis, earlier) -> {
            Detector.Steps found = detector.steps(turned, each(earlier, defect -> defect.shown(orientation, frame)));
            return new Detector.Steps(
                    each(found.defects(), defect -> defect.shown(orientation.inverse(), shown)),
                    each(found.verdicts(), verdict -> verdict.shown(orientation.inverse(), shown)));
        };
    }

    private static <T> Step<List<T>> each(Step<List<T>> lists, UnaryOperator<T> turn) {
        return lists.map("turning", list -> list.stream().map(turn).toList());
    }
}
