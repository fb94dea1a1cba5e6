package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page shows is what the export writes, and what the command that it gives writes. */
@Timeout(120)
class PageEqualsRestoreTest {
    private static final int FRAMES = 44;

    @TempDir
    Path folder;

    private static List<Picture> dustyPan(int frames) {
        Footage.Shot pan = Footage.landscape(4).panned(1.5, 0.3);
        return Footage.film(
                (x, y, frame) -> pan.under(
                                        (px, py, any) ->
                                                Footage.disc(px - 20 - frame * 37 % 120, py - 20 - frame * 23 % 80, 3),
                                        15)
                                .at(x, y, frame)
                        * (1 + 0.02 * (frame * 7 % 3)),
                frames,
                1.5,
                Footage.YUV420,
                160,
                120);
    }

    private static void mend(Visitor page, int frame) throws IOException {
        page.edit(
                "{action:'fill',frames:[%d,%d],stroke:[[30,30],[60,44],[70,30]],width:7}".formatted(frame, frame + 3));
        page.edit("{action:'fill',frames:%d,polygon:[[100,70],[130,75],[115,100]],method:'telea'}".formatted(frame));
        page.edit("{action:'barrier',frames:%d,stroke:[[45,20],[45,55]],width:2}".formatted(frame));
        page.edit("{action:'erase',frames:%d,stroke:[[115,70],[115,100]],width:3}".formatted(frame));
        page.edit("{action:'protect',box:[64,20,20,20]}");
    }

    /** Frames are visited out of order, and the first was seen before the edits. */
    private void assertExportIsShown(Visitor page, String name, int... frames)
            throws IOException, InterruptedException {
        page.change("export", "output:'" + name + "'");
        assertThat(page.exported().get("message").text()).isNotEmpty();
        assertThat(page.exported().get("stage").text()).isEqualTo("done");
        List<Picture> exported = Clips.read(folder.resolve(name));
        Json crop = page.project().get("crop");
        try (VideoReader reader = VideoReader.open(new MediaPath(folder.resolve(name)), 1)) {
            Box whole = reader.format().bounds();
            DisplayConversion conversion = new DisplayConversion(reader.format(), ViewingCurve.PLAIN);
            for (int frame : frames) {
                byte[] written = new byte[3 * whole.area()];
                IntStream.range(0, whole.height())
                        .forEach(y -> conversion.row(
                                exported.get(frame), 0, y, whole.width(), written, 3 * y * whole.width()));
                assertThat(Arrays.mismatch(
                                page.frame(frame, true).part(crop.items().isEmpty() ? whole : Visitor.box(crop)),
                                written))
                        .as("the first difference in frame " + frame)
                        .isEqualTo(-1);
            }
        }
        String[] words = page.command("again-" + name)
                .get("command")
                .text()
                .replace("'", "")
                .split(" ", -1);
        Restoration command = Restoration.of(Path.of(words[2]), Path.of(words[4]));
        for (int i = 5; i < words.length; i += 2) {
            command.option(words[i], words[i + 1]);
        }
        command.run();
        assertThat(Footage.squaredError(exported, Clips.read(folder.resolve("again-" + name))))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "settings:{'dust.sensitivity':'1.2'},regions:['0,0,150,110']",
                "settings:{fields:'apart',method:'coherence'}",
                "preset:'home-movie',crop:'8,6,140,100'"
            })
    void video(String tuning) throws IOException, InterruptedException {
        try (Visitor page =
                new Visitor(Clips.write(folder.resolve("in.mkv"), "yuv420p", dustyPan(FRAMES)), "--cuts", "40")) {
            Visitor.Seen before = page.frame(20, true);
            Json repair = before.head().get("repairs").items().get(0);
            page.edit("{action:'reject',frames:20,kind:'%s',box:%s}"
                    .formatted(repair.get("kind").text(), Json.write(repair.get("box"))));
            Box speck = Visitor.box(repair.get("box"));
            assertThat(page.frame(20, true).part(speck)).isNotEqualTo(before.part(speck));
            page.change("tune", tuning);
            page.frame(20, true);
            mend(page, 20);

            assertThat(page.frame(20, true).head().get("repairs").items())
                    .as("the rejection, after the settings changed")
                    .anySatisfy(each -> assertThat(each.get("edit").number()).isNotNegative());
            assertExportIsShown(page, "out.mkv", 20, 21, 19, FRAMES - 1, 0, 23, 24, 7);
        }
    }

    @Test
    void scansWithAMask() throws IOException, InterruptedException {
        Restoration.of(Clips.write(folder.resolve("in.mkv"), "yuv420p", dustyPan(12)), folder.resolve("scans/%03d.png"))
                .option("--detect", "none")
                .run();
        Path masks = Clips.write(
                folder.resolve("masks.mkv"),
                "gray",
                Footage.film(
                        (x, y, frame) -> Math.abs(x - 10 - 8 * frame) < 3 && y > 100 ? 255 : 0,
                        12,
                        0,
                        PixelLayout.grey(8),
                        160,
                        120));
        try (Visitor page = new Visitor(folder.resolve("scans"), "--mask", masks.toString(), "--fps", "18")) {
            mend(page, 5);
            page.change("tune", "settings:{'mask.grow':'1'}");

            assertExportIsShown(page, "out.mkv", 11, 5, 0, 6);
        }
        assertThat(folder.resolve("scans.edits.jsonl")).exists();
    }

    @Test
    void onePicture() throws IOException, InterruptedException {
        Restoration.of(Clips.write(folder.resolve("in.mkv"), "yuv420p", dustyPan(1)), folder.resolve("%d.jpg"))
                .run();
        try (Visitor page = new Visitor(folder.resolve("0.jpg"))) {
            mend(page, 0);

            assertThat(page.project().get("output").text()).isEqualTo("0-restored.png");
            assertExportIsShown(page, "0-restored.png", 0);
        }
    }
}
