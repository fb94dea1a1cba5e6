package dev.reelmend.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.engine.MemoryBudget;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that stops, for whatever reason, loses little and harms nothing. */
@Timeout(120)
class ResumeTest {
    private static final int FRAMES = 70;

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeInputAndKeepEveryFrame() throws IOException {
        System.setProperty("reelmend.checkpoint-seconds", "0");
        input = Clips.write(
                folder.resolve("in.mkv"),
                "yuv420p",
                Footage.spoiled(
                        Footage.film(Footage.landscape(1).panned(1, 0), FRAMES, 2, Footage.YUV420, 128, 96),
                        new DamageGenerator(1, 4, 1)));
    }

    @AfterEach
    void restoreCheckpoints() {
        System.clearProperty("reelmend.checkpoint-seconds");
    }

    private Restoration to(String name) {
        return Restoration.of(input, folder.resolve(name));
    }

    private static Progress at(int frame, Runnable event) {
        return new Progress() {
            @Override
            public void advanced(int frames, OptionalInt total) {
                if (frames == frame) {
                    event.run();
                }
            }
        };
    }

    private static void stop(Restoration run, int frame) {
        assertThatThrownBy(run.progress(at(frame, () -> {
                    throw new OutOfMemoryError("stopped");
                }))::run)
                .hasMessage("stopped");
    }

