package dev.reelmend.detect;

import static dev.reelmend.detect.BlockLetters.cue;
import static dev.reelmend.detect.BlockLetters.outlined;
import static dev.reelmend.detect.BlockLetters.when;
import static dev.reelmend.detect.BlockLetters.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Subtitles and logos, found and filled by their built-in presets. */
class TextTest {
    private static final Preset SUBTITLES = PresetFile.load("subtitles");
    private static final Shot STILL = Footage.landscape(1);
    private static final Shot PAN = STILL.panned(2.4, 0.7);
    private static final int FRAMES = 22;

    private static List<Picture> film(Shot shot) {
        return Footage.film(shot, FRAMES, 1, PixelLayout.grey(8), Footage.WIDTH, Footage.HEIGHT);
    }

    private static List<Repair.Result> repair(Preset preset, List<Picture> frames, Box... regions) {
        return InMemoryRun.run(
                StepFactory.repair(
                        InMemoryRun.ANALYSIS,
                        preset,
                        StepFactory.method(preset),
                        StepFactory.detected(
                                        InMemoryRun.ANALYSIS,
                                        preset,
                                        new Box(0, 0, Footage.WIDTH, Footage.HEIGHT),
                                        Orientation.UPRIGHT,
                                        List.of(regions),
                                        List.of())
                                .defects(),
                        Mask.NONE),
                frames);
    }

    private static double gain(Shot clean, List<Picture> damaged, List<Repair.Result> results) {
        return Footage.gain(
                film(clean),
                damaged,
                results.stream().map(Repair.Result::picture).toList());
    }

    static Stream<Arguments> cues() {
        Shot cut = (x, y, frame) -> (frame < 11 ? PAN : Footage.landscape(7)).at(x, y, frame);
        Shot letterbox = PAN.under((x, y, frame) -> y - 200, 16);
        Shot box = (x, y, frame) -> Math.abs(x - 160) < 78 && Math.abs(y - 215) < 13 ? 0.6 * cue(frame) : 0;
        Shot plain = when(words(10, 160, 215, 0), BlockLetters::cue);
        return Stream.of(
                Arguments.of(Named.of("outlined, in a pan", PAN), outlined(PAN, 10, 215, BlockLetters::cue)),
                Arguments.of(Named.of("plain, on a still scene", STILL), STILL.under(plain, 235)),
                Arguments.of(
                        Named.of("with a shadow", PAN),
                        PAN.under(when(words(10, 162, 217, 0), BlockLetters::cue), 16)
                                .under(plain, 235)),
                Arguments.of(Named.of("one word at the top", PAN), outlined(PAN, 3, 25, BlockLetters::cue)),
                Arguments.of(
                        Named.of("two rows across a cut", cut),
                        outlined(outlined(cut, 12, 195, BlockLetters::cue), 7, 217, BlockLetters::cue)),
                Arguments.of(
                        Named.of("two plain rows", PAN),
                        PAN.under(plain, 235).under(when(words(8, 160, 196, 0), BlockLetters::cue), 235)),
                Arguments.of(Named.of("two letters", PAN), outlined(PAN, 2, 215, BlockLetters::cue)),
                Arguments.of(Named.of("in the letterbox", letterbox), letterbox.under(plain, 235)),
                Arguments.of(
                        Named.of("on a translucent box", PAN),
                        PAN.under(box, 16).under(plain, 235)));
    }

    @ParameterizedTest
    @MethodSource("cues")
    void cueGoesFromItsFirstFrameToItsLast(Shot clean, Shot subtitled) {
        List<Picture> damaged = film(subtitled);
        List<Repair.Result> results = repair(SUBTITLES, damaged);
        assertThat(IntStream.range(0, FRAMES))
                .allMatch(frame -> results.get(frame).defects().size() == cue(frame));
        assertThat(gain(clean, damaged, results)).isGreaterThan(20);
    }

    @Test
    void briefCueBesideALastingOneGoesThoughNoKeyFrameShowsIt() {
        IntToDoubleFunction brief = frame -> frame >= 9 && frame <= 15 ? 1 : 0;
        List<Repair.Result> results =
                repair(SUBTITLES, film(outlined(outlined(PAN, 10, 215, frame -> 1), 6, 25, brief)));

        for (int frame = 0; frame < FRAMES; frame++) {
            assertThat(results.get(frame)
                            .defects()
                            .get(0)
                            .shape()
                            .within(new Box(0, 0, Footage.WIDTH, 60))
                            .isEmpty())
                    .as("frame %d", frame)
                    .isEqualTo(brief.applyAsDouble(frame) == 0);
        }
    }

    @Test
    void textThatFadesOrNeverLeavesGoesToo() {
        for (IntToDoubleFunction strength :
                List.<IntToDoubleFunction>of(frame -> 1, frame -> Math.min(1, Math.min(frame, 21 - frame) / 5.0))) {
            List<Picture> damaged = film(outlined(PAN, 10, 215, strength));
            assertThat(gain(PAN, damaged, repair(SUBTITLES, damaged))).isGreaterThan(18);
        }
    }

