package dev.reelmend.workbench;

import dev.reelmend.base.FailureText;
import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunListener;
import dev.reelmend.media.FrameTimes;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.Edit;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One open input, with its edits, its frames, its search for damage and its export. */
final class Project implements AutoCloseable {
    private static final int MOST_WARNINGS = 50;

    /** Something that changes the history. */
    @FunctionalInterface
    interface Change {
        void applyTo(Project project) throws IOException;
    }

    final EditHistory history;
    final FrameRenderer frames;
    final BackgroundDetection scan;
    final Export export;

    private final Path input;
    private final RandomAccessRun run;
    private final FrameTimes times;
    private final FrameRange firstRange;
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    Project(Path input, RestoreArguments arguments, Folders folders) throws IOException {
        this.input = input;
        ProjectFiles files = ProjectFiles.of(input, folders);
        Optional<String> named = arguments.valueOf("--edits");
        Path file = named.isPresent() ? Path.of(named.get()).toAbsolutePath() : folders.require(files.edits());
        RunListener listener = new RunListener() {
            @Override
            public void warning(String message) {
                warn(message);
            }
        };
        Request typed = arguments
                .request(input, file, new Cancellation())
                .with(Options.LISTENER, listener)
                .with(Options.EDITS, Optional.empty());
        if (!typed.isRepeatable()) {
            throw new UsageException(
                    "review goes back and forth in its input, which a pipe does not allow; name a file");
        }
        Request fixed =
                arguments.fixed().request(input, file, new Cancellation()).with(Options.LISTENER, listener);
        run = new RandomAccessRun(fixed.with(Options.LOADED_EDITS, Optional.of(Tuning.NOTHING)), typed.settings());
        try {
            fixed.requireSafeToWrite(new MediaPath(file), true);
            times = new FrameTimes(run.header(), typed::warn);
            history = new EditHistory(file, ClipIdentity.of(typed.input(), run.format()), times, run);
            firstRange = run.resolved(arguments
                            .valueOf("--frames")
                            .map(text -> RestoreArguments.Argument.of("--frames", text)
                                    .appliedTo(fixed))
                            .orElse(fixed))
                    .range();
            if (history.begin(saved -> Tuning.atStart(
                    saved, typed.with(Options.EDITS, Optional.of(file).filter(Files::exists)), arguments, run))) {
                warn("the options on the command line replace settings that were saved; Undo brings those back");
            }
        } catch (IOException | RuntimeException e) {
            run.close();
            throw e;
        }
        Foreground foreground = new Foreground();
        frames = new FrameRenderer(run, foreground);
        scan = new BackgroundDetection(run, foreground, typed::warn);
        export = new Export(
                input,
                arguments.fixed().plus("--edits", file.toString()),
                files.output(run.header().isStill()),
                folders,
                run,
                foreground);
        scan.follow(history.current(), firstRange.first());
    }

    private void warn(String message) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(message);
        }
    }

    /** Refuses a change that was made on an outdated view of the edits, as in a second tab. */
    synchronized void change(String revision, Change change) throws IOException {
        export.requireIdle();
        try {
            history.requireRevision(revision);
            change.applyTo(this);
        } finally {
            scan.follow(history.current(), frames.latestFrame());
        }
    }

    /** Adds an {@code edit}. With an {@code id} it changes those keys of that edit, where null removes one, or without an {@code edit} removes it. */
    void edit(Json call) throws IOException {
        List<Edit> list = new ArrayList<>(history.current().list());
        int index = list.size();
        Edit earlier = null;
        if (call.get("id").isPresent()) {
            index = list.stream().map(Edit::id).toList().indexOf(call.get("id").whole(0, Integer.MAX_VALUE));
            if (index < 0) {
                throw new Refusal(Refusal.CONFLICT, "that edit is no longer there");
            }
            earlier = list.remove(index);
        }
        if (call.get("edit").isPresent()) {
            try {
                list.add(
                        index,
                        earlier == null
                                ? new Edit(call.get("edit"), run.format().bounds(), times)
                                : earlier.changed(call.get("edit"), run.format().bounds(), times));
            } catch (JsonFormatException e) {
                throw new IOException("the edit was not made: " + e.getMessage(), e);
            }
        }
        history.add(history.current().with(List.copyOf(list)));
    }

    void tune(Json call) throws IOException {
        history.add(Tuning.changed(history.current(), call, run));
    }

    synchronized void startExport(Json call) throws IOException {
        history.requireRevision(call.get("revision").text());
        history.ensureSaved();
        export.start(call);
    }

    /** The command reads the file, so that is brought up to date. */
    synchronized Map<String, Object> describeExport(Json call) throws IOException {
        history.refresh();
        history.ensureSaved();
        return export.describe(call);
    }

    /** Follows any change that another program has made to the file. */
    synchronized void refresh() {
        try {
            history.refresh();
        } catch (IOException | UsageException e) {
            warn(FailureText.of(e));
        }
        scan.follow(history.current(), frames.latestFrame());
    }

    synchronized int frameAt(String text) throws IOException {
        return times.frameAt(FramePosition.parse(text)
                .orElseThrow(() -> new UsageException("%.100s is not %s".formatted(text, FramePosition.FORMS))));
    }

    /** What changes by itself. The page asks for it every second. */
    Map<String, Object> status() {
        return Json.object(
                "revision",
                history.revision(),
                "frames",
                run.length(),
                "searched",
                scan.findings().frames(),
                "export",
                export.status(),
                "warnings",
                List.copyOf(warnings));
    }

    Map<String, Object> state() {
        Map<String, Object> state = PageFacts.of(input, run);
        state.put("range", List.of(firstRange.first(), firstRange.last()));
        state.put("output", export.offeredName());
        state.putAll(history.state());
        state.put("status", status());
        return state;
    }

    @Override
    public void close() {
        export.close();
        scan.close();
        run.close();
    }
}
