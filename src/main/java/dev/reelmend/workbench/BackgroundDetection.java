package dev.reelmend.workbench;

import dev.reelmend.base.FailureText;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.review.Edits;
import dev.reelmend.review.SelectableRepairs;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Searches the whole input for damage, for the timeline. It begins at the frame in view, and begins again when a setting that it depends on changes. */
final class BackgroundDetection implements AutoCloseable {
    private final RandomAccessRun run;
    private final Foreground foreground;
    private final Consumer<String> failures;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private List<Object> settings = List.of();

    /** A search runs for as long as these are its findings. */
    private volatile Findings findings = new Findings();

    BackgroundDetection(RandomAccessRun run, Foreground foreground, Consumer<String> failures) {
        this.run = run;
        this.foreground = foreground;
        this.failures = failures;
    }

    Findings findings() {
        return findings;
    }

    synchronized void follow(Edits edits, int frame) {
        List<Object> wanted = List.of(StepFactory.detectionSettings(edits.settings()), edits.regions());
        if (!wanted.equals(settings)) {
            settings = wanted;
            Findings fresh = new Findings();
            findings = fresh;
            thread.execute(() -> search(edits, frame, fresh));
        }
    }

    private void search(Edits edits, int from, Findings into) {
        try {
            run.search(
                    edits,
                    from,
                    () -> !foreground.awaitQuiet(() -> findings == into),
                    (defects, frame) ->
                            into.add(SelectableRepairs.in(defects, run.format().bounds()), frame));
        } catch (CancellationException replacedOrClosed) {
            // Its findings are no longer shown.
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            failures.accept("the search for the timeline stopped: " + FailureText.of(e));
        }
    }

    @Override
    public synchronized void close() {
        findings = new Findings();
        thread.shutdown();
    }
}
