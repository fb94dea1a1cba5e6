package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code restore --edits} does with a file of edits. */
class EditsTest {
    private static final String HEADER =
            "{\"format\":\"reelmend-edits\",\"version\":1,\"settings\":{\"detect\":\"none\"}}\n";
    private static final String FILL =
            "{\"action\":\"fill\",\"frames\":[2,4],\"box\":[20,10,12,12],\"note\":\"a blot, ça va\"}\n";
    private static final Box BLOT = new Box(20, 10, 12, 12);

    @TempDir
    Path folder;

    private Path input;
    private List<Picture> frames;

    /** Dark above row 16 and light below, with a white blot on that edge in frames 2 to 4. */
    @BeforeEach
    void writeInput() throws IOException {
        frames = Footage.film(
                (x, y, frame) -> frame >= 2 && frame <= 4 && BLOT.contains((int) x, (int) y) ? 250 : y < 16 ? 40 : 160,
                8,
                0,
                PixelLayout.grey(8),
                64,
                48);
        input = Clips.write(folder.resolve("in.mkv"), "gray", frames);
    }

    private Run run(byte[] edits, Object... more) throws IOException {
        Path file = Files.write(folder.resolve("edits.jsonl"), edits);
        return Run.of(Stream.concat(
                        Stream.of("restore", input, "-o", folder.resolve("out.mkv"), "-y", "-q", "--edits", file),
                        Stream.of(more))
                .toArray());
    }

    private List<Picture> restored(byte[] edits, Object... more) throws IOException {
        assertThat(run(edits, more)).isEqualTo(new Run(0, "", ""));
        return Clips.read(folder.resolve("out.mkv"));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void aFillChangesOnlyItsShapeInItsFramesAndTakesNothingFromItsOtherFrames() throws IOException {
        List<Picture> result = restored(bytes(HEADER + FILL));

        for (int frame = 0; frame < frames.size(); frame++) {
            Footage.assertSameOutside(
                    frame >= 2 && frame <= 4 ? Mask.where(BLOT, (x, y) -> true) : Mask.NONE,
                    frames.get(frame),
                    result.get(frame));
            assertThat(result.get(frame).plane(0).get(26, 12)).isCloseTo(40, within(12));
        }
    }

    @Test
    void aBarrierKeepsAnEdgeSharp() throws IOException {
        String diffusing = HEADER.replace("}}", ",\"method\":\"diffusion\",\"diffusion.auto-barriers\":false}}") + FILL;

        assertThat(restored(bytes(diffusing)).get(3).plane(0).get(26, 14)).isGreaterThan(60);
        assertThat(restored(bytes(diffusing + "{action:'barrier',stroke:[[15,16],[37,16]],width:2}"))
                        .get(3)
                        .plane(0)
                        .get(26, 14))
                .isCloseTo(40, within(3));
    }

    @Test
    void protectionHoldsAgainstALaterFill() throws IOException {
        Plane plane = restored(bytes(HEADER + "{action:'protect',box:[0,0,26,48]}" + FILL))
                .get(3)
                .plane(0);

        assertThat(plane.get(25, 12)).isEqualTo(250);
        assertThat(plane.get(31, 10)).isLessThan(150);
    }

    @Test
    void optionsOnTheCommandLineWinOverTheHeader() throws IOException {
        byte[] cropping = bytes(HEADER.replace("}}", "},\"crop\":[8,8,40,32]}"));

        assertThat(restored(cropping).get(0).width()).isEqualTo(40);
        assertThat(restored(cropping, "--crop", "0,0,16,16").get(0).width()).isEqualTo(16);
    }

    @Test
    void aFileAsAnEditorSavesItGivesTheSameFrames() throws IOException {
        List<Picture> plain = restored(bytes(HEADER + FILL));
        String saved = "\uFEFF# Reel 3\r\n"
                + (HEADER.replace("1,", "1,\"preset\":\" Film\",") + "\n"
                                + FILL.replace("fill", "Fill").replace("[2,4]", "[\"00:00:00:02\", 4,]"))
                        .replace("\n", "  \r\n");

        assertThat(Footage.squaredError(plain, restored(bytes(saved)))).isZero();
        assertThat(Footage.squaredError(plain, restored(saved.getBytes(StandardCharsets.UTF_16LE))))
                .isZero();
    }

    @Test
    void aPlanGivesTheFramesOfADirectRun() throws IOException {
        List<Picture> direct = restored(bytes(HEADER.replace("}}", "},\"crop\":[8,8,40,32]}") + FILL));
        Path planned = folder.resolve("planned.mkv");
        Run.of("plan", input, "-o", planned, "--chunks", 2, "--even", "--edits", folder.resolve("edits.jsonl"));
        Run.of("chunk", planned, 1);
        Run.of("chunk", planned, 0);

        assertThat(Run.of("join", planned).status()).isZero();
        assertThat(Footage.squaredError(direct, Clips.read(planned))).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{action:'smudge',box:[1,1,2,2]} | the action \"smudge\" is not known",
                "{action:'fill',box:[100,1,2,2]} | holds no pixel",
                "{action:'fill',box:[0,0,64,48]} | covers the whole picture",
                "{action:'fill',stroke:[[1,1]]} | \"width\" is missing",
                "{action:'fill',stroke:[],width:3} | holds no pixel",
                "{action:'reject',box:[1,1,2,2]} | \"kind\" is missing",
                "{action:'fill',frames:[5,2],box:[1,1,2,2]} | from 5 to",
                "{action:'fill',box:[1,1,2,2],metod:'tv'} | the key \"metod\""
            })
    void aWrongLineIsNamed(String line, String cause) throws IOException {
        Run run = run(bytes(HEADER + FILL + line));

        run.assertFailed(1, cause);
        assertThat(run.err()).contains("edits.jsonl, line 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{version:1} | no header of edits",
                "{format:'reelmend-edits',version:2} | another version",
                "{format:'reelmend-edits',version:1,width:9,height:9} | another clip",
                "{format:'reelmend-edits',version:1,preset:'../mine.toml'} | must be one of film",
                "{format:'reelmend-edits',version:1,settings:{'dust.sensitivity':9}} | out of range",
                "# nothing | is empty"
            })
    void aWrongHeaderIsNamed(String header, String cause) throws IOException {
        run(bytes(header)).assertFailed(1, cause);
    }
}
