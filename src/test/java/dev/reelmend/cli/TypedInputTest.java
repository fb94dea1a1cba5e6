package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.base.FramePosition;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times, regions and text files as people type them, and what is said when they are wrong or too large. */
class TypedInputTest {
    private static final Box FRAME = new Box(0, 0, 60, 30);

    @TempDir
    Path folder;

    private Path input = Path.of("");

    @BeforeEach
    void writeInput() throws IOException {
        input = Clips.write(
                folder.resolve("in.mkv"),
                "gray",
                Footage.film(Footage.landscape(1), 60, 2, PixelLayout.grey(8), FRAME.width(), FRAME.height()));
    }

    private Run restore(Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(
                                "restore",
                                input,
                                "-o",
                                folder.resolve("o.mkv"),
                                "-y",
                                "--method",
                                "telea",
                                "--detect",
                                "none",
                                "-q"),
                        Stream.of(options))
                .toArray());
    }

    private List<Picture> output() throws IOException {
        return Clips.read(folder.resolve("o.mkv"));
    }

    private String plan(Object... options) throws IOException {
        Run run =
                Run.of(Stream.concat(Stream.of("plan", input, "-o", folder.resolve("o.mkv"), "-y"), Stream.of(options))
                        .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(folder.resolve("o.mkv.plan/plan.json"));
    }

    @ParameterizedTest
    @CsvSource({
        "0:01-0:02, 25, 50",
        "0:00.5-1.2s, 12, 30",
        "00:00:01:03-00:00:01:10, 28, 35",
        "5-0:01, 5, 25",
        "0:00:02-, 50, 59",
        "0:01, 25, 25"
    })
    void rangeMayBeInTimesOrTimecodes(String range, int first, int last) throws IOException {
        assertThat(restore("--frames", range).err()).isEmpty();
        assertThat(Footage.squaredError(output(), Clips.read(input).subList(first, last + 1)))
                .isZero();
    }

    @Test
    void timeFollowsAnUnevenRateAndTimecodeTheFilesOwn() throws IOException {
        input = Clips.sample("uneven.mkv");
        assertThat(plan("--frames", "0:00.5-0:00.75")).contains("\"first\":9,\"last\":13");

        input = Clips.sample("tagged.mov");
        assertThat(plan("--frames", "00:00:00:02-01:00:00:05")).contains("\"first\":2,\"last\":5");
    }

    @Test
    void dropFrameTimecodeSkipsNumbers() {
        assertThat(Stream.of("00:01:00;02", "00:10:00;00", "00:01:00:02")
                        .map(code -> new FramePosition(code).frameAt(30 / 1.001)))
                .containsExactly(1800, 17_982, 1802);
    }

    @Test
    void cutsAndRegionsAreStoredAsFramesAndPixels() throws IOException {
        assertThat(plan(
                        "--cuts",
                        "00:00:01:00,0:02",
                        "--region",
                        "bottom",
                        "--region",
                        "10%,0,50%,5",
                        "--region",
                        "TOP"))
                .contains("\"cuts\":[25,50]", "\"regions\":[[0,20,60,10],[6,0,30,5],[0,0,60,10]]");
    }

    @Test
    void whatLiesPastTheInputIsWarnedOf() {
        assertThat(restore("--region", "50,0,20,10").err()).contains("overruns the picture, which is 60x30");
        assertThat(restore("--cuts", "20,900").err()).contains("cut at frame 900 lies past");
    }

    @ParameterizedTest
    @CsvSource({
        "--frames, 1:75-, is not FIRST-LAST",
        "--frames, 00:00:01:25, from 0 to 24",
        "--frames, 0:02-0:01, lowest first",
        "--region, left, top or bottom",
        "--prest, film, did you mean --preset?",
        "--preset, gentle, 'film-gentle'",
        "--zzzzzz, 1, restore --help"
    })
    void wrongOptionIsExplained(String flag, String value, String cause) {
        restore(flag, value).assertFailed(2, cause);
    }

    @Test
    void missingCommandIsTakenForRestore() {
        Run.of("reel.mp4", "-o", "x.mkv").assertFailed(2, "did you mean 'reelmend restore reel.mp4 -o x.mkv'?");
        Run.of("restor", "reel.mp4").assertFailed(2, "did you mean restore?");
    }

    @Test
    void summaryNamesOnlyWhatWasFound() {
        assertThat(Run.of("restore", input, "-o", folder.resolve("o.mkv"), "--detect", "none")
                        .err())
                .contains("Defects:  none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"version\":\"1\"}\n{\"Frames\":\"2\",\"box\":[\"5\",5,4,4],\"method\":\"TELEA\",\"rejected\":\"false\"}",
                "[{\"version\":1},{\"frames\":2,\"box\":[5,5,4,4]}]",
                "[\r\n  {\r\n    \"frames\": \"0:00.08\", // the door\r\n    \"polygon\": [[5,5],[9,5],[9,9],[5,9]]\r\n  }\r\n]",
                "{\u201Cversion\u201D:\u00A01}\n{\"frames\":[\"00:00:00:02\",2],\"box\":[5,5,4,4],\"note\":\"a } # b\"}"
            })
    void listIsReadHoweverItIsWritten(String list) throws IOException {
        restore(
                "--defects",
                Files.writeString(folder.resolve("clean"), "{\"version\":1}\n{\"frames\":2,\"box\":[5,5,4,4]}"));
        List<Picture> expected = output();

        assertThat(restore("--defects", Files.writeString(folder.resolve("list"), list))
                        .err())
                .isEmpty();
        assertThat(Footage.squaredError(output(), expected)).isZero();
        assertThat(Footage.squaredError(output(), Clips.read(input))).isPositive();
    }

    @Test
    void presetMayComeFromAWordProcessor() throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.toml"),
                "# It's mine\nmethod\u00A0=\u00A0\u201CTelea\u201D\ndescription = \"a\u00A0b\"");

        assertThat(Run.of("presets", file).out()).contains("method = \"telea\"", "a\\u00a0b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --preset  | ``                                 | a.     | 100000   | limit is 32
            --preset  | a=                                 | [      | 100000   | limit is 32
            --preset  | ``                                 | a      | 200000   | limit of 200
            --cuts    | ``                                 | `12 `  | 4000000  | over 10 MB
            --defects | {"version":1}{"frames":1,"note":"  | abcdef | 11000000 | limit of 64 MB
            --defects | {"version":1}{"frames":1,"box":    | [      | 5000     | limit of 1,000
            --defects | {"version":1}{"frames":1,"polygon":[ | [1,2], | 100001 | limit of 100,000 points
            """)
    void textOverALimitIsRefusedByName(String flag, String start, String piece, int times, String limit)
            throws IOException {
        Run run = restore(flag, Files.writeString(folder.resolve("large.txt"), start + piece.repeat(times) + "]}"));

        assertThat(run.err()).contains("large.txt", limit).hasLineCount(1);
        assertThat(run.status()).isNotZero();
    }
}
