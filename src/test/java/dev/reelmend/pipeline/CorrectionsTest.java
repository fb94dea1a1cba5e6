package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.correct.Reels;
import dev.reelmend.media.Clips;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corrections and crops, however the job runs and whatever it writes. */
@Tag("slow")
class CorrectionsTest {
    private static final Footage.Shot SCAN = Reels.woven(Reels.overscanned(
            (x, y, frame) -> (frame < 17 ? Footage.landscape(1) : Footage.landscape(4)).at(x + frame, y, frame)
                    * (1 + 0.04 * Reels.random(3, frame))));

    @TempDir
    Path folder;

    private Path scan(int frames) throws IOException {
        return Clips.write(
                folder.resolve("in.mkv"), "yuv420p", Footage.film(SCAN, frames, 3, Footage.YUV420, 240, 160));
    }

    private Restoration finishing(Path input, String output) {
        return Restoration.of(input, folder.resolve(output))
                .preset("home-movie")
                .set("detect", "none")
                .option("--crop", "auto")
                .overwrite(true);
    }

    @Test
    void autoCropFindsTheFilmFrameAndTheSummarySaysWhatWasDone() throws IOException {
        Summary summary = finishing(scan(12), "out.mkv").run();

        Box crop = new Box(
                summary.crop().get(0),
                summary.crop().get(1),
                summary.crop().get(2),
                summary.crop().get(3));
        assertThat(crop.clippedTo(new Box(59, 15, 162, 130))).isEqualTo(crop);
        assertThat(crop.area()).isGreaterThan(150 * 118);
        assertThat(Clips.read(folder.resolve("out.mkv")).get(0).bounds())
                .isEqualTo(new Box(0, 0, crop.width(), crop.height()));
        assertThat(summary.corrections())
                .containsOnlyKeys("weave", "flicker", "grain", "fade")
                .containsEntry("fade", 0.0);
        assertThat(summary.corrections().get("weave")).isBetween(0.6, 2.0);
        assertThat(summary.corrections().get("grain")).isBetween(2.0, 4.0);
    }

