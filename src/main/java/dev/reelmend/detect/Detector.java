package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/** Finds one kind of damage. */
public interface Detector {
    /** The step that lists a frame's defects, given the step that supplies its luma. */
    Step<List<Defect>> on(Step<Plane> luma);

    /** Runs detectors in turn, each on luma from which the veils found before it are lifted. */
    static Step<List<Defect>> all(List<Detector> detectors) {
        List<Step<List<Defect>>> findings = new ArrayList<>();
        Step<Plane> luma = Analysis.LUMA;
        for (Detector detector : detectors) {
            Step<List<Defect>> found = detector.on(luma);
            findings.add(found);
            luma = unveiled(luma, found);
        }
        return new Step<>(
                "defects",
                findings.stream().map(Step::here).toList(),
                (reel, frame) -> findings.stream()
                        .flatMap(found -> reel.get(found, frame).stream())
                        .toList());
    }

    private static Step<Plane> unveiled(Step<Plane> luma, Step<List<Defect>> defects) {
        return new Step<>("unveiled luma", List.of(luma.here(), defects.here()), (reel, frame) -> {
            Plane original = reel.get(luma, frame);
            Plane result = original;
            for (Defect defect : reel.get(defects, frame)) {
                if (defect.veil() != null) {
                    result = result == original ? original.copy() : result;
                    defect.veil().liftFromLuma(result);
                }
            }
            return result;
        });
    }
}
