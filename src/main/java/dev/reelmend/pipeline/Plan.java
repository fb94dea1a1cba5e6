package dev.reelmend.pipeline;

import dev.reelmend.media.Assembly;
import dev.reelmend.media.Destination;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A restoration cut into chunks that can run at once, on any machines that share its files. {@link Restoration#plan}
 * makes one. A chunk may be stopped, repeated, or run twice at the same time.
 */
public final class Plan {
    private final PlanFile file;
    private final Chunks chunks;
    private final Cancellation cancellation = new Cancellation();
    private int threads = Runtime.getRuntime().availableProcessors();
    private Progress progress = new Progress() {};
    private boolean overwrite;
    private boolean holdGaps;

    Plan(PlanFile file) {
        this.file = file;
        chunks = new Chunks(file.folder(), file.job());
    }

    /** Takes the plan's folder, the {@code plan.json} in it, or the output that it lies beside. */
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
        threads = Request.checkedThreads(count);
        return this;
    }

    public Plan progress(Progress listener) {
        progress = new SerialProgress(listener);
        return this;
    }

    /** Whether {@link #join} may replace an existing output, even if the plan was made without that leave. */
    public Plan overwrite(boolean allowed) {
        overwrite = allowed;
        return this;
    }

    /** Whether an unreadable scan is replaced by the one before it, even if the plan was made without that leave. */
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
        return cancellation.guard(() -> restore(chunk));
    }

    private Summary restore(int chunk) throws IOException {
        if (chunk < 0 || chunk >= chunks()) {
            throw new UsageException(
                    "there is no chunk %d: the plan's run from 0 to %d".formatted(chunk, chunks() - 1));
        }
        Request request = request();
        request.range = file.parts().get(chunk).range();
        request.landmark = file.parts().get(chunk).landmark();
        Preset preset = request.settings();
        try (Source source = new Source(request, preset);
                Assembly assembly = request.destination(source.reader)
                        .assembly(source.reader, folder(), threads, toldByThePlan -> {})) {
            chunks.dropDamaged(request.range, assembly);
            return chunks.complete(
                    request,
                    source,
                    Treatment.of(request, preset, source),
                    assembly,
                    outcome -> {},
                    chunk == chunks() - 1);
        }
    }

    /**
     * Checks every chunk, copies them into the output with the input's sound and tags, and deletes the plan.
     *
     * @return the output
     */
    public Path join() throws IOException {
        return cancellation.guard(this::assemble);
    }

    private Path assemble() throws IOException {
        Request request = request();
        List<ChunkFile> finished = finished();
        try (VideoReader reader =
                VideoReader.open(request.input, request.reading().quietly())) {
            Destination destination = request.destination(reader);
            destination.requireHarmless(List.copyOf(request.reads().values()), overwrite || request.overwrite);
            try (Assembly assembly = destination.assembly(reader, folder(), threads, progress::warning)) {
                assembly.prepare(request.origin(reader));
                chunks.join(finished, assembly, request, this::wayOut);
            }
        }
        PlanFile.delete(folder());
        return request.output.path();
    }

    private String wayOut(List<ChunkFile> damaged) {
        return damaged.stream()
                .map(chunk -> String.valueOf(file.partOf(chunk.first())))
                .distinct()
                .collect(Collectors.joining(",", "what is damaged is deleted; run these chunks and join again: ", ""));
    }

    private List<ChunkFile> finished() throws IOException {
        List<ChunkFile> all = chunks.all();
        List<ChunkFile> finished = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (int chunk = 0; chunk < chunks(); chunk++) {
            Chunks.Chain chain = Chunks.chain(all, file.parts().get(chunk).range());
            finished.addAll(chain.files());
            if (!chain.ends()) {
                missing.add(String.valueOf(chunk));
            }
        }
        if (!missing.isEmpty()) {
            throw new IOException("%d of %d chunks in %s are missing or unfinished; run these and join again: %s"
                    .formatted(missing.size(), chunks(), folder(), String.join(",", missing)));
        }
        return finished;
    }

    private Request request() throws IOException {
        Request request = file.request();
        request.threads = threads;
        request.progress = progress;
        request.cancellation = cancellation;
        request.holdGaps |= holdGaps;
        return request;
    }
}
