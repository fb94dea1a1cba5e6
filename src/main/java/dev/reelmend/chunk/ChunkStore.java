package dev.reelmend.chunk;

import dev.reelmend.base.DamagedWorkException;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.FrameSink;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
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
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The finished stretches of one job, in a folder. Any number of runs may add to it at once: a chunk appears whole or
 * not at all, and chunks that overlap hold the same frames.
 *
 * @param job sixteen letters that tell this job's chunks from any other's
 */
public record ChunkStore(Path folder, String job) {
    /** Chunks that follow each other without a gap, up to just before a frame. */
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

    /** The chain that gets furthest into a range from its start. */
    public static Chain chain(List<ChunkFile> all, FrameRange range) {
        NavigableMap<Integer, ChunkFile> reaching = new TreeMap<>();
        for (ChunkFile chunk : all) {
            if (chunk.end() <= range.last() + 1
                    && (chunk.first() == range.first() || reaching.containsKey(chunk.first()))) {
                reaching.put(chunk.end(), chunk);
            }
        }
        int end = reaching.isEmpty() ? range.first() : reaching.lastKey();
        Deque<ChunkFile> files = new ArrayDeque<>();
        for (ChunkFile link = reaching.get(end); link != null; link = reaching.get(link.first())) {
            files.push(link);
        }
        return new Chain(
                List.copyOf(files),
                end,
                end > range.last() || (!files.isEmpty() && files.getLast().ends()));
    }

    /**
     * Restores the rest of a request's frames, from where their chain ends.
     *
     * @param beside also gets each frame
     * @param last whether the job has no frame after the request's
     */
    public RunStatistics complete(
            Request request,
            JobInputs source,
            GraphBuilder builder,
            ChunkedOutput chunked,
            FrameSink beside,
            boolean last)
            throws IOException {
        Chain done = chain(request.range());
        RunStatistics statistics = new RunStatistics(chunked.title());
        statistics.resumed(done.end() - request.range().first());
        if (!done.ends()) {
            try (ChunkWriter writer = new ChunkWriter(folder, header(chunked), chunked, done.end())) {
                StreamingPass.run(
                        request,
                        new FrameRange(done.end(), request.range().last()),
                        source,
                        builder.build(source.reader.format()),
                        beside.and(writer),
                        statistics);
                writer.finish(last);
            }
        }
        return statistics;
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

    /** Makes the output of a whole chain. If a chunk proves damaged, all such are deleted, so that they will be made again. */
    public void join(
            List<ChunkFile> chain, ChunkedOutput chunked, Request request, Function<List<ChunkFile>, String> wayOut)
            throws IOException {
        for (int i = 0; i < chain.size(); i++) {
            request.cancellation().check();
            try {
                chain.get(i).replay(header(chunked), chunked::add);
            } catch (DamagedWorkException e) {
                throw new IOException(
                        e.getMessage() + "; " + wayOut.apply(drop(chain.subList(i, chain.size()), chunked)), e);
            }
        }
        ChunkProducers.of(chain).warning().ifPresent(request::warn);
        chunked.finish();
    }

    /** The job that a stored file names. */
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
