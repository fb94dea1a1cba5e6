package dev.reelmend.analysis;

import static dev.reelmend.analysis.Transition.CUT;
import static dev.reelmend.analysis.Transition.NEXT;
import static dev.reelmend.analysis.Transition.REPEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(3, -2);

    private static ReferenceFrame next(List<Picture> frames) {
        return InMemoryRun.run(InMemoryRun.ANALYSIS.window(), frames)
                .get(0)
                .references()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({"320, 240, 3, -2", "321, 239, -21, 14", "1300, 900, 38, 6"})
    void panIsFound(int width, int height, int dx, int dy) {
        ReferenceFrame next =
                next(Footage.film(Footage.landscape(1).panned(dx, dy), 2, 2, PixelLayout.grey(8), width, height));
        assertThat(next.shiftAt(width / 2, height / 2)).isEqualTo(new MotionVector(-dx, -dy));
        assertThat(next.globalShift().dx()).isEqualTo(-dx);
    }

    @Test
    void flickerIsMeasuredAndDoesNotMisleadMotion() {
        ReferenceFrame next = next(Footage.film((x, y, frame) -> PAN.at(x, y, frame) * (frame == 0 ? 1 : 0.85), 2));
        assertThat(next.gain()).isCloseTo(1 / 0.85f, within(0.02f));
        assertThat(next.shiftAt(160, 120)).isEqualTo(new MotionVector(-3, 2));
    }

    @ParameterizedTest
    @CsvSource({"1, 8, 240", "3, 8, 240", "8, 8, 240", "3, 10, 240", "3, 8, 900"})
    void grainIsMeasured(float sigma, int depth, int size) {
        List<Picture> frames = Footage.film(PAN, 2, sigma, PixelLayout.grey(depth), size, size);
        GrainModel grain =
                InMemoryRun.run(InMemoryRun.ANALYSIS.window(), frames).get(0).grain();
        assertThat(grain.sigma(125 * AnalysisLuma.LEVEL) / AnalysisLuma.LEVEL).isCloseTo(sigma, within(0.15f * sigma));
        assertThat(grain.spread()).isCloseTo(0.25f, within(0.06f));
    }

    @Test
    void dirtInEveryBlockIsNotTakenForGrain() {
        Footage.Shot filthy =
                PAN.under((x, y, frame) -> PositionalRandom.normal(frame, (int) x / 2, (int) y / 2) > 1.9 ? 1 : 0, 10);
        GrainModel grain = InMemoryRun.run(InMemoryRun.ANALYSIS.window(), Footage.film(filthy, 2))
                .get(0)
                .grain();
        assertThat(grain.sigma(125 * AnalysisLuma.LEVEL) / AnalysisLuma.LEVEL).isBetween(1.2f, 3.2f);
    }

    @Test
    void cutIsFoundAndNoReferenceFrameLiesBeyondIt() {
        List<Picture> frames =
                Footage.film((x, y, frame) -> (frame < 3 ? PAN : Footage.landscape(7)).at(x, y, frame), 6);
        assertThat(InMemoryRun.run(InMemoryRun.ANALYSIS.transition(), frames))
                .containsExactly(CUT, NEXT, NEXT, CUT, NEXT, NEXT);
        List<TemporalWindow> found = InMemoryRun.run(InMemoryRun.ANALYSIS.window(), frames);
        assertThat(found.get(2).references()).extracting(ReferenceFrame::frame).containsExactly(1, 0);
        assertThat(found.get(3).references()).extracting(ReferenceFrame::frame).containsExactly(4, 5);
    }

    @Test
    void repeatWithCodingNoiseCountsOnceButAStillSceneIsNoRepeat() {
        List<Picture> frames = new ArrayList<>(Footage.film(Footage.landscape(1), 5));
        Picture again = frames.get(2).copy();
        Random random = new Random(1);
        for (int i = 0; i < again.plane(0).samples().length; i++) {
            again.plane(0).samples()[i] += (short) (random.nextInt(3) - 1);
        }
        frames.add(3, again);
        assertThat(InMemoryRun.run(InMemoryRun.ANALYSIS.transition(), frames))
                .containsExactly(CUT, NEXT, NEXT, REPEAT, NEXT, NEXT);
        TemporalWindow repeat =
                InMemoryRun.run(InMemoryRun.ANALYSIS.window(), frames).get(3);
        assertThat(repeat.filmFrame()).isEqualTo(2);
        assertThat(repeat.references()).extracting(ReferenceFrame::frame).containsExactly(1, 4, 0, 5);
    }

    @Test
    void boundaryMatcherFindsAShiftToAFractionOfAPixel() {
        List<Picture> frames = Footage.film(Footage.landscape(1).panned(2.3, -1.6), 2, 0, PixelLayout.grey(12), 80, 80);
        Box box = new Box(25, 25, 24, 24);
        BoundaryMatcher matcher = new BoundaryMatcher(
                frames.get(0).plane(0),
                box,
                IntStream.range(0, 576).map(i -> 25 + i % 24).toArray(),
                IntStream.range(0, 576).map(i -> 25 + i / 24).toArray(),
                576);
        BoundaryMatcher.Match match = matcher.find(frames.get(1).plane(0), List.of(MotionVector.NONE), 1);
        assertThat(match.dx()).isCloseTo(-2.3f, within(0.25f));
        assertThat(match.dy()).isCloseTo(1.6f, within(0.25f));
    }

    @Test
    void analysisAndDetectionRunOnAnyStepsPicture() {
        Step<Picture> decoded = InMemoryRun.ANALYSIS.picture();
        DamageGenerator damage = new DamageGenerator(3, 6, 0);
        Step<Picture> dusty = new Step<>("dusty", List.of(decoded.here()), (inputs, frame) -> {
            Picture copy = inputs.get(decoded, frame).copy();
            damage.spoil(copy, frame);
            return copy;
        });
        AnalysisSteps analysis = new AnalysisSteps(InMemoryRun.ANALYSIS.source().withPicture(dusty));
        List<Picture> clean = Footage.film(PAN, 5);
        Preset film = PresetFile.load("film");

        List<Picture> restored =
                InMemoryRun.run(StepFactory.repair(analysis, film, clean.get(0).bounds()), clean).stream()
                        .map(Repair.Result::picture)
                        .toList();

        assertThat(Footage.squaredError(restored, InMemoryRun.restore(Footage.spoiled(clean, damage))))
                .isZero();
        assertThat(Footage.squaredError(restored, clean)).isPositive();
    }
}
