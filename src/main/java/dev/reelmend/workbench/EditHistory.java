package dev.reelmend.workbench;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.picture.Box;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.Edit;
import dev.reelmend.review.EditFile;
import dev.reelmend.review.Edits;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The states that a project's edits have been in, for undo and redo. A state becomes the current one only once it is saved. */
final class EditHistory {
    private static final int MOST_STATES = 1000;

    /** Gives the state to begin with. */
    @FunctionalInterface
    interface Start {
        Edits from(Edits saved) throws IOException;
    }

    private final Path file;
    private final ClipIdentity clip;
    private final FramePosition.Resolver times;
    private final RandomAccessRun run;
    private final List<Edits> states = new ArrayList<>();
    private int position = -1;
    private String revision = "";

    /** The file's time, size and identity when it was last read or written. They show that another program has changed it. */
    private List<Object> stamp = List.of();

    private @Nullable Edits saved;

    EditHistory(Path file, ClipIdentity clip, FramePosition.Resolver times, RandomAccessRun run) {
        this.file = file;
        this.clip = clip;
        this.times = times;
        this.run = run;
    }

    /** Reads the file, if it is there. Its edits can be undone one by one. Nothing is written before the first change.
     *
     * @return whether the start replaced saved settings, which can be undone too
     */
    synchronized boolean begin(Start start) throws IOException {
        Path folder = file.resolveSibling("");
        if (Files.exists(folder) && !Files.isWritable(folder)) {
            throw new IOException("cannot save edits in " + folder + "; name a file elsewhere with --edits FILE");
        }
        Edits stored = read();
        Edits begun = start.from(stored);
        run.reach(begun);
        Edits first = saved == null ? begun : stored;
        for (int count = Math.max(0, first.list().size() - MOST_STATES + 1);
                count <= first.list().size();
                count++) {
            push(first.with(first.list().subList(0, count)));
        }
        boolean replaces = !begun.equals(first);
        if (replaces) {
            push(begun);
        }
        return replaces;
    }

    private Edits read() throws IOException {
        List<Object> found = currentStamp();
        saved = found.isEmpty() ? null : Tuning.checked(EditFile.read(file, clip, times), run);
        stamp = found;
        return Objects.requireNonNullElse(saved, Tuning.NOTHING);
    }

    private List<Object> currentStamp() throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return List.of(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
    }

    synchronized Edits current() {
        return states.get(position);
    }

    /** A name for the current state that no other state has had, in any project. */
    synchronized String revision() {
        return revision;
    }

    /** Reads the file again if another program has changed it, and returns whether it did. */
    synchronized boolean refresh() throws IOException {
        boolean changed = Files.exists(file) && !currentStamp().equals(stamp);
        if (changed) {
            push(read());
        }
        return changed;
    }

    synchronized void requireRevision(String seen) throws IOException {
        if (refresh()) {
            throw new Refusal(
                    Refusal.CONFLICT,
                    "another program changed " + file + ", so it was read again; repeat what you did");
        }
        if (!seen.equals(revision)) {
            throw new Refusal(
                    Refusal.CONFLICT, "the edits were changed in another tab or program; repeat what you did");
        }
    }

    /** Refuses a state that a run would refuse. */
    synchronized void add(Edits edits) throws IOException {
        if (!edits.equals(current())) {
            run.reach(edits);
            save(edits);
            push(edits);
        }
    }

    private void push(Edits edits) {
        states.subList(position + 1, states.size()).clear();
        states.add(edits);
        states.subList(0, Math.max(0, states.size() - MOST_STATES)).clear();
        moveTo(states.size() - 1);
    }

    private void moveTo(int state) {
        position = state;
        revision = UUID.randomUUID().toString();
    }

    void undo() throws IOException {
        step(-1);
    }

    void redo() throws IOException {
        step(1);
    }

    private synchronized void step(int by) throws IOException {
        if (position + by >= 0 && position + by < states.size()) {
            save(states.get(position + by));
            moveTo(position + by);
        }
    }

    /** Leaves a file that is up to date untouched, since an export resumes only with the very same one. */
    synchronized void ensureSaved() throws IOException {
        if (!isSaved() || !Files.exists(file)) {
            save(current());
        }
    }

    private boolean isSaved() {
        return saved != null && current().isStoredAs(saved);
    }

    private void save(Edits edits) throws IOException {
        EditFile.write(file, edits, clip);
        saved = edits;
        stamp = currentStamp();
    }

    synchronized Map<String, Object> state() {
        Edits edits = current();
        return Json.object(
                "revision",
                revision,
                "file",
                file.toString(),
                "isSaved",
                isSaved(),
                "canUndo",
                position > 0,
                "canRedo",
                position < states.size() - 1,
                "preset",
                edits.preset(),
                "settings",
                edits.settings().asText(),
                "changed",
                edits.changedSettings().keySet(),
                "regions",
                edits.regions().stream().map(Box::numbers).toList(),
                "crop",
                edits.crop().map(Box::numbers).orElse(List.of()),
                "edits",
                edits.list().stream().map(EditHistory::withId).toList());
    }

    private static Map<String, Object> withId(Edit edit) {
        Map<String, Object> line = Json.object("id", edit.id());
        line.putAll(edit.line());
        return line;
    }
}
