package dev.reelmend.detect.gate;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class GateDetectorTest {
    private static final Shot PAN = Footage.landscape(1).panned(4, 0.5);
    private static final Shot HAIR =
            (x, y, frame) -> y < 70 ? line(x - 150 - 9 * Math.sin(y / 22) - 0.5 * Math.sin(frame), 3) : 0;
    private static final Detector.Steps STEPS = Detector.all(InMemoryRun.ANALYSIS, List.of(new GateDetector(1)));

    private static List<List<Defect>> detect(Shot shot) {
        return InMemoryRun.run(STEPS.defects(), Footage.film(shot, 12));
    }

    @Test
    void hairIsOutlinedInEveryFrame() {
        assertThat(detect(PAN.under(HAIR, 15))).allSatisfy(defects -> {
            assertThat(defects).map(Defect::kind).containsExactly(Defect.Kind.GATE);
            Mask truth = Mask.where(new Box(100, 0, 100, 100), (x, y) -> HAIR.at(x, y, 0) > 0.3);
            assertThat(truth.count(defects.get(0).shape()::has)).isEqualTo(truth.area());
            assertThat(defects.get(0).shape().area()).isLessThan(3 * truth.area());
        });
    }

    @Test
    void hairStaysWhileNothingMovesBehindIt() {
        assertThat(detect(Footage.landscape(1).under(HAIR, 15))).allMatch(List::isEmpty);
    }

    @Test
    void wireAlongThePanStays() {
        assertThat(detect(Footage.landscape(1)
                        .under((x, y, frame) -> line(y - 80, 3), 15)
                        .panned(4, 0)))
                .allMatch(List::isEmpty);
    }

    @Test
    void aerialOfACarThatTheCameraFollowsStays() {
        Shot car = (x, y, frame) -> Math.abs(x - 150) < 50 && y >= 70 && y < 130
                ? Footage.landscape(4).at(3 * x, 3 * y, 0) + 50
                : PAN.at(x, y, frame);
        assertThat(detect(car.under((x, y, frame) -> y > 25 && y < 72 ? line(x - 150, 3) : 0, 15)))
                .allMatch(List::isEmpty);
    }

    @Test
    void buttonOnACoatThatTheCameraFollowsStays() {
        Shot coat = (x, y, frame) -> Math.abs(x - 150) < 45 && Math.abs(y - 150) < 60
                ? 170 + 30 * Math.sin(x / 3) * Math.max(0, Math.min(1, (Math.abs(y - 150) - 13) / 4))
                : PAN.at(x, y, frame);
        assertThat(detect(coat.under((x, y, frame) -> Footage.disc(x - 150, y - 150, 4), 30)))
                .allMatch(List::isEmpty);
    }

    @Test
    void rowOfMarksIsLettering() {
        Shot letters = PAN.under(
                (x, y, frame) -> Math.abs(x - 150) < 30 && Math.abs(y - 200) < 6 ? 1.5 * line(x % 12 - 6, 2.5) : 0, 15);
        assertThat(InMemoryRun.run(STEPS.verdicts(), Footage.film(letters, 12)).get(6))
                .isNotEmpty()
                .allMatch(verdict -> !verdict.taken() && verdict.reason().endsWith(GateFinding.IN_GROUP.words));
    }

    @Test
    void voteNeedsSeveralFramesAndAMarkThatIsStillThere() {
        Mask spot = Mask.where(new Box(140, 90, 20, 20), (x, y) -> disc(x - 150, y - 100, 4) > 0);
        Plane clean = lumaOf((x, y, frame) -> 120);
        Plane marked = lumaOf((x, y, frame) -> spot.has((int) x, (int) y) ? 40 : 120);
        int depth = 10 * AnalysisLuma.LEVEL;

        assertThat(GateVote.of(Collections.nCopies(6, spot), marked, depth))
                .map(each -> each.shape().area())
                .containsExactly(spot.area());
        assertThat(GateVote.of(Collections.nCopies(2, spot), marked, depth)).isEmpty();
        assertThat(GateVote.of(Collections.nCopies(6, spot), clean, depth)).isEmpty();
    }

    private static Plane lumaOf(Shot shot) {
        return AnalysisLuma.of(Footage.film(shot, 1).get(0), PlaneAllocator.HEAP);
    }
}
