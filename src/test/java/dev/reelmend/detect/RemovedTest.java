package dev.reelmend.detect;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.measure.damage.Wear;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of damage that the default preset must remove, and how the repair must look. */
@Tag("slow")
class RemovedTest {
    private static final Shot PAN = Footage.landscape(1).panned(2.4, 0.7);
    private static final int FRAMES = 8;

    /** A speck and a lasting scratch, in pixels of a picture 240 lines high. */
    private static Shot worn(Shot shot) {
        return shot.under((x, y, frame) -> frame == 2 ? disc(x - 150, y - 100, 1.5) : 0, 20)
                .under((x, y, frame) -> 0.4 * line(x - 60.3, 1), 235);
    }

    private static double gain(List<Picture> clean, List<Picture> damaged) {
        return Footage.gain(clean, damaged, InMemoryRun.restore(damaged));
    }

    private static Arguments damage(String name, Shot clean, Shot opacity, double level) {
        return Arguments.of(Named.of(name, clean), clean.under(opacity, level));
    }

    static Stream<Arguments> damage() {
        Shot walker = (x, y, frame) -> Math.abs(x - 110 - 8 * frame) < 40 && Math.abs(y - 120) < 60
                ? Footage.landscape(5).at(x - 8 * frame, y, frame)
                : PAN.at(x, y, frame);
        return Stream.of(
                damage(
                        "hair",
                        PAN,
                        (x, y, frame) ->
                                frame == 3 && Math.abs(x - 150) < 50 ? line(y - 100 - 14 * Math.sin(x / 13), 2.5) : 0,
                        15),
                damage(
                        "soft, faint speck",
                        PAN,
                        (x, y, frame) -> frame == 3 ? 0.35 * line(Math.hypot(x - 150, y - 100), 6) : 0,
                        240),
                damage(
                        "speck on a moving thing",
                        walker,
                        (x, y, frame) -> frame == 3 ? disc(x - 130, y - 110, 4) : 0,
                        240),
                damage(
                        "specks that overlap from frame to frame",
                        PAN,
                        (x, y, frame) ->
                                frame == 3 ? disc(x - 150, y - 100, 12) : frame == 4 ? disc(x - 158, y - 100, 3) : 0,
                        240),
                damage("faint scratch", PAN, (x, y, frame) -> 0.08 * line(x - 140, 2), 235),
                damage(
                        "broken scratch",
                        PAN,
                        (x, y, frame) -> Math.sin(y / 9 + frame) > -0.6 ? 0.5 * line(x - 140, 2) : 0,
                        20),
                damage(
                        "scratches side by side",
                        PAN,
                        (x, y, frame) -> 0.4 * line(x - 140, 1.8) + 0.3 * line(x - 146, 1.8),
                        235),
                damage("scratch at the frame's edge", PAN, (x, y, frame) -> 0.5 * line(x - 2, 2), 235),
                damage(
                        "scratch with square shoulders",
                        PAN,
                        (x, y, frame) -> 0.4 * Math.min(1, 2.5 - Math.abs(x - 140)),
                        235),
                Arguments.of(Named.of("scratch that adds light", PAN), (Shot)
                        (x, y, frame) -> PAN.at(x, y, frame) + 30 * line(x - 140, 2)));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void threeQuartersOfTheErrorGo(Shot clean, Shot damaged) {
        assertThat(gain(Footage.film(clean, FRAMES), Footage.film(damaged, FRAMES)))
                .isGreaterThan(6);
    }

    private static void assertBothGo(UnaryOperator<Shot> camera, double grain, PixelLayout layout, int height) {
        int width = height * 3 / 4;
        List<Picture> clean = Footage.film(camera.apply(PAN), 5, grain, layout, width, height);
        List<Picture> damaged = Footage.film(camera.apply(worn(PAN)), 5, grain, layout, width, height);
        List<Repair.Result> results = InMemoryRun.repair(PresetFile.load("film"), damaged);
        assertThat(results.get(2).defects()).extracting(Defect::kind).contains(Defect.Kind.SCRATCH, Defect.Kind.DUST);
        assertThat(Footage.gain(
                        clean,
                        damaged,
                        results.stream().map(Repair.Result::picture).toList()))
                .isGreaterThan(8);
    }

    @ParameterizedTest
    @ValueSource(ints = {480, 1080, 2160})
    void anyHeightNeedsNoSettings(int height) {
        double unit = 240.0 / height;
        assertBothGo(shot -> (x, y, frame) -> shot.at(x * unit, y * unit, frame), 2, PixelLayout.grey(8), height);
    }

    /** Cineon: 95 is black, and a tenfold exposure adds 300. */
    @Test
    void tenBitLogScanNeedsNoSettings() {
        assertBothGo(
                shot -> (x, y, frame) -> (685 + 300 * 2.2 * Math.log10(Math.max(30, shot.at(x, y, frame)) / 255)) / 4,
                1,
                new PixelLayout(PixelLayout.Model.RGB, 10, 0, 0, false),
                240);
    }

    @Test
    void flickerWeaveAndHeavyGrainHideNothing() {
        assertBothGo(
                shot -> (x, y, frame) -> (1 + 0.06 * Math.sin(frame * 2.4))
                        * shot.at(x + Math.sin(frame * 2.1), y + Math.cos(frame), frame),
                6,
                Footage.YUV420,
                240);
    }

    @Test
    void tintedScratchLosesItsColourToo() {
        List<Picture> clean =
                Footage.film(PAN, FRAMES, 2, new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false), 200, 160);
        assertThat(gain(clean, scratched(clean, 0.5, 120, 250, 120))).isGreaterThan(12);
    }

