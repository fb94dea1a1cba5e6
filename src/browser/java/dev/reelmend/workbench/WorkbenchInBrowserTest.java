package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.page.Chromium;
import dev.reelmend.page.Frames;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** A restorer's round in Chromium: open, paint, draw a barrier, reject, undo, reload and export. */
@Timeout(300)
class WorkbenchInBrowserTest {
    private static final String NAME = "<img src=x onerror=\"document.title='run'\"><!--&amp;.mkv";
    private static final String NOTE = "<script>document.title='run'</script> & more";

    @TempDir
    Path folder;

    private Workbench workbench;
    private WorkbenchPage page;

    @BeforeEach
    void start() throws IOException {
        Files.copy(Path.of("test-clips/camera.mkv"), folder.resolve(NAME));
        workbench = new Workbench(
                Optional.empty(), new RestoreArguments(List.of(), Optional.empty(), Optional.empty(), 2), folder, 0);
        page = new WorkbenchPage(Chromium.start(1366, 900, folder));
        page.browser().get(workbench.address().toString());
    }

    @AfterEach
    void stop() {
        page.browser().quit();
        workbench.close();
    }

    private void choose(String name) throws InterruptedException {
        page.await(
                "the chooser",
                () -> page.texts("#chooser-entries span:first-child").contains(name));
        page.browser()
                .findElements(By.cssSelector("#chooser-entries button"))
                .get(page.texts("#chooser-entries span:first-child").indexOf(name))
                .click();
    }

    private void openAt(String position, int frame) throws InterruptedException {
        choose(NAME);
        page.settle();
        page.press("t", position, Keys.ENTER);
        awaitFrame(frame);
    }

    private void awaitFrame(int frame) throws InterruptedException {
        page.await(
                "frame " + frame,
                () -> !page.texts("#view[aria-busy=false][aria-label='Frame " + frame + "']")
                        .isEmpty());
    }

    private void awaitEdits(String... labels) throws InterruptedException {
        page.await("the edits " + List.of(labels), () -> page.texts("#edits b").equals(List.of(labels)));
        page.settle();
    }

    /** The red samples that the view's canvas has for the whole frame, at actual size and with nothing drawn over them. */
    private byte[] onScreen() throws InterruptedException {
        page.press(Keys.ESCAPE, Keys.ESCAPE, "v", "1", "h", "f");
        new Actions(page.browser()).moveToElement(page.one("h1")).perform();
        page.press("z");
        page.settle();
        Object samples = page.script("""
return import('./workbench/viewport.js').then(async ({canvas, matrix}) => {
  const {width, height} = (await import('./workbench/store.js')).project();
  await new Promise(requestAnimationFrame);
  const corner = matrix(0).transformPoint({x: 0, y: 0});
  const {data} = canvas.getContext('2d').getImageData(Math.round(corner.x), Math.round(corner.y), width, height);
  return btoa([...data.filter((_, i) => i % 4 === 0)].map(level => String.fromCharCode(level)).join(''));
})""");
        page.press("h", "f");
        return Base64.getDecoder().decode(samples.toString());
    }

    @Test
    void whatIsMendedOnThePageIsWhatTheExportWrites() throws IOException, InterruptedException {
        openAt("00:00:00:10", 10);
        assertThat(page.text("h1")).isEqualTo(NAME);
        byte[] unedited = onScreen();

        page.press("b");
        page.drag(100, 100, 130, 110, 150, 100);
        awaitEdits("Fill");
        byte[] painted = onScreen();
        assertThat(painted).isNotEqualTo(unedited);

        page.press("d");
        page.drag(125, 80, 125, 135);
        awaitEdits("Barrier", "Fill");
        byte[] divided = onScreen();
        assertThat(divided).isNotEqualTo(painted);

        List<?> speck = (List<?>)
                page.script(
                        "return import('./workbench/store.js').then(({state}) => state.shown.result.repairs.find(each => each.kind === 'dust').box)");
        page.drag(((Number) speck.get(0)).doubleValue() + 1, ((Number) speck.get(1)).doubleValue() + 1);
        assertThat(page.text("#selection h2")).isEqualTo("Dust");
        page.one("#reject").click();
        awaitEdits("Reject dust", "Barrier", "Fill");
        page.one("#note").sendKeys(NOTE, Keys.ENTER);
        page.await("the note", () -> page.text("#edits").contains(NOTE));
        byte[] rejected = onScreen();
        assertThat(rejected).isNotEqualTo(divided);

        page.pressWith(Keys.CONTROL, "z");
        page.pressWith(Keys.CONTROL, "z");
        awaitEdits("Barrier", "Fill");
        assertThat(onScreen()).isEqualTo(divided);

        page.browser().navigate().refresh();
        awaitFrame(10);
        page.pressWith(Keys.CONTROL, "y");
        awaitEdits("Reject dust", "Barrier", "Fill");
        assertThat(onScreen()).isEqualTo(rejected);

        page.pressWith(Keys.CONTROL, "e");
        page.one("#output").sendKeys(Keys.chord(Keys.CONTROL, "a"), "done.mkv");
        page.await("the command", () -> page.text("#command").contains("/done.mkv --edits "));
        page.one("#export-start").click();
        page.await("the export", () -> page.text("#export-state").startsWith("Written"));
        assertThat(redOf(folder.resolve("done.mkv"), 10)).isEqualTo(rejected);
        assertThat(page.text("#notices")).isEmpty();
        assertThat(page.browser().getTitle()).startsWith(NAME);
        assertThat(
                        page.script(
                                "return performance.getEntriesByType('resource').every(each => each.name.startsWith(location.origin))"))
                .isEqualTo(true);
    }

