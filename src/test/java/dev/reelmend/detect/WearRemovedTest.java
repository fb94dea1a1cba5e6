package dev.reelmend.detect;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The wear of real film, drawn here by formulas that the network was not fitted on. */
@Tag("slow")
class WearRemovedTest {
    private static final Shot PAN = Footage.landscape(1).panned(3.4, 0.7);
    private static final int FRAMES = 9;
    private static final List<Picture> CLEAN = Footage.film(PAN, FRAMES);

    private static Arguments wear(String name, Defect.Kind kind, double level, Shot opacity) {
        return Arguments.of(Named.of(name, PAN.under(opacity, level)), kind);
    }

    private static Shot once(Shot opacity) {
        return (x, y, frame) -> frame == 4 ? opacity.at(x, y, frame) : 0;
    }

    /** A speck in each cell of a grid, at a new place in every frame. */
    private static double filth(double x, double y, int frame) {
        int column = (int) (x / 28);
        int row = (int) (y / 28);
        return disc(
                x % 28 - 14 - 11 * Math.tanh(2 * PositionalRandom.normal(frame, column, row)),
                y % 28 - 14 - 11 * Math.tanh(2 * PositionalRandom.normal(frame + 50, column, row)),
                1.9 + 1.5 * Math.tanh(PositionalRandom.normal(frame + 100, column, row)));
    }

    static Stream<Arguments> wear() {
        return Stream.of(
                wear(
                        "wavy scratch",
                        Defect.Kind.SCRATCH,
                        235,
                        (x, y, frame) -> 0.5 * line(x - 140 - 6 * Math.sin(y / 25 + 2 * frame), 2)),
                wear(
                        "wide, ragged scratch",
                        Defect.Kind.SCRATCH,
                        240,
                        (x, y, frame) ->
                                5 + 1.5 * Math.sin(y / 3 + 2 * frame) * Math.sin(y / 11 + frame) - Math.abs(x - 140)),
                wear(
                        "cinch marks",
                        Defect.Kind.SCRATCH,
                        235,
                        once((x, y, frame) -> Math.abs(y - 120) < 30 && Math.abs(x - 150) < 60
                                ? 0.5 * line((x + 0.6 * y) % 23 - 11, 1.8)
                                : 0)),
                wear("a speck in every 28 pixels square", Defect.Kind.DUST, 15, WearRemovedTest::filth),
                wear(
                        "speck that lasts three frames",
                        Defect.Kind.DUST,
                        15,
                        (x, y, frame) -> Math.abs(frame - 4) <= 1 ? disc(x - 150, y - 100, 3) : 0),
                wear(
                        "blotch out of focus",
                        Defect.Kind.DUST,
                        245,
                        once((x, y, frame) -> 0.8 * line(Math.hypot(x - 150, y - 100), 13))),
                wear(
                        "hole in the emulsion",
                        Defect.Kind.DUST,
                        254,
                        once((x, y, frame) -> Math.max(
                                disc(x - 120, y - 100, 17), disc((x - 165) / 1.4, y - 115, 26 + 3 * Math.sin(x / 3))))),
                wear(
                        "cue dot",
                        Defect.Kind.DUST,
                        10,
                        (x, y, frame) -> Math.abs(frame - 4) <= 1 ? disc(x - 270, y - 40, 11) : 0),
                wear(
                        "stain",
                        Defect.Kind.STAIN,
                        30,
                        once((x, y, frame) -> 0.3 * Math.min(1, disc(x - 150, (y - 110) / 1.4, 28) / 9))),
                wear("splice", Defect.Kind.SPLICE, 240, once((x, y, frame) -> 5 - Math.abs(y - 60 - 0.01 * x))),
                wear(
                        "spot on the sensor",
                        Defect.Kind.GATE,
                        20,
                        (x, y, frame) -> 0.8 * line(Math.hypot(x - 150, y - 100), 7)));
    }

    @ParameterizedTest
    @MethodSource("wear")
    void twoThirdsOfTheErrorGoAndTheKindIsNamed(Shot worn, Defect.Kind kind) {
        List<Picture> damaged = Footage.film(worn, FRAMES);
        List<Repair.Result> results = InMemoryRun.repair(PresetFile.load("film"), damaged);

        assertThat(Footage.gain(
                        CLEAN,
                        damaged,
                        results.stream().map(Repair.Result::picture).toList()))
                .isGreaterThan(4.8);
        assertThat(results.get(4).defects()).map(Defect::kind).contains(kind);
    }

    @Test
    void haloOfASharpenedScratchGoesToo() {
        Shot haloed = (x, y, frame) -> PAN.at(x, y, frame) + 70 * line(x - 140, 2) - 22 * line(x - 140, 6);
        Plane restored =
                InMemoryRun.restore(Footage.film(haloed, FRAMES)).get(4).plane(0);
        for (int x : new int[] {138, 140, 142}) {
            assertThat(IntStream.range(0, Footage.HEIGHT)
                            .map(y -> restored.get(x, y) - CLEAN.get(4).plane(0).get(x, y))
                            .average()
                            .orElseThrow())
                    .isCloseTo(0, within(3.0));
        }
    }

    private static double gainOf(Shot clean, Shot worn) {
        List<Picture> damaged = Footage.film(worn, FRAMES);
        return Footage.gain(Footage.film(clean, FRAMES), damaged, InMemoryRun.restore(damaged));
    }

    @Test
    void largeMottledStainIsUndoneOverStripesThatMisleadBlockMatching() {
        Shot boards = Footage.landscape(1).under((x, y, frame) -> 0.3 * line((x + 900) % 13 - 6, 3), 30);
        Shot mottle = once((x, y, frame) -> (0.3 + 0.1 * Math.sin(x / 3.1) * Math.sin(y / 2.7))
                * Math.max(0, Math.min(1, disc(x - 150, y - 120, 62) / 10)));
        assertThat(gainOf(boards, boards.under(mottle, 240))).isGreaterThan(15);
    }

    @Test
    void holeWithAGlowIsFilledWithTheRealPicture() {
        Shot glow = once((x, y, frame) -> Math.min(0.25, disc(x - 150, y - 110, 31) / 12));
        assertThat(gainOf(PAN, PAN.under(glow, 254).under(once((x, y, frame) -> disc(x - 150, y - 110, 26)), 254)))
                .isGreaterThan(25);
    }
}
