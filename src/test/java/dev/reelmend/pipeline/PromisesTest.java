package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Only the damage changes, and the frames are the same however the job runs. */
class PromisesTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(1.7, 0.4);
    private static final DamageGenerator DAMAGE = new DamageGenerator(5, 10, 3);

    @TempDir
    Path folder;

    static Stream<Arguments> layoutsAndMethods() {
        return Stream.of(
                Arguments.of(Footage.YUV420, "auto"),
                Arguments.of(PixelLayout.grey(16), "auto"),
                Arguments.of(new PixelLayout(PixelLayout.Model.YUV, 10, 1, 0, false), "temporal"),
                Arguments.of(new PixelLayout(PixelLayout.Model.RGB, 12, 0, 0, true), "auto"),
                Arguments.of(new PixelLayout(PixelLayout.Model.YUV, 8, 2, 0, false), "telea"));
    }

    @ParameterizedTest
    @MethodSource("layoutsAndMethods")
    void damageGoesAndNothingOutsideADefectChanges(PixelLayout layout, String method) {
        List<Picture> clean = Footage.film(PAN, 10, 2, layout, 321, 241);
        List<Picture> damaged = Footage.spoiled(clean, DAMAGE);
        List<Repair.Result> results = InMemoryRun.repair(PresetFile.load("film").with("method", method), damaged);
        assertThat(Footage.gain(
                        clean,
                        damaged,
                        results.stream().map(Repair.Result::picture).toList()))
                .isGreaterThan(9);
        for (int frame = 0; frame < damaged.size(); frame++) {
            Mask listed = new Mask(damaged.get(frame).bounds());
            results.get(frame).defects().forEach(defect -> listed.add(defect.shape()));
            Footage.assertSameOutside(
                    listed, damaged.get(frame), results.get(frame).picture());
            assertThat(results.get(frame).changedPixels()).isBetween(listed.area() / 2L, (long) listed.area());
        }
    }

    @Test
    void cleanFilmComesOutBitForBit() {
        List<Picture> clean = Footage.film(PAN, 10);
        assertThat(Footage.squaredError(InMemoryRun.restore(clean), clean)).isZero();
    }

    @Test
    void threadsAndRangesGiveTheFramesOfOneWholeRun() throws IOException {
        Footage.Shot cut = (x, y, frame) -> (frame < 31 ? PAN : Footage.landscape(9)).at(x, y, frame);
        List<Picture> damaged =
                new ArrayList<>(Footage.spoiled(Footage.film(cut, 58, 2, Footage.YUV420, 200, 150), DAMAGE));
        damaged.add(26, damaged.get(26));
        Path input = Clips.write(folder.resolve("in.y4m"), "yuv420p", damaged);
        List<Picture> whole = InMemoryRun.restore(damaged);
        assertThat(Footage.squaredError(whole, damaged)).isPositive();
        Path output = folder.resolve("out.mkv");
        for (int[] run : new int[][] {{1, 0, 58}, {5, 0, 999}, {2, 27, 33}, {3, 0, 0}, {2, 58, 58}}) {
            Restoration.of(input, output)
                    .threads(run[0])
                    .frames(run[1], run[2])
                    .overwrite(true)
                    .run();
            assertThat(Footage.squaredError(Clips.read(output), whole.subList(run[1], Math.min(58, run[2]) + 1)))
                    .as(Arrays.toString(run))
                    .isZero();
        }
    }

    @Test
    void lossyOutputDoesNotDependOnThreadsEither() throws IOException {
        Path input = Clips.write(folder.resolve("in.y4m"), "yuv420p", Footage.film(PAN, 12));
        for (String extension : List.of(".mp4", ".mov")) {
            Restoration.of(input, folder.resolve("1" + extension))
                    .set("detect", "none")
                    .threads(1)
                    .run();
            Restoration.of(input, folder.resolve("7" + extension))
                    .set("detect", "none")
                    .threads(7)
                    .run();
            assertThat(Footage.squaredError(
                            Clips.read(folder.resolve("1" + extension)), Clips.read(folder.resolve("7" + extension))))
                    .isZero();
        }
    }

    @Test
    void repeatedFramesStayAlike() {
        List<Picture> damaged = new ArrayList<>(Footage.spoiled(Footage.film(PAN, 7), new DamageGenerator(5, 10, 0)));
        damaged.add(3, damaged.get(3));
        List<Picture> restored = InMemoryRun.restore(damaged);
        assertThat(Footage.squaredError(restored.subList(3, 4), damaged.subList(3, 4)))
                .isPositive();
        assertThat(Footage.squaredError(restored.subList(3, 4), restored.subList(4, 5)))
                .isZero();
    }

    @Test
    void anySizeAndContentGetsThrough() {
        Random random = new Random(3);
        Preset eager = PresetFile.load("film-heavy")
                .with("dust.sensitivity", 2)
                .with("scratches.sensitivity", 2)
                .with("scratches.max-width", 8);
        for (int round = 0; round < 60; round++) {
            int width = 1 + random.nextInt(round < 20 ? 6 : 150);
            int height = 1 + random.nextInt(round % 3 == 0 ? 6 : 150);
            Footage.Shot shot = round % 4 == 0 ? (x, y, frame) -> 0 : PAN;
            List<Picture> frames = Footage.spoiled(
                    Footage.film(shot, 1 + random.nextInt(6), round % 5, Footage.YUV420, width, height),
                    new DamageGenerator(round, round % 7, round % 6));
            assertThat(InMemoryRun.restore(eager, frames))
                    .as("%dx%d", width, height)
                    .hasSameSizeAs(frames);
        }
    }
}
