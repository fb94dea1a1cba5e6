package dev.reelmend.detect.scratch;

import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScratchDetectorTest {
    private static final int FRAMES = 10;
    private static final Preset SCRATCHES = PresetFile.load("film").with("detect", "scratches");

    /** A camera on a tripod, with gate weave. */
    private static Footage.Shot weaving(Footage.Shot scene) {
        return (x, y, frame) -> scene.at(x + 0.7 * Math.sin(frame * 2.1), y + 0.5 * Math.cos(frame * 1.3), frame);
    }

    private static double gain(Footage.Shot clean, Footage.Shot opacity, double level) {
        List<Picture> damaged = Footage.film(clean.under(opacity, level), FRAMES);
        return Footage.gain(Footage.film(clean, FRAMES), damaged, InMemoryRun.restore(SCRATCHES, damaged));
    }

    private static void assertUntouched(Footage.Shot shot) {
        assertThat(InMemoryRun.repair(SCRATCHES, Footage.film(shot, FRAMES)))
                .allMatch(result -> result.defects().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"0.3, 1.5, 235", "0.5, 3.5, 20", "1, 2.5, 235"})
    void steadyScratchInAPanIsRemoved(double opacity, double width, double level) {
        assertThat(gain(Footage.landscape(1).panned(2.5, 0), (x, y, frame) -> opacity * line(x - 140.3, width), level))
                .isGreaterThan(12);
    }

    @Test
    void wanderingScratchInAStillSceneIsRemoved() {
        assertThat(gain(weaving(Footage.landscape(1)), (x, y, frame) -> 0.4 * line(x - 140 - 0.4 * frame, 2), 235))
                .isGreaterThan(12);
    }

    @Test
    void briefSlantedScratchOfPartHeightIsRemoved() {
        Footage.Shot scratch = (x, y, frame) -> frame == 4 && y > 60 && y < 190 ? 0.5 * line(x - 90 - 0.05 * y, 2) : 0;
        assertThat(gain(weaving(Footage.landscape(1)), scratch, 20)).isGreaterThan(10);
    }

    @Test
    void detailUnderATranslucentScratchReturns() {
        Footage.Shot clean = Footage.landscape(1).panned(2.5, 0);
        List<Picture> damaged = Footage.film(clean.under((x, y, frame) -> 0.3 * line(x - 140, 3), 235), FRAMES);
        List<Picture> answer = Footage.film(clean, FRAMES);
        Preset painted = SCRATCHES.with("repair.lift-translucent", false).with("method", "telea");
        assertThat(Footage.squaredError(InMemoryRun.restore(SCRATCHES, damaged), answer))
                .isLessThan(Footage.squaredError(InMemoryRun.restore(painted, damaged), answer) / 2);
    }

    @Test
    void poleInAPanIsLeftAlone() {
        assertUntouched(Footage.landscape(1)
                .under((x, y, frame) -> line(x - 170, 3), 30)
                .panned(2.5, 0));
    }

    @Test
    void wireBeforeALockedCameraIsLeftAlone() {
        assertUntouched(weaving(Footage.landscape(1).under((x, y, frame) -> 0.6 * line(x - 170, 1.8), 30)));
    }

    @Test
    void postThatPassesADistantBackgroundIsLeftAlone() {
        assertUntouched(Footage.landscape(1)
                .panned(1, 0)
                .under((x, y, frame) -> y > 90 ? line(x - 200 + 7 * frame, 3) : 0, 30));
    }

    @Test
    void blackBordersAreLeftAlone() {
        assertUntouched(Footage.landscape(1).panned(2.5, 0).under((x, y, frame) -> Math.abs(x - 160) - 140, 16));
    }

    /** The landscape with level beams, which a line must cross. */
    private static final Footage.Shot BEAMS = Footage.landscape(1).under((x, y, frame) -> y % 26 < 12 ? 0.25 : 0, 20);

    private static List<String> reasons(Footage.Shot shot) {
        Step<List<Verdict>> verdicts = Detector.all(
                        InMemoryRun.ANALYSIS, List.of(new ScratchDetector(new ScratchDetector.Tuning(1, 4, 5))))
                .verdicts();
        return InMemoryRun.run(verdicts, Footage.film(shot, FRAMES)).get(FRAMES / 2).stream()
                .map(Verdict::reason)
                .toList();
    }

    @Test
    void scratchThatSnakesSlowlyIsFollowedAsOneCurve() {
        Footage.Shot scratch = (x, y, frame) -> 0.5 * line(x - 140 - 7 * Math.sin(y / 45 + 0.2 * frame), 2.2);
        assertThat(gain(BEAMS.panned(1, 0), scratch, 235)).isGreaterThan(14);
        assertThat(reasons(BEAMS.panned(1, 0).under(scratch, 235)))
                .containsOnlyOnce("a curve from top to bottom: it does not move with the scene");
    }

    @Test
    void stemThatSwaysBeforeAPlainGroundIsLeftAlone() {
        Footage.Shot plain = (x, y, frame) -> 150 + 0.05 * x;
        Footage.Shot stem = plain.under((x, y, frame) -> line(x - 140 - 7 * Math.sin(y / 45 + 0.2 * frame), 3), 60);
        assertThat(reasons(stem))
                .anyMatch(reason -> reason.startsWith("a curve") && reason.contains("crosses no detail"));
    }

    @Test
    void curvedCableInAPanIsLeftAlone() {
        assertUntouched(BEAMS.under((x, y, frame) -> line(x - 170 - 7 * Math.sin(y / 45), 2.5), 235)
                .panned(2.5, 0));
    }

    @Test
    void neighbouringStraightScratchesAreNoCurve() {
        Footage.Shot lines =
                (x, y, frame) -> 0.3 * (line(x - 140, 1.5) * (1 - y / 400) + line(x - 146, 1.5) * (0.4 + y / 400));
        assertThat(reasons(BEAMS.panned(2.5, 0).under(lines, 235)))
                .isNotEmpty()
                .noneMatch(reason -> reason.startsWith("a curve"));
    }

    @Test
    void scratchFromTopToBottomMayBeWiderThanOthers() {
        assertThat(gain(BEAMS.panned(2.5, 0), (x, y, frame) -> 0.45 * line(x - 140, 6.5), 235))
                .isGreaterThan(10);
    }

    @Test
    void stringThatHangsAndIsThenPulledAsideIsLeftAlone() {
        assertUntouched(weaving(Footage.landscape(1))
                .under((x, y, frame) -> y < 120 ? line(x - 170 + 9 * Math.max(0, frame - 6), 2) : 0, 20));
    }

    @Test
    void scratchThatFadesHalfwayDownMayDrift() {
        assertThat(reasons(Footage.landscape(1)
                        .panned(3, 0)
                        .under((x, y, frame) -> y < 130 ? 0.5 * line(x - 140 - 1.2 * frame, 1.6) : 0, 235)))
                .isNotEmpty()
                .noneMatch(reason -> reason.contains("a like line further on"));
    }
}
