package dev.reelmend.workbench;

import dev.reelmend.base.FailureText;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameGraph;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.engine.StreamingPass;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.review.Edits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Searches the whole input for damage, for the timeline. It begins at the frame in view, and begins again when a setting that it depends on changes. */
final class BackgroundDetection implements AutoCloseable {
    private final Path input;
    private final RestoreArguments arguments;
    private final Foreground foreground;
    private final Consumer<String> failures;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private List<Object> settings = List.of();
    private Cancellation cancellation = new Cancellation();
    private Findings findings = new Findings();

    BackgroundDetection(Path input, RestoreArguments arguments, Foreground foreground, Consumer<String> failures) {
        this.input = input;
        this.arguments = arguments;
        this.foreground = foreground;
        this.failures = failures;
    }

    synchronized Findings findings() {
        return findings;
    }

    synchronized void follow(Edits edits, int frame) {
        List<Object> wanted = List.of(StepFactory.detectionSettings(edits.settings()), edits.regions());
        if (wanted.equals(settings)) {
            return;
        }
        settings = wanted;
        cancellation.cancel();
        cancellation = new Cancellation();
        Findings fresh = new Findings();
        findings = fresh;
        // One processor is left for the page.
        Request request = arguments
                .request(input, input, Request.Mode.DETECT, cancellation)
                .with(Options.REGIONS, edits.regions())
                .with(Options.THREADS, Math.max(1, arguments.threads() - 1));
        thread.execute(() -> searchAll(request, edits.settings(), frame, fresh));
    }

    private void searchAll(Request request, Preset preset, int from, Findings into) {
        try {
            search(request, preset, new FrameRange(from, FrameRange.OPEN), into);
            if (from > 0) {
                search(request, preset, new FrameRange(0, from - 1), into);
            }
        } catch (CancellationException replacedOrClosed) {
            // Its findings are no longer shown.
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            failures.accept("the search for the timeline stopped: " + FailureText.of(e));
        }
    }

    private void search(Request request, Preset preset, FrameRange range, Findings into) throws IOException {
        request.cancellation().check();
        foreground.awaitQuiet(request.cancellation());
        try (JobInputs inputs = new JobInputs(request, preset)) {
            FrameGraph graph = GraphBuilder.of(inputs.request, preset, inputs).build(inputs.reader.format());
            StreamingPass.run(
                    inputs.request,
                    range,
                    inputs,
                    graph,
                    finished -> {
                        into.add(finished.number(), finished.result().defects());
                        foreground.awaitQuiet(request.cancellation());
                    },
                    new RunStatistics("timeline"));
        }
    }

    @Override
    public synchronized void close() {
        cancellation.cancel();
        thread.shutdown();
    }
}