    @Test
    void threadsRangesAndPlansGiveTheFramesOfOneWholeRun() throws IOException {
        Path input = scan(30);
        finishing(input, "whole.mkv").threads(3).run();
        List<Picture> whole = Clips.read(folder.resolve("whole.mkv"));

        finishing(input, "part.mkv").threads(1).frames(14, 19).run();
        Plan plan = finishing(input, "joined.mkv").chunks(2).plan();
        for (int chunk = 0; chunk < plan.chunks(); chunk++) {
            Plan.open(plan.folder()).run(chunk);
        }
        Plan.open(plan.folder()).join();

        assertThat(Footage.squaredError(Clips.read(folder.resolve("part.mkv")), whole.subList(14, 20)))
                .isZero();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("joined.mkv")), whole))
                .isZero();
    }

    @Test
    void rangeFarIntoALongShotIsTheSameToo() throws IOException {
        Footage.Shot shot =
                Reels.woven((x, y, frame) -> Footage.landscape(1).at(2 * x, 2 * y, frame) + 4 * Reels.random(3, frame));
        Path input =
                Clips.write(folder.resolve("in.mkv"), "yuv420p", Footage.film(shot, 170, 3, Footage.YUV420, 64, 48));

        finishing(input, "whole.mkv").run();
        finishing(input, "part.mkv").frames(132, 135).run();

        assertThat(Footage.squaredError(
                        Clips.read(folder.resolve("part.mkv")),
                        Clips.read(folder.resolve("whole.mkv")).subList(132, 136)))
                .isZero();
    }

    @Test
    void bothFieldsAreTreatedAlikeAndNeverMixed() throws IOException {
        Footage.Shot steady = (x, y, frame) -> Footage.landscape(1).at(x, y, frame) + (y % 2 == 0 ? 20 : -20);
        Footage.Shot shaken =
                (x, y, frame) -> Reels.woven(Footage.landscape(1)).at(x, y, frame) + (y % 2 == 0 ? 20 : -20);
        List<Picture> frames = Reels.film(shaken, 24, 2);

        List<Picture> result = Reels.corrected(folder, "gray", frames, "weave,flicker,grain", "fields=apart");

        assertThat(Footage.gain(Reels.film(steady, 24, 0), frames, result)).isGreaterThan(6);
    }

    @ParameterizedTest
    @CsvSource({
        "yuv420p, 1, 1",
        "yuv420p, 7, 5",
        "yuv411p, 33, 17",
        "gray16le, 17, 70",
        "yuva444p10le, 41, 23",
        "gbrap12le, 20, 9"
    })
    void anyLayoutAndSizeKeepsItsForm(String pixelFormat, int width, int height) throws IOException {
        PixelLayout layout = Clips.format(pixelFormat, width, height).layout();
        List<Picture> frames = Footage.film(SCAN, 8, 4, layout, width, height);

        List<Picture> result = Reels.corrected(folder, pixelFormat, frames, "weave,flicker,grain,fade");

        assertThat(Footage.squaredError(result, frames) / (8 * layout.samples(width, height)))
                .isLessThan(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.y4m", "out/%d.png", "out/%d.dpx", "out/%d.exr"})
    void givenCropKeepsItsSamples(String output) throws IOException {
        List<Picture> frames = Footage.film(SCAN, 2, 3, PixelLayout.grey(8), 240, 160);
        Restoration.of(Clips.write(folder.resolve("in.mkv"), "gray", frames), folder.resolve("whole-" + output))
                .set("detect", "none")
                .run();
        Path whole = folder.resolve("whole-" + output);

        Restoration.of(whole, folder.resolve(output))
                .set("detect", "none")
                .option("--crop", "25%,16,101,50%")
                .run();

        List<Picture> expected = Clips.read(whole).stream()
                .map(each -> each.cropped(new Box(60, 16, 101, 80)))
                .toList();
        assertThat(Footage.squaredError(Clips.read(folder.resolve(output)), expected))
                .isLessThan(output.endsWith("exr") ? 50 : 1e-9);
    }

    @Test
    void cropToStandardDefinitionKeepsTheMatrixOfHighDefinition() throws IOException {
        VideoFormat tall = Clips.format("yuv420p", 64, 720);

        assertThat(tall.cropped(new Box(0, 0, 64, 480)).colourSpace()).isEqualTo(tall.colourSpace());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--correct|waeve|did you mean 'weave'",
                "--crop|200,0,100,100|does not lie inside the picture, which is 240x160",
                "--crop|1,1,1,1|no whole colour sample",
                "--crop|tight|neither auto nor X,Y,W,H",
                "--crop|1,2,3|--crop 1,2,3 is not X,Y,W,H"
            })
    void wrongNameOrCropIsRefusedAndNothingIsWritten(String flag, String value, String message) throws IOException {
        Path input = scan(1);

        assertThatThrownBy(() -> Restoration.of(input, folder.resolve("out.mkv"))
                        .option(flag, value)
                        .run())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
        assertThat(folder.toFile().list()).containsExactly("in.mkv");
    }

    @Test
    void previewShowsTheCropBeforeAndAfter() throws IOException {
        Restoration.previewing(scan(8), folder.resolve("both.mkv"))
                .set("detect", "none")
                .option("--correct", "grain")
                .option("--crop", "60,16,160,128")
                .run();

        Picture both = Clips.read(folder.resolve("both.mkv")).get(4);
        List<Picture> before =
                List.of(Clips.read(folder.resolve("in.mkv")).get(4).cropped(new Box(60, 16, 160, 128)));
        assertThat(Footage.squaredError(List.of(both.cropped(new Box(0, 0, 160, 128))), before))
                .isZero();
        assertThat(Reels.difference(
                        List.of(both.cropped(new Box(160, 0, 160, 128))),
                        before,
                        before.get(0).bounds()))
                .isBetween(1.5, 4.0);
    }
}
