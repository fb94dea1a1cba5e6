package dev.reelmend.workbench;

import dev.reelmend.page.Chromium;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;

/** Times a running workbench in Chromium, from the user's key or pointer until the picture is drawn. {@code src/bench/workbench} runs it. */
public final class WorkbenchBenchmark {
    private static final int JUMPS = 9;
    private static final int STRETCH = 24;

    /** Notes when the user last acted, when another frame was first drawn, and when its result was. */
    private static final String CLOCK = """
window.clock = {};
const view = document.getElementById('view');
let label = view.ariaLabel;
const start = () => window.clock = {start: performance.now()};
addEventListener('keydown', start, true);
addEventListener('pointerup', start, true);
new MutationObserver(() => {
  if (view.ariaLabel !== label) clock.original ??= performance.now() - clock.start;
  label = view.ariaLabel;
  if (view.ariaBusy === 'false') {
    clock.result ??= performance.now() - clock.start;
    clock.done?.();
  }
}).observe(view, {attributes: true});
return true;""";

    private final WorkbenchPage page;
    private final Map<String, List<Double>> times = new LinkedHashMap<>();

    private WorkbenchBenchmark(WorkbenchPage page) {
        this.page = page;
    }

    /** Takes the page's address and the number of frames. */
    public static void main(String[] args) throws InterruptedException {
        ChromeDriver browser = Chromium.start(1366, 900, Path.of("target").toAbsolutePath());
        try {
            browser.get(args[0]);
            new WorkbenchBenchmark(new WorkbenchPage(browser)).run(Integer.parseInt(args[1]));
        } finally {
            browser.quit();
        }
    }

    private void run(int frames) throws InterruptedException {
        page.settle();
        page.script(CLOCK);
        Random random = new Random(1);
        for (int jump = 0; jump < JUMPS; jump++) {
            // A user looks for a while, and the search for the timeline goes on meanwhile.
            Thread.sleep(3000);
            page.press("v", "t", String.valueOf(random.nextInt(frames - STRETCH)), Keys.ENTER);
            note("the result after a jump", "result");
            note("the original after a jump", "original");
            page.press("b");
            for (int stroke = 0; stroke < 2; stroke++) {
                Thread.sleep(1500);
                int x = 200 + random.nextInt(1400);
                int y = 200 + random.nextInt(600);
                page.drag(x, y, x + 30, y + 20, x + 60, y + 10);
                note("a small stroke's fill", "result");
            }
        }
        step(Keys.RIGHT, "the next frame, when it is new");
        step(Keys.LEFT, "the next frame, when it was viewed");
        times.forEach((name, list) -> {
            list.sort(null);
            System.out.printf(
                    Locale.ROOT,
                    "%-36s median %5.0f ms, worst %5.0f ms of %d%n",
                    name,
                    list.get(list.size() / 2),
                    list.get(list.size() - 1),
                    list.size());
        });
    }

    private void step(Keys key, String name) {
        for (int i = 0; i < STRETCH; i++) {
            page.press(key);
            note(name, "result");
        }
    }

    private void note(String name, String moment) {
        Object time = page.script(
                "return new Promise(done => clock.result ? done() : clock.done = done).then(() => clock[arguments[0]])",
                moment);
        times.computeIfAbsent(name, any -> new ArrayList<>()).add(((Number) time).doubleValue());
    }
}