    /** Lays a scratch over the grain at column 140, with a colour for each plane. */
    private static List<Picture> scratched(List<Picture> clean, double opacity, int... colours) {
        List<Picture> damaged = clean.stream().map(Picture::copy).toList();
        for (Picture picture : damaged) {
            for (int p = 0; p < colours.length; p++) {
                Plane plane = picture.plane(p);
                int colour = colours[p];
                Mask.where(plane.bounds(), (x, y) -> Math.abs(x - 140) < 5)
                        .forEach((x, y) -> plane.set(x, y, (int)
                                (plane.get(x, y) + opacity * line(x - 140, 2.5) * (colour - plane.get(x, y)) + 0.5)));
            }
        }
        return damaged;
    }

    @Test
    void repeatsThatCodingMadeUnequalAreBothRepaired(@TempDir Path folder) throws IOException {
        List<Picture> frames = new ArrayList<>(Footage.film(worn(PAN), 7));
        frames.add(2, frames.get(2));
        Path coded = folder.resolve("coded.mp4");
        Restoration.of(Clips.write(folder.resolve("in.y4m"), "yuv420p", frames), coded)
                .set("detect", "none")
                .run();
        List<Picture> lossy = Clips.read(coded);
        assertThat(Footage.squaredError(lossy.subList(2, 3), lossy.subList(3, 4)))
                .isPositive();
        assertThat(InMemoryRun.restore(lossy).subList(2, 4))
                .allMatch(picture -> Math.abs(picture.plane(0).get(150, 100) - PAN.at(150, 100, 2)) < 12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1})
    void lastingScratchLeavesNoTraceAndLivingGrain(double opacity) {
        List<Picture> restored = InMemoryRun.restore(
                scratched(Footage.film(PAN, FRAMES, 4, PixelLayout.grey(8), 200, 240), opacity, 235));
        double[] last = new double[240];
        for (int frame = 0; frame < FRAMES; frame++) {
            double[] grain = new double[240];
            double sum = 0;
            double squares = 0;
            double changes = 0;
            double products = 0;
            for (int y = 0; y < 240; y++) {
                grain[y] = restored.get(frame).plane(0).get(140, y) - PAN.at(140, y, frame);
                sum += grain[y];
                squares += grain[y] * grain[y];
                // From row to row, the smooth error of a fill cancels and grain does not.
                double change = grain[y] - grain[Math.max(0, y - 1)];
                changes += change * change;
                products += change * (last[y] - last[Math.max(0, y - 1)]);
            }
            assertThat(Math.abs(sum / 240)).isLessThan(2.5);
            assertThat(Math.sqrt(squares / 240)).isBetween(2.8, 6.0);
            assertThat(products / changes).isLessThan(0.4);
            last = grain;
        }
    }

    @Test
    void gentleAndHeavyPresetsTradeHarmAgainstRecall() {
        List<Picture> damaged = Footage.spoiled(
                Footage.film(PAN, 5),
                new DamageGenerator(3, 0, 0, false, Map.of(Wear.ABRASION, 5.0, Wear.SPECKS, 3.0)));
        List<Integer> found = Stream.of("film-gentle", "film", "film-heavy")
                .map(name -> InMemoryRun.repair(PresetFile.load(name), damaged)
                        .get(2)
                        .defects()
                        .size())
                .toList();
        assertThat(found).isSorted().doesNotHaveDuplicates();
    }
}
