package dev.reelmend.detect;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import java.util.List;
import java.util.stream.Stream;

/** Finds one kind of damage. */
public interface Detector {
    /**
     * Builds the step that lists a frame's defects of this kind.
     *
     * @param earlier the defects found by the detectors that run before this one
     */
    Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier);

    /** Chains detectors in order, and lists the defects of all of them. */
    static Step<List<Defect>> all(AnalysisSteps analysis, List<Detector> detectors) {
        Step<List<Defect>> all = new Step<>(
                "no defects",
                Step.BufferRetention.NO_PLANE,
                List.of(analysis.picture().here()),
                (inputs, frame) -> List.of());
        for (Detector detector : detectors) {
            all = joined(all, detector.step(analysis, all));
        }
        return all;
    }

    private static Step<List<Defect>> joined(Step<List<Defect>> first, Step<List<Defect>> second) {
        return new Step<>(
                "defects",
                List.of(first.here(), second.here()),
                (inputs, frame) -> Stream.concat(inputs.get(first, frame).stream(), inputs.get(second, frame).stream())
                        .toList());
    }
}
