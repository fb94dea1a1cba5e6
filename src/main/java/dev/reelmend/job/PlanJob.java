package dev.reelmend.job;

import dev.reelmend.base.UsageException;
import dev.reelmend.chunk.ChunkFile;
import dev.reelmend.chunk.ChunkProducers;
import dev.reelmend.chunk.ChunkStore;
import dev.reelmend.chunk.PlanFile;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.media.Destination;
import dev.reelmend.media.VideoReader;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs one chunk of a stored plan, or joins them all. The request is the plan's own, as the caller adjusted it. */
public final class PlanJob {
    private final PlanFile file;
    private final ChunkStore chunks;
    private final Request planRequest;

    public PlanJob(PlanFile file, Request request) {
        this.file = file;
        planRequest = request;
        chunks = new ChunkStore(file.folder(), file.job());
    }

    /** Restores what is still missing of one chunk. */
    public RunStatistics restore(int chunk) throws IOException {
        if (chunk < 0 || chunk >= file.parts().size()) {
            throw new UsageException("there is no chunk %d: the plan's run from 0 to %d"
                    .formatted(chunk, file.parts().size() - 1));
        }
        PlanFile.Part part = file.parts().get(chunk);
        Request request = planRequest
                .with(Options.FRAMES, part.range())
                .with(Options.KEY_FRAME, Optional.ofNullable(part.keyFrame()));
        Preset preset = request.settings();
        try (JobInputs jobInputs = new JobInputs(request, preset);
                ChunkedOutput chunked = request.openChunked(jobInputs.reader, file.folder(), alreadyReported -> {})) {
            chunks.dropDamaged(request.range(), chunked);
            return chunks.complete(
                    request,
                    jobInputs,
                    GraphBuilder.of(jobInputs.request, preset, jobInputs),
                    chunked,
                    finished -> {},
                    chunk == file.parts().size() - 1);
        }
    }

    /** Copies the chunks into the output, deletes the plan, and returns the output. */
    public Path join() throws IOException {
        Request request = planRequest;
        List<ChunkFile> finished = finished();
        try (VideoReader reader =
                VideoReader.open(request.input(), request.readOptions().quietly())) {
            Destination destination = request.destination(reader);
            destination.requireSafeToWrite(List.copyOf(request.reads().values()), request.overwrite());
            try (ChunkedOutput chunked = request.openChunked(reader, file.folder(), request::warn)) {
                chunked.prepare(
                        request.origin(reader, ChunkProducers.of(finished).names()));
                chunks.join(finished, chunked, request, this::remedy);
            }
        }
        PlanFile.delete(file.folder());
        return request.output().path();
    }

    private String remedy(List<ChunkFile> damaged) {
        return damaged.stream()
                .map(chunk -> String.valueOf(file.partOf(chunk.first())))
                .distinct()
                .collect(Collectors.joining(",", "what is damaged is deleted; run these chunks and join again: ", ""));
    }

    private List<ChunkFile> finished() throws IOException {
        List<ChunkFile> all = chunks.all();
        List<ChunkFile> finished = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (int chunk = 0; chunk < file.parts().size(); chunk++) {
            ChunkStore.Chain chain =
                    ChunkStore.chain(all, file.parts().get(chunk).range());
            finished.addAll(chain.files());
            if (!chain.ends()) {
                missing.add(String.valueOf(chunk));
            }
        }
        if (!missing.isEmpty()) {
            throw new IOException("%d of %d chunks in %s are missing or unfinished; run these and join again: %s"
                    .formatted(missing.size(), file.parts().size(), file.folder(), String.join(",", missing)));
        }
        return finished;
    }
}
