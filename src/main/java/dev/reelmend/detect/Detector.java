package dev.reelmend.detect;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.graph.Step;
import java.util.List;
import java.util.stream.Stream;

/** Finds one kind of damage. */
public interface Detector {
    /**
     * What a detector adds to the graph.
     *
     * @param verdicts the reasons for its decisions, which cost nothing unless another step asks for them
     */
    record Steps(Step<List<Defect>> defects, Step<List<Verdict>> verdicts) {}

    /**
     * Builds the step that lists a frame's defects of this kind.
     *
     * @param earlier the defects found by the detectors that run before this one
     */
    Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier);

    /** The same, with a step for the verdicts. A detector that gives no reasons need not override this. */
    default Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        return new Steps(step(analysis, earlier), nothing(analysis));
    }

    /** Chains detectors in order, and lists the defects and the verdicts of all of them. */
    static Steps all(AnalysisSteps analysis, List<Detector> detectors) {
        Steps all = new Steps(nothing(analysis), nothing(analysis));
        for (Detector detector : detectors) {
            Steps next = detector.steps(analysis, all.defects());
            all = new Steps(joined(all.defects(), next.defects()), joined(all.verdicts(), next.verdicts()));
        }
        return all;
    }

    private static <T> Step<List<T>> nothing(AnalysisSteps analysis) {
        return new Step<>(
                "no defects",
                Step.BufferRetention.NO_PLANE,
                List.of(analysis.picture().here()),
                (inputs, frame) -> List.of());
    }

    private static <T> Step<List<T>> joined(Step<List<T>> first, Step<List<T>> second) {
        return new Step<>(
                "defects",
                List.of(first.here(), second.here()),
                (inputs, frame) -> Stream.concat(inputs.get(first, frame).stream(), inputs.get(second, frame).stream())
                        .toList());
    }
}