    private Path chunk(String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.endsWith(name)).findFirst().orElseThrow();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.y4m", "out.mov", "out/%07d.png"})
    void resumedRunGivesTheFramesOfAnUnbrokenOne(String name) throws IOException {
        to("whole/" + name).run();
        stop(to(name), 20);
        stop(to(name).resume(true), 50);
        assertThat(folder.toFile().list()).noneMatch(each -> each.startsWith("out"));
        RecordingProgress heard = new RecordingProgress();
        Summary summary = to(name).resume(true).threads(3).progress(heard).run();
        assertThat(summary.resumedFrames()).isBetween(40, 50);
        assertThat(heard.frames).startsWith(summary.resumedFrames() + 1).endsWith(FRAMES);
        assertThat(Footage.squaredError(Clips.read(folder.resolve(name)), Clips.read(folder.resolve("whole/" + name))))
                .isZero();
        assertThat(folder.toFile().list()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"h264", "hevc", "av1"})
    void longGroupsResumeAtAKeyFrameWithTheirAudio(String codec) throws IOException {
        input = Clips.sample("late.ts");
        to("whole.mp4").set("detect", "none").codec(codec).run();
        stop(to("out.mp4").set("detect", "none").codec(codec), 95);
        assertThat(to("out.mp4")
                        .set("detect", "none")
                        .codec(codec)
                        .resume(true)
                        .run()
                        .resumedFrames())
                .isPositive();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("out.mp4")), Clips.read(folder.resolve("whole.mp4")))
                        / (100 * 64 * 48))
                .isLessThan(40);
        assertThat(Clips.seconds(folder.resolve("out.mp4"))).isEqualTo(Clips.seconds(folder.resolve("whole.mp4")));
        // This names the sample entry of an AAC track in MP4.
        assertThat(Files.readString(folder.resolve("out.mp4"), StandardCharsets.ISO_8859_1))
                .contains("mp4a");
    }

    @Test
    void withNothingToResumeItStartsAndReplacesNothing() throws IOException {
        assertThat(to("out.mkv").resume(true).run().resumedFrames()).isZero();
        Files.writeString(folder.resolve("other.mkv"), "notes");
        to("part.mkv").frames(0, 5).run();
        for (String name : List.of("other.mkv", "part.mkv")) {
            assertThatIOException()
                    .isThrownBy(to(name).resume(true)::run)
                    .withMessageContaining("already exists; call overwrite(true)");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.y4m", "out/%07d.png"})
    void resumingAFinishedOutputSucceedsWithNothingToDo(String name) throws IOException {
        to(name).set("detect", "none").run();

        assertThat(to(name).set("detect", "none").resume(true).run().resumedFrames())
                .isEqualTo(FRAMES);
    }

    @ParameterizedTest
    @CsvSource({"out.mkv, out.mkv", "out/%d.png, out/3.png"})
    @DisabledOnOs(OS.WINDOWS)
    void replacedOutputKeepsItsMode(String name, String file) throws IOException {
        to(name).frames(0, 5).set("detect", "none").run();
        Files.setPosixFilePermissions(folder.resolve(file), PosixFilePermissions.fromString("rw-------"));

        to(name).frames(0, 5).set("detect", "none").overwrite(true).run();

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(file))))
                .isEqualTo("rw-------");
    }

    @Test
    void settingThatTheStoredJobLacksMayNotBeSwitchedOn() throws IOException {
        stop(to("out.mkv"), 20);
        Path job = chunk("job.json");
        Files.writeString(job, Files.readString(job).replace("\"the setting sideways\":\"false\",", ""));
        assertThat(job).content().doesNotContain("sideways");

        assertThatIOException()
                .isThrownBy(to("out.mkv").resume(true).set("sideways", "true")::run)
                .withMessageContaining("sideways has changed");
        assertThat(to("out.mkv").resume(true).run().resumedFrames()).isPositive();
    }

    @Test
    void stagedScanOfTheRightSizeIsStillChecked() throws IOException {
        stop(to("out/%d.dpx").set("detect", "none"), 30);
        byte[] bytes = Files.readAllBytes(chunk("frames/3.dpx"));
        bytes[bytes.length - 9]++;
        Files.write(chunk("frames/3.dpx"), bytes);

        assertThatIOException()
                .isThrownBy(to("out/%d.dpx").set("detect", "none").resume(true)::run)
                .withMessageContaining("3.dpx is missing or not whole");
    }

    @Test
    void changedSettingOrInputIsRefusedAndTheWorkIsKept() throws IOException {
        stop(to("out.mkv"), 20);
        assertThatIOException().isThrownBy(to("out.mkv")::run).withMessageContaining("call resume(true)");
        assertThatIOException()
                .isThrownBy(to("out.mkv").resume(true).set("method", "telea")::run)
                .withMessageContaining("the setting method has changed");
        Clips.write(input, "yuv420p", Footage.film(Footage.landscape(2), 9, 2, Footage.YUV420, 128, 96));
        assertThatIOException()
                .isThrownBy(to("out.mkv").resume(true)::run)
                .withMessageContaining("the input has changed");
        assertThat(chunk("0000003-0000003.chunk")).exists();
        assertThat(to("out.mkv").overwrite(true).run().frames()).isEqualTo(9);
    }

    @Test
    void damagedChunkIsFoundAndMadeAgain() throws IOException {
        to("whole.mkv").run();
        stop(to("out.mkv"), 20);
        Path chunk = chunk("0000003-0000003.chunk");
        byte[] bytes = Files.readAllBytes(chunk);
        bytes[bytes.length / 2]++;
        Files.write(chunk, bytes);
        assertThatIOException()
                .isThrownBy(to("out.mkv").resume(true)::run)
                .withMessageContaining("0000003.chunk is damaged");
        to("out.mkv").resume(true).run();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("out.mkv")), Clips.read(folder.resolve("whole.mkv"))))
                .isZero();
    }

    @Test
    void secondRunOnOneOutputIsRefusedAndTheFirstFinishes() throws IOException {
        to("out.mkv")
                .progress(at(
                        9,
                        () -> assertThatIOException()
                                .isThrownBy(to("out.mkv").overwrite(true)::run)
                                .withMessageContaining("another run is writing")))
                .run();
        assertThat(Clips.read(folder.resolve("out.mkv"))).hasSize(FRAMES);
    }

    @Test
    void memoryNarrowsTheBatchOrSaysWhatItNeeds() throws IOException {
        MemoryBudget budget = new MemoryBudget(Clips.format("yuv420p", 1920, 1080), 23, 4, 1000);
        assertThat(budget.batch(6, 1L << 40)).isEqualTo(6);
        assertThat(budget.batch(6, 600 << 20)).isBetween(1, 5);
        assertThatIOException()
                .isThrownBy(() -> budget.batch(6, 64 << 20))
                .withMessageMatching(".*need about \\d+ MB.*-Xmx\\d+m");
    }

    @Test
    void olderPictureOfTheSameSizeIsNotTakenForALostOne() throws IOException {
        to("whole/%d.dpx").run();
        to("out/%d.dpx").set("detect", "none").run();
        stop(to("out/%d.dpx").overwrite(true), 30);
        Files.delete(chunk("frames/3.dpx"));

        assertThatIOException()
                .isThrownBy(to("out/%d.dpx").overwrite(true).resume(true)::run)
                .withMessageContaining("3.dpx is missing");
        to("out/%d.dpx").overwrite(true).resume(true).run();

        assertThat(folder.resolve("out/3.dpx")).hasSameBinaryContentAs(folder.resolve("whole/3.dpx"));
    }

    @Test
    void salvageMayBeAddedButNotTakenAway() throws IOException {
        stop(to("a.mkv"), 20);
        stop(to("b.mkv").salvage(true), 20);

        assertThat(to("a.mkv").salvage(true).resume(true).run().resumedFrames()).isPositive();
        assertThatIOException()
                .isThrownBy(to("b.mkv").resume(true)::run)
                .withMessageContaining("--salvage has changed");
    }

    @Test
    void ownMethodThatIsALambdaCanBeResumed() throws IOException {
        stop(to("out.mkv").method(hole -> {}), 20);

        assertThat(to("out.mkv").method(hole -> {}).resume(true).run().resumedFrames())
                .isPositive();
    }
}
