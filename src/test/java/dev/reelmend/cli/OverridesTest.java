package dev.reelmend.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Stills;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Protection, regions and cuts, and the side outputs that show what was found. */
class OverridesTest {
    private static final Box FRAME = new Box(0, 0, 200, 150);

    @TempDir
    Path folder;

    private List<Picture> damaged;

    @BeforeEach
    void writeInput() throws IOException {
        damaged = Footage.spoiled(
                Footage.film(
                        Footage.landscape(1).panned(1.7, 0.4), 8, 2, Footage.YUV420, FRAME.width(), FRAME.height()),
                new DamageGenerator(5, 12, 2));
        Clips.write(folder.resolve("in.mkv"), "yuv420p", damaged);
    }

    private Run run(String command, String output, Object... options) {
        return Run.of(Stream.concat(
                        Stream.of(command, folder.resolve("in.mkv"), "-yo", folder.resolve(output)), Stream.of(options))
                .toArray());
    }

    private List<Picture> restored(Object... options) throws IOException {
        assertThat(run("restore", "out.mkv", options).status()).isZero();
        return Clips.read(folder.resolve("out.mkv"));
    }

    private void assertChangedOnlyIn(IntFunction<Mask> allowed, List<Picture> after) {
        assertThat(Footage.squaredError(after, damaged)).isPositive();
        for (int frame = 0; frame < after.size(); frame++) {
            Footage.assertSameOutside(allowed.apply(frame), damaged.get(frame), after.get(frame));
        }
    }

    @Test
    void nothingChangesOutsideARegion() throws IOException {
        assertChangedOnlyIn(
                frame -> Mask.where(FRAME, new Box(32, 22, 98, 68)::contains), restored("--region", "31,21,100,70"));
    }

    @Test
    void protectionOfEachFrameHoldsForChromaAndColourKeysToo() throws IOException {
        for (int frame = 0; frame < damaged.size(); frame++) {
            int edge = 20 * frame;
            Stills.paint(folder.resolve("protect/" + frame + ".png"), Mask.where(FRAME, (x, y) -> y <= edge));
        }
        IntFunction<Mask> below = frame -> Mask.where(FRAME, (x, y) -> y > 20 * frame + 1);
        assertChangedOnlyIn(below, restored("--protect", folder.resolve("protect")));
        assertChangedOnlyIn(
                below,
                restored(
                        "--protect",
                        folder.resolve("protect"),
                        "--set",
                        "mask.dark=40",
                        "--set",
                        "mask.each-plane=true",
                        "--method",
                        "telea"));
    }

    @Test
    void givenCutsReplaceThoseFound() throws IOException {
        List<Picture> afterCut = restored("--detect", "dust", "--cuts", "4").subList(4, 8);
        assertThat(Footage.squaredError(
                        afterCut, restored("--detect", "dust", "--cuts", "none").subList(4, 8)))
                .isPositive();
        Path everyFrame =
                Files.writeString(folder.resolve("cuts.txt"), "\uFEFF# shots\r\n1, 2;3\r\n4 5\r\n\r\n6\r\n7", UTF_16LE);
        assertThat(Footage.squaredError(restored("--detect", "dust", "--cuts", everyFrame), damaged))
                .isZero();
        run("restore", "out.mkv", "--cuts", Files.writeString(everyFrame, "1\n4.5"))
                .assertFailed(2, "line 2");
    }

    @Test
    void mattesAndOverlayShowWhatIsRepaired() throws IOException {
        assertThat(run(
                                "detect",
                                "list.jsonl",
                                "--masks",
                                folder.resolve("mattes"),
                                "--overlay",
                                folder.resolve("overlay.mkv"))
                        .status())
                .isZero();
        List<Picture> mattes = Clips.read(folder.resolve("mattes"));
        IntFunction<Mask> matte =
                frame -> Mask.where(FRAME, (x, y) -> mattes.get(frame).plane(0).get(x, y) > 0);
        assertChangedOnlyIn(matte, restored());
        Plane red = Clips.read(folder.resolve("overlay.mkv")).get(3).plane(2);
        Set<Integer> tints = new HashSet<>();
        matte.apply(3).forEach((x, y) -> tints.add(red.get(x / 2, y / 2)));
        assertThat(tints).hasSize(2).doesNotContain(128);
    }

    @Test
    void previewHasBeforeOnTheLeftAndAfterOnTheRight() throws IOException {
        run("preview", "both.mkv", "--frames", "2-4");
        List<Picture> both = Clips.read(folder.resolve("both.mkv"));
        assertThat(Footage.squaredError(
                        both.stream().map(each -> each.cropped(FRAME)).toList(), damaged.subList(2, 5)))
                .isZero();
        assertThat(Footage.squaredError(
                        both.stream()
                                .map(each -> each.cropped(new Box(200, 0, 200, 150)))
                                .toList(),
                        restored().subList(2, 5)))
                .isZero();
    }

    @Test
    void sideOutputsReplaceNoInputAndNoOtherOutput() {
        run("restore", "out.mkv", "--report", folder.resolve("in.mkv")).assertFailed(2, "same file as the input");
        run("detect", "list", "--report", folder.resolve("list")).assertFailed(2, "two outputs");
        run("detect", "list.mkv").assertFailed(2, "writes a list");
        assertThat(folder.toFile().list()).containsExactly("in.mkv");
    }

    @Test
    void emptyFileOfCutsOrSettingsIsRefused() throws IOException {
        Path empty = Files.writeString(folder.resolve("empty.txt"), "\n");

        run("restore", "out.mkv", "--cuts", empty).assertFailed(2, "pass --cuts none");
        run("restore", "out.mkv", "--preset", empty).assertFailed(2, "is empty");
    }

    @Test
    void protectionOrInfraredThatEndsEarlyIsRefusedBeforeAnyWork() throws IOException {
        Path brief = Clips.write(folder.resolve("brief.mkv"), "yuv420p", damaged.subList(0, 5));

        run("plan", "out.mkv", "--protect", brief).assertFailed(1, "none for frame 5");
        run("plan", "out.mkv", "--infrared", brief, "--frames", "0-3").assertFailed(1, "ends before frame 5");
    }

    @Test
    void overlayWhoseReaderStopsIsAFailure() throws Exception {
        Path pipe = folder.resolve("overlay.y4m");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        new ProcessBuilder("head", "-c", "99", pipe.toString()).start();

        run("detect", "list.jsonl", "--overlay", pipe, "-q").assertFailed(1, "its reader has stopped");
    }
}
