package dev.reelmend.detect;

import dev.reelmend.motion.Step;
import java.util.List;
import java.util.stream.Stream;

/** Finds one kind of damage. */
public interface Detector {
    /** The step that lists a frame's defects of this kind, given the one that lists those found before. */
    Step<List<Defect>> after(Step<List<Defect>> earlier);

    /** Runs detectors in turn. */
    static Step<List<Defect>> all(List<Detector> detectors) {
        Step<List<Defect>> all =
                new Step<>("no defects", Step.Keeps.NO_PLANE, List.of(Step.PICTURE.here()), (reel, frame) -> List.of());
        for (Detector detector : detectors) {
            all = joined(all, detector.after(all));
        }
        return all;
    }

    private static Step<List<Defect>> joined(Step<List<Defect>> first, Step<List<Defect>> second) {
        return new Step<>(
                "defects",
                List.of(first.here(), second.here()),
                (reel, frame) -> Stream.concat(reel.get(first, frame).stream(), reel.get(second, frame).stream())
                        .toList());
    }
}
