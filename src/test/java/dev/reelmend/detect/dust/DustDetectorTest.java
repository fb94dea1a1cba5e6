package dev.reelmend.detect.dust;

import static dev.reelmend.Footage.disc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DustDetectorTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(2.4, 0.7);

    private static List<List<Defect>> detect(List<Picture> frames) {
        return InMemoryRun.run(
                Detector.all(InMemoryRun.ANALYSIS, List.of(new DustDetector(new DustDetector.Tuning(1, 1, 0.15))))
                        .defects(),
                frames);
    }

    private static Footage.Shot speck(Footage.Shot shot, int when, double radius, double level) {
        return shot.under((x, y, frame) -> frame == when ? disc(x - 150, y - 100, radius) : 0, level);
    }

    private static void assertFoundOnlyIn(List<List<Defect>> found, double radius, Integer... frames) {
        assertThat(IntStream.range(0, found.size())
                        .filter(frame -> !found.get(frame).isEmpty()))
                .containsExactly(frames);
        Mask truth = Mask.where(new Box(100, 50, 100, 100), (x, y) -> disc(x - 150, y - 100, radius) > 0.2);
        for (int frame : frames) {
            assertThat(found.get(frame)).hasSize(1);
            Mask shape = found.get(frame).get(0).shape();
            assertThat(truth.count(shape::has)).isEqualTo(truth.area());
            assertThat(shape.count((x, y) -> disc(x - 150, y - 100, radius + 6) < 0))
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1.5, 20", "2, 1.5, 235", "2, 14, 20", "0, 3, 20", "4, 3, 235"})
    void speckOrBlotchIsSegmentedInItsFrameAlone(int frame, double radius, double level) {
        assertFoundOnlyIn(detect(Footage.film(speck(PAN, frame, radius, level), 5)), radius, frame);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void speckBesideACutIsFound(int when) {
        Footage.Shot cut = (x, y, frame) -> (frame < 3 ? PAN : Footage.landscape(7)).at(x, y, frame);
        assertFoundOnlyIn(detect(Footage.film(speck(cut, when, 3, 20), 6)), 3, when);
    }

    @Test
    void speckOnARepeatedFrameIsFoundInBothCopies() {
        List<Picture> frames = new ArrayList<>(Footage.film(speck(PAN, 2, 3, 20), 5));
        frames.add(2, frames.get(2));
        assertFoundOnlyIn(detect(frames), 3, 2, 3);
    }

    @Test
    void flickerAndHeavyGrainAreNotDust() {
        Footage.Shot flickering = (x, y, frame) -> PAN.at(x, y, frame) * (frame % 2 == 0 ? 1.08 : 0.92);
        int area = detect(Footage.film(flickering, 5, 7, Footage.YUV420, 320, 240)).stream()
                .flatMap(List::stream)
                .mapToInt(defect -> defect.shape().area())
                .sum();
        // The rare clump of grain that passes for a speck is replaced by other grain.
        assertThat(area / (5.0 * 320 * 240)).isLessThan(0.0002);
    }

    @Test
    void ballInFlightIsLeftAlone() {
        Footage.Shot ball = PAN.under((x, y, frame) -> disc(x - 60 - 17 * frame, y - 150 + 9 * frame, 4), 240);
        assertThat(detect(Footage.film(ball, 6))).allMatch(List::isEmpty);
    }

    @Test
    void blotchAQuarterOfThePictureHighIsFoundWhole() {
        List<Picture> frames = Footage.film(speck(PAN, 2, 32, 245), 5);
        assertThat(Footage.gain(Footage.film(PAN, 5), frames, InMemoryRun.restore(frames)))
                .isGreaterThan(20);
    }

    @Test
    void blotchOverTheLimitIsLeftAlone() {
        assertThat(detect(Footage.film(speck(PAN, 2, 30, 20), 5))).allMatch(List::isEmpty);
    }

    @Test
    void bandThatNeitherCrossesTheFilmNorReachesItsEdgeIsInDoubt() {
        Footage.Shot rail =
                PAN.under((x, y, frame) -> frame == 2 && Math.abs(x - 160) < 70 ? 4 - Math.abs(y - 100) : 0, 240);
        Step<List<Verdict>> verdicts = Detector.all(
                        InMemoryRun.ANALYSIS, List.of(new DustDetector(new DustDetector.Tuning(1, 1, 0.15))))
                .verdicts();
        assertThat(InMemoryRun.run(verdicts, Footage.film(rail, 5)).get(2))
                .anyMatch(verdict -> verdict.reason().contains("neither crosses the film"));
    }
}
