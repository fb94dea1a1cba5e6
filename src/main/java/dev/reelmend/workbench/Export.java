package dev.reelmend.workbench;

import dev.reelmend.base.FailureText;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import dev.reelmend.chunk.Workspace;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.job.Job;
import dev.reelmend.media.Destination;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs {@code restore} for the page, one run at a time. */
final class Export implements AutoCloseable {
    private static final long CLOSING_MILLIS = 10_000;

    private final Path input;
    private final RestoreArguments arguments;
    private final Path offered;
    private final Folders folders;
    private final RandomAccessRun run;
    private final Foreground foreground;
    private volatile ExportProgress progress = new ExportProgress("");
    private Cancellation cancellation = new Cancellation();
    private @Nullable Thread thread;

    /** The arguments name the file of edits. */
    Export(
            Path input,
            RestoreArguments arguments,
            Path usualOutput,
            Folders folders,
            RandomAccessRun run,
            Foreground foreground) {
        this.input = input;
        this.arguments = arguments;
        this.folders = folders;
        this.run = run;
        this.foreground = foreground;
        offered = arguments.output().orElse(usualOutput).toAbsolutePath();
    }

    /** Names on the page count from the folder of this one. */
    String offeredName() {
        return PictureFiles.name(offered);
    }

    private Path output(Json call) throws IOException {
        String name = call.get("output").text().strip();
        if (name.isEmpty()) {
            throw new UsageException("the export needs a name");
        }
        Path output = folders.require(offered.resolveSibling(PictureFiles.pathOf(name)));
        if (new MediaPath(output).isStream()) {
            throw new UsageException(output + " is a pipe or a device; the page exports to files");
        }
        return output;
    }

    private RestoreArguments arguments(Json call) throws JsonFormatException {
        return call.get("frames").isPresent()
                ? arguments.plus("--frames", call.get("frames").text())
                : arguments;
    }

    private Request request(Json call, Cancellation token) throws IOException {
        return arguments(call)
                .request(input, output(call), token)
                .with(Options.REPORT, arguments.report())
                .with(Options.REPLACE_REPORT, true);
    }

    /** The command for an {@code output} and perhaps its {@code frames}, and what is there already. */
    Map<String, Object> describe(Json call) throws IOException {
        Path output = output(call);
        Request request = request(call, new Cancellation());
        request.requireSafeToWrite(request.output(), true);
        boolean isPicture = run.header().isStill() && request.video().isEmpty();
        boolean unfinished = !isPicture
                && Workspace.hasWork(request.destination(run.header()).workFolder());
        boolean exists = Files.exists(output) || (!isPicture && Destination.isFinished(output));
        return Json.object(
                "command",
                arguments(call).command(input, output) + (unfinished ? " --resume" : exists ? " -y" : ""),
                "exists",
                exists,
                "unfinished",
                unfinished);
    }

    /** With {@code overwrite} it replaces what is there, and with {@code resume} it goes on from saved frames. */
    synchronized void start(Json call) throws IOException {
        requireIdle();
        cancellation = new Cancellation();
        ExportProgress listener = new ExportProgress(output(call).toString());
        Job job = new Job(request(call, cancellation)
                .with(Options.OVERWRITE, call.get("overwrite").flag())
                .with(Options.RESUME, call.get("resume").flag())
                .with(Options.SAVE_ON_CANCEL, true)
                .with(Options.LISTENER, listener));
        listener.enter("running", "");
        progress = listener;
        thread = new Thread(() -> finish(job, listener), "reelmend-export");
        thread.start();
    }

    private void finish(Job job, ExportProgress listener) {
        try {
            listener.enter("done", foreground.run(job::run).codec());
        } catch (CancellationException e) {
            listener.enter("cancelled", "");
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            listener.enter("failed", FailureText.of(e));
        }
    }

    /** The edits must stand still during an export, or it would not be what the page shows. */
    void requireIdle() throws Refusal {
        if (progress.isRunning()) {
            throw new Refusal(Refusal.CONFLICT, "an export is running; wait for it, or cancel it");
        }
    }

    Map<String, Object> status() {
        return progress.json();
    }

    synchronized void cancel() {
        cancellation.cancel();
    }

    /** Waits for a cancelled run to save what it has. */
    @Override
    public synchronized void close() {
        cancel();
        try {
            if (thread != null) {
                thread.join(CLOSING_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
