package dev.reelmend.workbench;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The workbench in a browser, worked as a user works it. */
record WorkbenchPage(ChromeDriver browser) {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    /** They are read in one go, since the page may rebuild them at any time. */
    List<String> texts(String selector) {
        return ((List<?>) script(
                        "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector))
                .stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        return String.join("|", texts(selector));
    }

    Object script(String code, Object... arguments) {
        return requireNonNull(browser.executeScript(code, arguments));
    }

    void await(String what, BooleanSupplier condition) throws InterruptedException {
        for (long end = System.nanoTime() + PATIENCE.toNanos(); !condition.getAsBoolean(); Thread.sleep(50)) {
            if (System.nanoTime() > end) {
                throw new AssertionError(
                        "waited in vain for " + what + "; the page says: " + text("#notices p, #badge, #export-state"));
            }
        }
    }

    /** Waits until the frame in view has its result, with every edit. */
    void settle() throws InterruptedException {
        await("the frame", () -> !texts("#view[aria-busy=false]").isEmpty());
    }

    void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    void pressWith(CharSequence modifier, CharSequence key) {
        new Actions(browser).keyDown(modifier).sendKeys(key).keyUp(modifier).perform();
    }

    /** Drags through places in the frame, given as x and y in turn. With one place, it clicks. */
    void drag(double... places) {
        Actions actions = new Actions(browser, Duration.ZERO);
        for (int i = 0; i < places.length; i += 2) {
            List<?> point = (List<?>) script("""
return import('./workbench/viewport.js').then(({canvas, matrix}) => {
  const place = matrix(0).transformPoint({x: arguments[0], y: arguments[1]}), view = canvas.getBoundingClientRect();
  return [Math.round(place.x + view.left), Math.round(place.y + view.top)];
})""", places[i], places[i + 1]);
            actions.moveToLocation(((Number) point.get(0)).intValue(), ((Number) point.get(1)).intValue());
            if (i == 0) {
                actions.clickAndHold();
            }
        }
        actions.release().perform();
    }
}