    @Test
    void realPictureComesFromBeforeAndAfterTheCue() {
        Shot detailed = (x, y, frame) -> STILL.at(x, y, 0) + 12 * PositionalRandom.normal(4, (int) x, (int) y);
        List<Picture> damaged = film(outlined(detailed, 10, 215, BlockLetters::cue));
        assertThat(gain(detailed, damaged, repair(SUBTITLES, damaged)))
                .isGreaterThan(8 + gain(detailed, damaged, repair(SUBTITLES.with("method", "spectral"), damaged)));
    }

    @Test
    void fillOfAnUnseenRegionHoldsStill() {
        List<Picture> damaged =
                Footage.film(outlined(STILL, 10, 215, frame -> 1), 12, 3, PixelLayout.grey(8), 320, 240);
        Preset grainless = SUBTITLES.with("repair.grain", 0);
        assertThat(shimmer(repair(grainless, damaged)))
                .isLessThan(shimmer(repair(grainless.with("method", "spectral"), damaged)) / 3);
    }

    private static long shimmer(List<Repair.Result> results) {
        long[] sum = {0};
        results.get(6).defects().get(0).shape().forEach((x, y) -> {
            int change = results.get(6).picture().plane(0).get(x, y)
                    - results.get(7).picture().plane(0).get(x, y);
            sum[0] += (long) change * change;
        });
        return sum[0];
    }

    @Test
    void redTextIsFoundThoughDarkerThanTheScene() {
        List<Picture> frames = Footage.film(
                outlined(PAN, 10, 215, frame -> 1),
                9,
                1,
                new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false),
                320,
                240);
        Mask ink = Mask.where(
                frames.get(0).bounds(), (x, y) -> words(10, 160, 215, 0).at(x, y, 0) > 0);
        frames.forEach(picture -> ink.forEach(
                (x, y) -> List.of(1, 2).forEach(plane -> picture.plane(plane).set(x, y, 30))));
        assertThat(repair(SUBTITLES, frames))
                .allMatch(result -> ink.count(result.defects().get(0).shape()::has) == ink.area());
    }

    @Test
    void letteringOfTheSceneStays() {
        Shot banner = STILL.under(words(10, 190, 60, 0), 235).panned(2.4, 0);
        Shot lightSignboard =
                STILL.under((x, y, frame) -> 30 - Math.abs(y - 120), 230).under(words(14, 160, 120, 1), 40);
        Shot foliage =
                STILL.under((x, y, frame) -> y < 90 ? (Footage.landscape(3).at(9 * x, 9 * y, 0) - 135) / 15 : 0, 232);
        Shot darkSignboard =
                STILL.under((x, y, frame) -> 30 - Math.abs(y - 110), 30).under(words(10, 190, 110, 0), 235);
        for (Shot scene : List.of(banner, lightSignboard, darkSignboard, foliage, PAN)) {
            assertThat(repair(SUBTITLES, film(scene)))
                    .allMatch(result -> result.defects().isEmpty());
        }
    }

    @Test
    void regionLimitsTheSearch() {
        List<Picture> damaged = film(outlined(outlined(PAN, 10, 25, frame -> 1), 10, 215, frame -> 1));
        assertThat(repair(SUBTITLES, damaged, new Box(0, 180, 999, 999)))
                .allMatch(result -> result.defects().get(0).shape().count((x, y) -> y < 180) == 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1})
    void logoIsSegmentedAndUndoneWhereTranslucent(double opacity) {
        Shot scene = STILL.panned(9, 4);
        List<Picture> damaged = film(scene.under(
                (x, y, frame) -> opacity * Math.min(1, 6.5 - Math.abs(Math.hypot(x - 270, y - 40) - 15)), 235));
        List<Repair.Result> results = repair(PresetFile.load("logo"), damaged, new Box(235, 5, 70, 70));
        assertThat(gain(scene, damaged, results)).isGreaterThan(15);
        Defect logo = results.get(10).defects().get(0);
        assertThat(List.of(logo.shape().has(270, 40), logo.shape().has(240, 10)))
                .containsOnly(false);
        assertThat(Objects.requireNonNull(logo.layer()).lostPart().has(285, 40)).isEqualTo(opacity == 1);
    }

    @Test
    void logoThatDiffersOnlyInColourIsFound() {
        List<Picture> frames = Footage.film(STILL.panned(9, 4), FRAMES, 1, Footage.YUV420, 320, 240);
        Mask panel = Mask.where(new Box(250, 20, 40, 30), (x, y) -> true);
        frames.forEach(picture ->
                panel.subsampled(1, 1).forEach((x, y) -> picture.plane(2).set(x, y, 230)));
        Picture result = repair(PresetFile.load("logo"), frames, new Box(235, 5, 70, 70))
                .get(10)
                .picture();
        assertThat(panel.count((x, y) -> result.plane(2).get(x / 2, y / 2) > 145))
                .isZero();
    }
}