    private static byte[] redOf(Path file, int frame) throws IOException {
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
            Picture picture = Frames.of(file).get(frame);
            DisplayConversion conversion = new DisplayConversion(reader.format(), ViewingCurve.PLAIN);
            byte[] row = new byte[3 * picture.width()];
            byte[] red = new byte[picture.bounds().area()];
            for (int y = 0; y < picture.height(); y++) {
                conversion.row(picture, 0, y, picture.width(), row, 0);
                for (int x = 0; x < picture.width(); x++) {
                    red[y * picture.width() + x] = row[3 * x];
                }
            }
            return red;
        }
    }

    @Test
    void aRangeLoopsAndTakesEditsAndTheSettingsShowAtOnce() throws IOException, InterruptedException {
        openAt("4", 4);
        page.press("i", Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, "o", " ");
        page.await("the loop", () -> page.text("#badge").equals("Looping frames 4–7"));
        page.press(" ", Keys.HOME, Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.RIGHT, Keys.RIGHT);
        awaitFrame(5);
        page.one("#scope option[value=range]").click();
        page.press(Keys.ESCAPE, "l");
        page.drag(60, 60, 90, 65, 75, 90);
        awaitEdits("Fill");
        assertThat(page.text("#edits")).contains("frames 4–7");

        byte[] before = onScreen();
        page.one("#settings input[value=grain]").click();
        page.await(
                "the slider",
                () -> !page.texts("#settings input[name='grain.strength']").isEmpty());
        assertThat(onScreen()).isNotEqualTo(before);
        assertThat(folder.resolve(NAME + ".edits.jsonl"))
                .content()
                .contains("\"correct\":\"grain\"", "\"frames\":[4,7]");
    }

    @Test
    void quickStrokesAndQuickTypingAreAllKept() throws InterruptedException {
        openAt("6", 6);
        page.press("b");
        for (int stroke = 0; stroke < 4; stroke++) {
            page.drag(100, 100, 120, 110);
            page.press(Keys.RIGHT);
        }
        awaitEdits("Fill", "Fill", "Fill", "Fill");
        page.one("#edits button").click();
        page.one("#frames").sendKeys(Keys.chord(Keys.CONTROL, "a"), "3-9", Keys.TAB);
        for (String letter : "be careful".split("", 0)) {
            page.press(letter);
        }
        page.press(Keys.ENTER);

        page.await("both changes", () -> page.text("#edits").contains("frames 3–9 · be careful"));
        assertThat(page.text("#notices")).isEmpty();
    }

    @Test
    void errorsAreShownOnThePage() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("broken.mp4"), "no video");
        page.browser().navigate().refresh();
        choose("broken.mp4");
        page.await("the error", () -> page.text("#notices p").contains("broken.mp4 is not a video"));
        page.one("#notices button").click();
        openAt("0", 0);

        page.one("#preset option[value=logo]").click();
        page.await("the error", () -> page.text("#notices p").contains("region"));
        page.press(Keys.ESCAPE, "t", "soon", Keys.ENTER);
        page.await("the error", () -> page.text("#notices p").contains("is not a frame number"));
        workbench.close();
        page.await("the error", () -> page.text("#notices p").contains("The workbench has stopped"));
    }
}
