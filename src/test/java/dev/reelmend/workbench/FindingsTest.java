package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private static Defect repair(Defect.Kind kind, Box box) {
        return new Defect(kind, Mask.where(box, (x, y) -> true), 0.6f, null);
    }

    @Test
    void aLastingRepairIsVisitedOnceAndKnowsItsFrames() {
        Findings findings = new Findings();
        for (int frame = 10; frame < 30; frame++) {
            findings.add(
                    List.of(
                            repair(Defect.Kind.SCRATCH, new Box(frame, 0, 3, 100)),
                            repair(Defect.Kind.SUBTITLE, new Box(100, 80, frame < 18 ? 120 : 70, 10))),
                    frame);
        }

        assertThat(findings.framesOf("scratch", new Findings.Place(20, 21, 50))).contains(List.of(10, 29));
        assertThat(findings.framesOf("subtitle", new Findings.Place(12, 130, 85)))
                .contains(List.of(10, 17));
        assertThat(findings.framesOf("dust", new Findings.Place(20, 21, 50))).isEmpty();
        assertThat(findings.next(new Findings.Place(11, -1, -1), false, Tuning.NOTHING)
                        .orElseThrow())
                .containsEntry("frame", 18);
        assertThat(findings.next(new Findings.Place(19, -1, -1), false, Tuning.NOTHING))
                .isEmpty();
    }
}
