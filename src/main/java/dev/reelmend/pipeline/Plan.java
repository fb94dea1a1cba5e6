package dev.reelmend.pipeline;

import dev.reelmend.chunk.PlanFile;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.OptionValues;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunListener;
import dev.reelmend.job.PlanJob;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A restoration cut into chunks that can run at once, on any machines that share its files. {@link Restoration#plan}
 * makes one. A chunk may be stopped, repeated, or run twice at the same time.
 */
public final class Plan {
    private final PlanFile file;

    private final Cancellation cancellation = new Cancellation();
    private int threads = Runtime.getRuntime().availableProcessors();
    private RunListener listener = RunListener.SILENT;
    private boolean overwrite;
    private boolean holdGaps;

    Plan(PlanFile file) {
        this.file = file;
    }

    /** Opens a plan, given its folder, the {@code plan.json} in it, or the output that it was made for. */
    public static Plan open(Path path) throws IOException {
        return new Plan(PlanFile.read(path));
    }

    /** Where the plan and its finished frames are kept. */
    public Path folder() {
        return file.folder();
    }

    /** How many chunks there are. They count from 0. */
    public int chunks() {
        return file.parts().size();
    }

    public Plan threads(int count) {
        threads = OptionValues.threads(count);
        return this;
    }

    public Plan progress(Progress progress) {
        return listener(new SynchronizedProgress(progress));
    }

    /** Whether {@link #join} may replace an existing output, even if the plan was not made with overwriting allowed. */
    public Plan overwrite(boolean allowed) {
        overwrite = allowed;
        return this;
    }

    /** Whether an unreadable scan is replaced by the one before it, even if the plan was not made with that allowed. */
    public Plan holdGaps(boolean allowed) {
        holdGaps = allowed;
        return this;
    }

    /** Stops a {@link #run} or {@link #join} of this object, as {@link Restoration#cancel} does. */
    public void cancel() {
        cancellation.cancel();
    }

    /** Restores what is still missing of one chunk. */
    public Summary run(int chunk) throws IOException {
        return LibraryWording.around(cancellation, () -> new Summary(job().restore(chunk)));
    }

    /**
     * Checks every chunk, copies them into the output with the input's audio and tags, and deletes the plan.
     *
     * @return the output
     */
    public Path join() throws IOException {
        return LibraryWording.around(cancellation, () -> job().join());
    }

    private PlanJob job() throws IOException {
        Request stored = file.request(cancellation);
        return new PlanJob(
                file,
                stored.with(Options.THREADS, threads)
                        .with(Options.LISTENER, listener)
                        .with(Options.OVERWRITE, overwrite || stored.overwrite())
                        .with(Options.HOLD_GAPS, holdGaps || stored.get(Options.HOLD_GAPS)));
    }

    Plan listener(RunListener next) {
        listener = next;
        return this;
    }
}
