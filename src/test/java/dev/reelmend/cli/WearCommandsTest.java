package dev.reelmend.cli;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Making wear, explaining its detection, and restoring it from a list. */
class WearCommandsTest {
    @TempDir
    Path folder;

    private Path clip(Shot shot, String format, PixelLayout layout) throws IOException {
        return Clips.write(folder.resolve("in.mkv"), format, Footage.film(shot, 9, 2, layout, 240, 180));
    }

    @Test
    void explanationSaysWhySpeckIsTakenAndBallAndPoleAreLeft() throws IOException {
        Shot scene = Footage.landscape(1)
                .under((x, y, frame) -> line(x - 220, 3), 30)
                .panned(2.4, 0)
                .under((x, y, frame) -> disc(x - 20 - 19 * frame, y - 150 + 3 * frame, 3), 245)
                .under((x, y, frame) -> frame == 4 ? disc(x - 60, y - 40, 3) : 0, 10);
        Path why = folder.resolve("why.tsv");

        Run run = Run.of(
                "detect",
                clip(scene, "yuv420p", Footage.YUV420),
                "-o",
                folder.resolve("list"),
                "--frames",
                "4-4",
                "--explain",
                why);

        assertThat(run.status()).isZero();
        assertThat(Files.readAllLines(why))
                .startsWith("frame\tx\ty\twidth\theight\tkind\tverdict\treason")
                .anyMatch(row -> row.matches("4\t5\\d\t3\\d\t.*dust\ttaken\tscore \\+.*"))
                .anyMatch(row -> row.matches("4\t9\\d\t13\\d\t.*left\tscore -.*against: .*moving thing.*"))
                .anyMatch(row -> row.matches("4\t2[01]\\d\t0\t.*left\ta straight line: .*"));
    }

    @Test
    void listOfEveryKindOfWearGivesTheFramesOfADirectRunAtSixteenBits() throws IOException {
        Path clean = clip(
                Footage.landscape(1).panned(4, 0.5),
                "yuv444p16le",
                new PixelLayout(PixelLayout.Model.YUV, 16, 0, 0, false));
        Path worn = folder.resolve("worn.mkv");
        Path list = folder.resolve("list");
        assertThat(List.of(
                        Run.of("damage", clean, "-o", worn, "--wear", "stains=4,splices=2,gate,abrasion,specks"),
                        Run.of("detect", worn, "-o", list),
                        Run.of("restore", worn, "-o", folder.resolve("direct.mkv"), "--threads", 1),
                        Run.of("restore", worn, "-o", folder.resolve("listed.mkv"), "--defects", list)))
                .map(Run::status)
                .containsOnly(0);

        assertThat(Files.readString(list)).contains("\"version\":2", "\"kind\":\"stain\"", "\"kind\":\"splice\"");
        List<Picture> direct = Clips.read(folder.resolve("direct.mkv"));
        assertThat(Footage.squaredError(Clips.read(folder.resolve("listed.mkv")), direct))
                .isZero();
        assertThat(Footage.gain(Clips.read(clean), Clips.read(worn), direct)).isGreaterThan(3);
    }

    @ParameterizedTest
    @CsvSource({"rust, is not known", "stains=lots, needs a number", "stains=99, out of range"})
    void wrongWearIsNamed(String wear, String cause) {
        Run.of("damage", "test-clips/clean/coffee.mp4", "-o", folder.resolve("out.mkv"), "--wear", wear)
                .assertFailed(2, cause);
    }
}
