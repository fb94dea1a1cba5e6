package dev.reelmend.chunk;

import static java.util.Objects.requireNonNull;

import dev.reelmend.engine.FrameSink;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.media.EncodedPacket;
import dev.reelmend.media.file.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Encodes frames into {@link ChunkFile}s, and starts a new one every few seconds. Each is named only when complete. */
final class ChunkWriter implements FrameSink, AutoCloseable {
    private final long nanosPerChunk = TimeUnit.SECONDS.toNanos(Long.getLong("reelmend.checkpoint-seconds", 10));
    private final Path folder;
    private final ChunkHeader header;
    private final ChunkedOutput chunked;
    private @Nullable OpenChunk open;
    private int next;

    private record OpenChunk(int first, long since, OutputFile file, FileChannel channel) {}

    ChunkWriter(Path folder, ChunkHeader header, ChunkedOutput chunked, int first) {
        this.folder = folder;
        this.header = header;
        this.chunked = chunked;
        next = first;
    }

    @Override
    public void accept(FinishedFrame finished) throws IOException {
        chunked.encode(finished.number(), finished.after(), this::write);
    }

    @Override
    public int framesHeld() {
        return chunked.framesHeld();
    }

    /** Closes the chunk. {@code ends} says that the job has no later frame. */
    void finish(boolean ends) throws IOException {
        chunked.flush(this::write);
        commit(ends);
    }

    /** Closes the chunk before the job's end, if it has a frame. */
    void saveSoFar() throws IOException {
        chunked.flush(this::write);
        if (open != null) {
            commit(false);
        }
    }

    private void write(EncodedPacket packet) throws IOException {
        if (open != null && packet.startsClosedGop() && System.nanoTime() - open.since >= nanosPerChunk) {
            commit(false);
        }
        List<ByteBuffer> parts = new ArrayList<>(ChunkFile.record(packet));
        if (open == null) {
            OutputFile file = new OutputFile(folder.resolve(ChunkFile.name(next, next + 1, false)));
            open = new OpenChunk(
                    next, System.nanoTime(), file, FileChannel.open(file.partial(), StandardOpenOption.WRITE));
            parts.add(0, header.toBytes());
        }
        try {
            ChunkFile.write(parts, open.channel);
        } catch (IOException e) {
            throw OutputFile.failure(folder, e);
        }
        next++;
    }

    private void commit(boolean ends) throws IOException {
        OpenChunk whole = requireNonNull(open);
        whole.channel.close();
        whole.file.commitAs(ChunkFile.name(whole.first, next, ends));
        close();
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            OpenChunk last = open;
            open = null;
            try {
                last.channel.close();
            } finally {
                last.file.close();
            }
        }
    }
}
