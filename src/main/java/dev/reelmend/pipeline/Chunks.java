package dev.reelmend.pipeline;

import dev.reelmend.media.Assembly;
import dev.reelmend.media.DamagedWorkException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The finished stretches of one job, in a folder. Any number of runs may add to it at once: a chunk appears whole or
 * not at all, and chunks that overlap hold the same frames.
 *
 * @param job sixteen letters that tell this job's chunks from any other's
 */
record Chunks(Path folder, String job) {
    /** Chunks that follow each other without a gap, up to just before a frame. */
    record Chain(List<ChunkFile> files, int end, boolean ends) {}

    List<ChunkFile> all() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.flatMap(file -> ChunkFile.named(file).stream())
                    .sorted(Comparator.comparingInt(ChunkFile::first).thenComparing(ChunkFile::path))
                    .toList();
        }
    }

    /** The chain that gets furthest into a range from its start. */
    Chain chain(FrameRange range) throws IOException {
        NavigableMap<Integer, ChunkFile> reaching = new TreeMap<>();
        for (ChunkFile chunk : all()) {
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

    ChunkWriter writer(Assembly assembly, int first) {
        return new ChunkWriter(folder, ChunkFile.header(job, assembly.setup()), assembly, first);
    }

    /** Makes the output of a whole chain. A chunk that proves damaged is deleted, so that it will be made again. */
    void join(Chain chain, Assembly assembly, String wayOut) throws IOException {
        for (ChunkFile chunk : chain.files) {
            try {
                chunk.replay(ChunkFile.header(job, assembly.setup()), assembly::add);
            } catch (DamagedWorkException e) {
                Files.deleteIfExists(chunk.path());
                throw new IOException(e.getMessage() + "; " + wayOut, e);
            }
        }
        assembly.finish();
    }
}
