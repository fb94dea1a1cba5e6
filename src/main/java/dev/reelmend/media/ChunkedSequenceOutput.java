package dev.reelmend.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reelmend.base.DamagedWorkException;
import dev.reelmend.base.OrderedTasks;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Writes a picture sequence. Pictures are encoded into the work folder, several at a time, and moved into place at the
 * end. Each packet holds only a picture file's size, CRC-32C and name.
 */
final class ChunkedSequenceOutput implements ChunkedOutput {

    private final SequenceTarget target;
    private final Path staging;
    private final StillEncoder encoder;
    private final Consumer<String> warnings;

    private final OrderedTasks<EncodedPacket> pending;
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
        pending = new OrderedTasks<>("scans", threads);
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
        if (pending.isFull()) {
            sink.accept(pending.take());
        }
        pending.add(() -> write(number, frame));
    }

    @Override
    public int framesHeld() {
        return pending.parallelism();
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

    @Override
    public void flush(EncodedPacket.Sink sink) throws IOException {
        while (!pending.isEmpty()) {
            sink.accept(pending.take());
        }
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
        pending.close();
    }
}
