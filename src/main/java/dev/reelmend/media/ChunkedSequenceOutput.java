package dev.reelmend.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelmend.base.DamagedWorkException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.OutputFile;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Writes a picture sequence. Pictures are encoded into the work folder, several at a time, and moved into place at the
 * end. Each packet holds only a picture file's size, CRC-32C and name.
 */
final class ChunkedSequenceOutput implements ChunkedOutput {
    /** The limit on pictures encoded at once. Each holds a frame and its encoded bytes in memory. */
    private static final int MAX_PARALLEL = 8;

    private final SequenceTarget target;
    private final Path staging;
    private final StillEncoder encoder;
    private final Consumer<String> warnings;
    private final int parallelism;
    private final ExecutorService pool;
    private final Queue<Future<EncodedPacket>> pending = new ArrayDeque<>();
    private final List<String> names = new ArrayList<>();

    ChunkedSequenceOutput(
            SequenceTarget target,
            VideoReader origin,
            VideoFormat format,
            Path staging,
            int threads,
            Consumer<String> warnings)
            throws IOException {
        this.target = target;
        this.staging = staging;
        this.warnings = warnings;
        encoder = new StillEncoder(target.kind(), origin, format, warnings);
        parallelism = Math.min(MAX_PARALLEL, threads);
        pool = new ForkJoinPool(parallelism);
    }

    @Override
    public String title() {
        return target.kind() + " sequence";
    }

    @Override
    public int setup() {
        return 0;
    }

    @Override
    public void encode(int number, VideoFrame frame, EncodedPacket.Sink sink) throws IOException {
        drain(parallelism - 1, sink);
        FutureTask<EncodedPacket> task = new FutureTask<>(() -> write(number, frame));
        pending.add(task);
        pool.execute(task);
    }

    @Override
    public int framesHeld() {
        return parallelism;
    }

    private EncodedPacket write(int number, VideoFrame frame) throws IOException {
        String name = target.names().apply(number);
        byte[] bytes = encoder.encode(frame);
        try (OutputFile file = new OutputFile(staging.resolve(name), requireNonNull(staging.getParent()))) {
            file.write(bytes);
        }
        byte[] text = name.getBytes(UTF_8);
        return new EncodedPacket(
                number,
                number,
                1,
                true,
                ByteBuffer.allocate(2 * Integer.BYTES + text.length)
                        .putInt(bytes.length)
                        .putInt(checksum(bytes))
                        .put(text)
                        .flip());
    }

    private static int checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }

    private void drain(int left, EncodedPacket.Sink sink) throws IOException {
        try {
            while (pending.size() > left) {
                sink.accept(pending.remove().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(String.valueOf(e.getCause()), e);
        }
    }

    @Override
    public void flush(EncodedPacket.Sink sink) throws IOException {
        drain(0, sink);
    }

    @Override
    public void prepare(VideoWriter.Origin origin) throws IOException {
        VideoReader reader = origin.reader();
        if (encoder.makesRgb()) {
            warnings.accept(target.kind() + " cannot hold " + reader.format().pixelFormat()
                    + ", so every sample is converted to RGB");
        }
        if (!reader.head().isStill()) {
            warnings.accept(
                    "pictures cannot hold " + (reader.input().streams().size() > 1 ? "sound or other tracks, " : "")
                            + "timing or a video's tags; they are left out");
        }
    }

    @Override
    public void check(EncodedPacket packet) throws IOException {
        verifiedName(packet.data());
    }

    @Override
    public void add(EncodedPacket packet) throws IOException {
        names.add(verifiedName(packet.data()));
    }

    private String verifiedName(ByteBuffer data) throws IOException {
        int size = data.getInt();
        int checksum = data.getInt();
        String name = UTF_8.decode(data).toString();
        Path staged = staging.resolve(name);
        Path placed = target.folder().resolve(name);
        // A run may have been stopped while it moved the pictures into place.
        Path file = Files.exists(staged) ? staged : placed;
        if (file.toFile().length() != size || checksum(Files.readAllBytes(file)) != checksum) {
            throw new DamagedWorkException(staged + " is missing or not whole");
        }
        return name;
    }

    @Override
    public void finish() throws IOException {
        Path folder = new MediaPath(target.folder()).resolved();
        try {
            if (!Files.exists(folder)) {
                Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
                OutputFile.syncFolder(folder.resolveSibling(""));
                return;
            }
            for (String name : names) {
                if (Files.exists(staging.resolve(name))) {
                    OutputFile.copyPermissions(folder.resolve(name), staging.resolve(name));
                    Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
            OutputFile.syncFolder(folder);
        } catch (IOException e) {
            throw OutputFile.failure(target.folder(), e);
        }
    }

    /** Waits for the pictures under way, so that none turns up in a work folder that has been cleared. */
    @Override
    public void close() {
        pool.shutdown();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
