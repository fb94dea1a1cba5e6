package dev.reelmend.chunk;

import dev.reelmend.base.DamagedWorkException;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.FrameSink;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RunStatistics;
import dev.reelmend.engine.StreamingPass;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The folder of one job's finished chunks. Any number of runs may add to it at once, because a chunk appears atomically
 * and overlapping chunks hold the same frames.
 *
 * @param job the ID, of sixteen characters, that distinguishes this job's chunks from any other's
 */
public record ChunkStore(Path folder, String job) {
    /**
     * Consecutive chunks without a gap. {@code end} is the frame after the last; {@code ends} means none is missing.
     */
    public record Chain(List<ChunkFile> files, int end, boolean ends) {}

    public List<ChunkFile> all() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.flatMap(file -> ChunkFile.named(file).stream())
                    .sorted(Comparator.comparingInt(ChunkFile::first).thenComparing(ChunkFile::path))
                    .toList();
        }
    }

    public Chain chain(FrameRange range) throws IOException {
        return chain(all(), range);
    }

    /** Returns the longest chain that starts at the range's first frame and stays within the range. */
    public static Chain chain(List<ChunkFile> all, FrameRange range) {
        NavigableMap<Integer, ChunkFile> byEnd = new TreeMap<>();
        for (ChunkFile chunk : all) {
            if (chunk.end() <= range.last() + 1
                    && (chunk.first() == range.first() || byEnd.containsKey(chunk.first()))) {
                byEnd.put(chunk.end(), chunk);
            }
        }
        int end = byEnd.isEmpty() ? range.first() : byEnd.lastKey();
        Deque<ChunkFile> files = new ArrayDeque<>();
        for (ChunkFile link = byEnd.get(end); link != null; link = byEnd.get(link.first())) {
            files.push(link);
        }
        return new Chain(
                List.copyOf(files),
                end,
                end > range.last() || (!files.isEmpty() && files.getLast().ends()));
    }

    /**
     * Restores the request's remaining frames, first in the gaps between stored chunks and then after the last.
     *
     * @param sideOutputs a sink that also receives each frame after the last stored chunk
     * @param last whether the job has no frame after the request's
     */
    public RunStatistics complete(
            Request request,
            JobInputs jobInputs,
            GraphBuilder builder,
            ChunkedOutput chunked,
            FrameSink sideOutputs,
            boolean last)
            throws IOException {
        RunStatistics statistics = new RunStatistics(chunked.title());
        Chain done = chain(request.range());
        for (Optional<FrameRange> gap = gapAfter(done, request.range());
                gap.isPresent();
                gap = gapAfter(done, request.range())) {
            fill(gap.get(), request, builder, statistics);
            done = chain(request.range());
        }
        statistics.resumed(done.end() - request.range().first() - statistics.frames());
        if (!done.ends()) {
            try (ChunkWriter writer = new ChunkWriter(folder, header(chunked), chunked, done.end())) {
                try {
                    StreamingPass.run(
                            request,
                            new FrameRange(done.end(), request.range().last()),
                            jobInputs,
                            builder.build(jobInputs.reader.format()),
                            sideOutputs.and(writer),
                            statistics);
                } catch (CancellationException e) {
                    if (request.get(Options.SAVE_ON_CANCEL)) {
                        writer.saveSoFar();
                    }
                    throw e;
                }
                writer.finish(last);
            }
        }
        return statistics;
    }

    private Optional<FrameRange> gapAfter(Chain done, FrameRange range) throws IOException {
        return all().stream()
                .filter(chunk -> !done.ends() && chunk.first() > done.end() && chunk.end() <= range.last() + 1)
                .findFirst()
                .map(chunk -> new FrameRange(done.end(), chunk.first() - 1));
    }

    /** A reader and an encoder serve one pass, so each gap has its own. */
    private void fill(FrameRange gap, Request request, GraphBuilder builder, RunStatistics statistics)
            throws IOException {
        try (JobInputs inputs = new JobInputs(request, request.settings());
                ChunkedOutput chunked = request.openChunked(inputs.reader, folder, alreadyReported -> {});
                ChunkWriter writer = new ChunkWriter(folder, header(chunked), chunked, gap.first())) {
            StreamingPass.run(request, gap, inputs, builder.build(inputs.reader.format()), writer, statistics);
            writer.finish(false);
        }
    }

    /** Deletes the chunks that begin in a range and are damaged or another job's, so that they will be made again. */
    public void dropDamaged(FrameRange range, ChunkedOutput chunked) throws IOException {
        drop(
                all().stream()
                        .filter(chunk -> chunk.first() >= range.first() && chunk.first() <= range.last())
                        .toList(),
                chunked);
    }

    private List<ChunkFile> drop(List<ChunkFile> suspects, ChunkedOutput chunked) throws IOException {
        List<ChunkFile> damaged = new ArrayList<>();
        for (ChunkFile chunk : suspects) {
            try {
                chunk.replay(header(chunked), chunked::check);
            } catch (DamagedWorkException | NoSuchFileException e) {
                Files.deleteIfExists(chunk.path());
                damaged.add(chunk);
            }
        }
        return damaged;
    }

    /**
     * Joins a complete chain into the output. If a chunk proves damaged, all damaged chunks are deleted, so that they
     * will be made again.
     */
    public void join(
            List<ChunkFile> chain, ChunkedOutput chunked, Request request, Function<List<ChunkFile>, String> remedy)
            throws IOException {
        for (int i = 0; i < chain.size(); i++) {
            request.cancellation().check();
            try {
                chain.get(i).replay(header(chunked), chunked::add);
            } catch (DamagedWorkException e) {
                throw new IOException(
                        e.getMessage() + "; " + remedy.apply(drop(chain.subList(i, chain.size()), chunked)), e);
            }
        }
        ChunkProducers.of(chain).warning().ifPresent(request::warn);
        chunked.finish();
    }

    /** Returns the job ID in a stored file. */
    static String jobIn(Json stored) throws JsonFormatException {
        String job = stored.get("job").text();
        if (!job.matches("[0-9a-f]{16}")) {
            throw new JsonFormatException("it names no job");
        }
        return job;
    }

    private ChunkHeader header(ChunkedOutput chunked) {
        return new ChunkHeader(job, chunked.setup(), Producer.current());
    }
}
