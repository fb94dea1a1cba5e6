package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Stills;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreCommandTest {
    @TempDir
    Path folder;

    private Path input;
    private Path output;

    @BeforeEach
    void writeInput() throws IOException {
        input = Clips.write(
                folder.resolve("in.mkv"), "yuv420p", Footage.film(Footage.landscape(1), 30, 2, Footage.YUV420, 64, 48));
        output = folder.resolve("out.mkv");
    }

    @Test
    void testClipIsRestoredAndSummedUp() throws IOException {
        Path nested = folder.resolve("new/folder/out.mkv");
        Run run = Run.of("restore", "test-clips/camera.mkv", "-o", nested, "--json");
        assertThat(run.status()).isZero();
        assertThat(run.err())
                .containsPattern("Frames: +20 in")
                .containsPattern("dust [1-9]\\d+, scratch [1-9]\\d+")
                .contains("% of pixels", "FFV1");
        assertThat(run.out())
                .hasLineCount(1)
                .startsWith("{\"version\":1,")
                .contains("\"frames\":20", "\"codec\":\"FFV1\"");
        assertThat(Footage.gain(
                        Clips.read(Path.of("test-clips/clean/camera.mkv")),
                        Clips.read(Path.of("test-clips/camera.mkv")),
                        Clips.read(nested)))
                .isGreaterThan(9);
    }

    @Test
    void requestsThatCannotBeMetInFullAreWarnedOf() throws IOException {
        assertThat(Run.of("restore", input, "-o", output, "-q", "--frames", "20-40")
                        .err())
                .contains("ends with frame 29, before frame 40");
        Path lines = Stills.paint(folder.resolve("lines.png"), Mask.where(new Box(0, 0, 64, 48), (x, y) -> x == 9));
        assertThat(Run.of("restore", input, "-o", output, "-qy", "--barriers", lines)
                        .err())
                .contains("pass --method diffusion");
        assertThat(Run.of("restore", lines, "-o", folder.resolve("out.png"), "-q")
                        .err())
                .contains("reelmend inpaint --mask");
    }

    @Test
    void subtitledTestClipLosesItsText() throws IOException {
        Run run = Run.of("restore", "test-clips/subtitled.mp4", "-o", output, "--preset", "subtitles");
        assertThat(run.err()).contains("subtitle 40").doesNotContain("no subtitles");
        assertThat(Footage.gain(
                        Clips.read(Path.of("test-clips/clean/coffee.mp4")),
                        Clips.read(Path.of("test-clips/subtitled.mp4")),
                        Clips.read(output)))
                .isGreaterThan(6);
    }

    @Test
    void findingNoTextSuggestsWhatToTry() {
        assertThat(Run.of("restore", input, "-o", output, "--preset", "subtitles")
                        .err())
                .contains("no subtitles were found", "--region");
    }

    @Test
    void quietRunSaysNothing() {
        assertThat(Run.of("restore", input, "-o", output, "-q")).isEqualTo(new Run(0, "", ""));
    }

    @Test
    void flagsOverrideThePreset() {
        Run run = Run.of(
                "restore",
                "test-clips/camera.mkv",
                "-o",
                output,
                "--preset",
                "film-heavy",
                "--detect",
                "dust",
                "--frames",
                "17-",
                "--codec",
                "h264");
        assertThat(run.err())
                .containsPattern("Frames: +3 in")
                .contains("dust", "H.264")
                .doesNotContain("scratch");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --frames 9-2 | no range
            --frames x | FIRST-LAST
            --frames 30-40 | frames run from 0 to 29
            --region 1,2,3 | X,Y,W,H
            --region 0,0,0,9 | no region
            --region 64,0,9,9 | outside the picture
            --preset logo | pass --region
            --threads 0 | 0 threads
            --codec raw | choose from ffv1
            --set radius | KEY=VALUE
            --set dust.size=1 | 'dust.max-size'
            --preset flim | did you mean 'film'?
            --method taela | did you mean 'telea'?
            --fast | --fast
            """)
    void wrongUsageIsOneLineAndStatus2(String options, String cause) {
        Run.of(Stream.concat(Stream.of("restore", input, "-o", output), Stream.of(options.split(" ")))
                        .toArray())
                .assertFailed(2, cause);
        assertThat(folder.toFile().list()).containsExactly("in.mkv");
    }

    @Test
    void unreadableInputIsOneLineAndStatus1() throws IOException {
        Run.of("restore", folder.resolve("no\nsuch.mkv"), "-o", output).assertFailed(1, "no?such.mkv does not exist");
        Run.of("restore", Clips.sample("sound.wav"), "-o", output).assertFailed(1, "sound.wav holds no video");
        Run.of("restore", Files.writeString(folder.resolve("a.mp4"), "text"), "-o", output)
                .assertFailed(1, "is not a video file");
        Run.of("restore", Files.createFile(folder.resolve("b.mp4")), "-o", output)
                .assertFailed(1, "b.mp4 is empty");
        assertThat(output).doesNotExist();
    }

    @Test
    void unwritableOutputIsOneLine() throws IOException {
        Run.of("restore", input, "-o", input.resolve("out.mkv")).assertFailed(1, "in.mkv is not a folder");
        Run.of("restore", input, "-o", Files.createDirectory(output), "-y").assertFailed(1, "it is a folder");
        Run.of("restore", input, "-o", folder.resolve("out.avi")).assertFailed(2, ".mkv, .mov, .mp4, .y4m");
    }

    @Test
    void existingOutputIsReplacedOnlyWhenAsked() throws IOException {
        Files.writeString(output, "precious");
        Run.of("restore", input, "-o", output).assertFailed(1, "pass -y");
        assertThat(output).hasContent("precious");
        assertThat(Run.of("restore", input, "-o", output, "-y").status()).isZero();
        assertThat(Clips.read(output)).hasSize(30);
    }

    @Test
    void inputIsNeverTheOutputUnderAnyName() throws IOException {
        byte[] before = Files.readAllBytes(input);
        for (Path alias : List.of(
                input,
                folder.resolve("./in.mkv"),
                folder.resolve("missing/../in.mkv"),
                Files.createSymbolicLink(folder.resolve("soft.mkv"), input),
                Files.createLink(folder.resolve("hard.mkv"), input))) {
            Run.of("restore", input, "-o", alias, "-y").assertFailed(2, "same file as the input");
        }
        assertThat(input).hasBinaryContent(before);
    }

    @Test
    void failureInMidRunKeepsTheOldOutputAndLeavesNothingElse() throws IOException {
        byte[] whole = Files.readAllBytes(input);
        Files.write(input, Arrays.copyOf(whole, whole.length / 2));
        Files.writeString(output, "precious");
        Run.of("restore", input, "-o", output, "-y", "-q", "--detect", "none").assertFailed(1, "cut off");
        assertThat(output).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.mkv", "out.mkv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"restore", "detect", "preview", "inpaint", "review", "plan", "chunk", "join", "presets", "damage"
            })
    void helpHasExamplesAndTheReferenceHasEveryOption(String command) throws IOException {
        String help = Run.of(command, "--help").out();
        assertThat(help).contains("Examples:");
        assertThat(Files.readString(Path.of("docs/commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void presetsAreListedAndShown() {
        assertThat(Run.of("presets").out()).contains("film ", "film-gentle", "film-heavy");
        assertThat(Run.of("presets", "film-gentle").out()).contains("[dust]", "sensitivity = 0.7");
    }
}
