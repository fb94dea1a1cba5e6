package dev.reelmend.report;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.page.Chromium;
import dev.reelmend.page.Frames;
import dev.reelmend.picture.Picture;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** A restorer's round: restore, look at the report in Chromium, reject repairs, and restore again. */
@Timeout(180)
class ReportInBrowserTest {
    private static final String NAME = "<img src=x onerror=\"document.title='run'\"><!--<script>&amp;.mkv";

    @TempDir
    Path folder;

    private Path input;
    private ChromeDriver browser;

    @BeforeEach
    void restoreAndOpenTheReport() throws IOException {
        input = Files.copy(Path.of("test-clips/camera.mkv"), folder.resolve(NAME));
        Restoration.of(input, folder.resolve("first.mkv"))
                .report(folder.resolve("report.html"))
                .run();
        browser = Chromium.start(1400, 1000, folder);
        browser.get(folder.resolve("report.html").toUri().toString());
    }

    @Test
    void correctionsAreListedAndPlotted() throws IOException {
        assertThat(browser.findElement(By.id("corrections")).isDisplayed()).isFalse();
        Path page = folder.resolve("corrected.html");
        Restoration.of(Path.of("test-clips/super8.mp4"), folder.resolve("corrected.mkv"))
                .preset("home-movie")
                .option("--crop", "auto")
                .report(page)
                .run();

        browser.get(page.toUri().toString());

        assertThat(browser.findElement(By.id("corrected")).getText())
                .contains("weave", "flicker", "grain", "fade", "crop");
        assertThat(browser.findElements(By.cssSelector("#plots canvas")))
                .hasSize(3)
                .allMatch(WebElement::isDisplayed);
    }

    @AfterEach
    void quit() {
        browser.quit();
    }

    private WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private List<String> texts(String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private void click(WebElement target) {
        browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", target);
        target.click();
    }

    @Test
    void namesStayTextAndTheSliderAndFiltersWork() {
        assertThat(one("h1").getText()).isEqualTo(NAME);
        assertThat(browser.getTitle()).startsWith(NAME);

        new Actions(browser).dragAndDropBy(one("#slider"), -150, 0).perform();
        double at = Double.parseDouble(requireNonNull(one("#slider").getDomProperty("value")));
        assertThat(at).isLessThan(40);
        assertThat(one("#before").getCssValue("clip-path")).contains(String.valueOf((int) (100 - at)));

        assertThat(texts("article b")).contains("Dust");
        click(one("#kinds button"));
        assertThat(texts("article b")).containsOnly("Scratch");
        click(one("#kinds button"));
        one("#confidence").sendKeys(Keys.PAGE_DOWN);
        assertThat(texts("article .facts")).isNotEmpty().noneMatch(facts -> facts.matches(".*score (0.9[6-9]|1.00)"));
    }

    @Test
    void rejectedRepairsAloneAreTakenBack() throws IOException, InterruptedException {
        click(one("article button"));
        new Actions(browser)
                .sendKeys(Keys.ARROW_RIGHT, "x", Keys.ARROW_RIGHT, "x", "x")
                .perform();
        browser.navigate().refresh();
        assertThat(one("#tally").getText()).contains("2 rejected");
        click(one("#save"));
        Path decisions = folder.resolve("decisions.jsonl");
        while (decisions.toFile().length() == 0) {
            Thread.sleep(50);
        }

        Restoration.of(input, folder.resolve("second.mkv")).decisions(decisions).run();
        Restoration.detecting(input, folder.resolve("spots.jsonl"))
                .defects(Files.writeString(
                        folder.resolve("rejected.jsonl"),
                        Files.readString(decisions)
                                .replace("-decisions", "-defects")
                                .replace("\"rejected\":true,", "")))
                .mattes(folder.resolve("spots"))
                .run();
        List<Picture> original = Frames.of(input);
        List<Picture> first = Frames.of(folder.resolve("first.mkv"));
        List<Picture> second = Frames.of(folder.resolve("second.mkv"));
        List<Picture> spots = Frames.of(folder.resolve("spots"));
        int takenBack = 0;
        for (int frame = 0; frame < original.size(); frame++) {
            short[] expected = first.get(frame).plane(0).samples().clone();
            for (int i = 0; i < expected.length; i++) {
                short was = original.get(frame).plane(0).samples()[i];
                if (spots.get(frame).plane(0).samples()[i] != 0 && expected[i] != was) {
                    expected[i] = was;
                    takenBack++;
                }
            }
            assertThat(second.get(frame).plane(0).samples()).isEqualTo(expected);
        }
        assertThat(takenBack).isPositive();
    }
}
