package dev.reelmend.cli;

import static dev.reelmend.cli.ReleaseFiles.succeed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.pipeline.Progress;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stored work and finished videos say which version of Reelmend made them. */
class RecordedVersionTest {
    private static final String CHECKPOINT_SECONDS = "reelmend.checkpoint-seconds";
    private static final String PROGRAM = Producer.current();

    @TempDir
    Path folder;

    private ReleaseFiles files;

    @BeforeEach
    void copyFiles() throws IOException {
        files = ReleaseFiles.copiedTo(folder);
    }

    @AfterEach
    void restoreCheckpoints() {
        System.clearProperty(CHECKPOINT_SECONDS);
    }

    @Test
    void versionIsThatOfTheBuild() throws IOException {
        Matcher version = Pattern.compile("<version>(.*?)</version>").matcher(Files.readString(Path.of("pom.xml")));

        assertThat(version.find()).isTrue();
        assertThat(PROGRAM).matches(Pattern.quote(version.group(1)) + "(\\+.+)?");
        assertThat(succeed("--version").out()).startsWith("reelmend " + version.group(1) + " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.mov", "out.mp4"})
    void videoNamesItInItsEncoderTag(String name) {
        files.restore(name, "--detect", "none");

        assertThat(VideoTags.encoder(files.file(name))).isEqualTo("Reelmend " + PROGRAM);
    }

    /** QuickTime and MP4 store all tags in another way once one, like this clip's REEL_ID, is not standard. */
    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.mov", "out.mp4"})
    void encoderTagOfATaggedInputIsReplaced(String name) {
        succeed("restore", Clips.sample("uneven.mkv"), "-o", files.file(name), "--detect", "none", "-q");

        assertThat(VideoTags.encoder(files.file(name))).isEqualTo("Reelmend " + PROGRAM);
    }

    @Test
    void videoThatIsWrittenWithoutChunksNamesItToo() {
        succeed("preview", files.clip(), "-o", files.file("out.mkv"), "--detect", "none", "-q");

        assertThat(VideoTags.encoder(files.file("out.mkv"))).isEqualTo("Reelmend " + PROGRAM);
    }

    @Test
    void defectListNamesIt() throws IOException {
        succeed("detect", files.clip(), "-o", files.file("list.jsonl"), "--detect", "none", "-q");

        assertThat(files.json("list.jsonl").get("program").text()).isEqualTo(PROGRAM);
    }

    @Test
    void planAndItsChunksNameItAndOneVersionJoinsWithoutAWarning() throws IOException {
        Path output = files.file("out.mkv");
        succeed("plan", files.clip(), "-o", output, "--detect", "none", "--chunks", 2, "--even", "-q");
        succeed("chunk", output, 0, "-q");
        succeed("chunk", output, 1, "-q");

        assertThat(files.json("out.mkv.plan/plan.json").get("program").text()).isEqualTo(PROGRAM);
        assertThat(firstChunk()).content(ISO_8859_1).contains(PROGRAM);
        assertThat(succeed("join", output, "-q").err()).isEmpty();
        assertThat(VideoTags.encoder(output)).isEqualTo("Reelmend " + PROGRAM);
    }

    @Test
    void chunkWhoseVersionIsCorruptCountsAsDamaged() throws IOException {
        Path output = files.file("out.mkv");
        succeed("plan", files.clip(), "-o", output, "--detect", "none", "--chunks", 2, "--even", "-q");
        succeed("chunk", output, 0, "-q");
        succeed("chunk", output, 1, "-q");
        byte[] bytes = Files.readAllBytes(firstChunk());
        bytes[new String(bytes, ISO_8859_1).indexOf(PROGRAM)]++;
        Files.write(firstChunk(), bytes);

        Run.of("join", output, "-q").assertFailed(1, "run these chunks and join again: 0");
    }

    private Path firstChunk() {
        return files.file("out.mkv.plan/0000000-0000003.chunk");
    }

    @Test
    void resumeStateNamesItAndOneVersionResumesWithoutAWarning() throws IOException {
        System.setProperty(CHECKPOINT_SECONDS, "0");
        Restoration stopping = Restoration.of(files.clip(), files.file("stopped.mkv"))
                .set("detect", "none")
                .overwrite(true)
                .progress(new Progress() {
                    @Override
                    public void advanced(int frames, OptionalInt total) {
                        if (frames == 6) {
                            throw new IllegalStateException("stopped");
                        }
                    }
                });
        assertThatIllegalStateException().isThrownBy(stopping::run).withMessage("stopped");

        assertThat(files.json(ReleaseFiles.STOPPED_RUN + "/job.json")
                        .get("program")
                        .text())
                .isEqualTo(PROGRAM);
        Json summary = Json.parse(files.restore("stopped.mkv", "--detect", "none", "--resume", "--json")
                .out());
        assertThat(summary.get("resumedFrames").number()).isPositive();
        assertThat(summary.get("warnings").items()).isEmpty();
    }
}
