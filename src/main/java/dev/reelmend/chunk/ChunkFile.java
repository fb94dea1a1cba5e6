package dev.reelmend.chunk;

import dev.reelmend.base.DamagedWorkException;
import dev.reelmend.media.EncodedPacket;
import dev.reelmend.media.file.OutputFile;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A file that holds the encoded frames of one range of a job.
 *
 * <p>It begins with a {@link ChunkHeader}. Each {@link EncodedPacket} follows, big-endian: its size, time, nominal DTS,
 * duration, key-frame flag, data, and a CRC-32C of all those.
 *
 * @param end the number of the frame after its last
 * @param ends whether the job has no later frame
 */
public record ChunkFile(Path path, int first, int end, boolean ends) {
    private static final Pattern NAME = Pattern.compile("(\\d{1,9})-(\\d{1,9})(-end)?\\.chunk");

    private static final int PACKET_HEAD = Integer.BYTES + 3 * Long.BYTES + 1;

    static Optional<ChunkFile> named(Path path) {
        Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
        return Optional.of(name)
                .filter(Matcher::matches)
                .map(parts -> new ChunkFile(
                        path,
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)) + 1,
                        parts.group(3) != null))
                .filter(chunk -> chunk.end > chunk.first);
    }

    static String name(int first, int end, boolean ends) {
        return String.format(Locale.ROOT, "%07d-%07d%s.chunk", first, end - 1, ends ? "-end" : "");
    }

    /** Returns the version that restored its frames, or empty if that is unreadable, which {@link #replay} reports. */
    Optional<String> producer() throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return header(channel).map(ChunkHeader::producer);
        } catch (NoSuchFileException deleted) {
            return Optional.empty();
        }
    }

    private static Optional<ChunkHeader> header(FileChannel channel) throws IOException {
        return ChunkHeader.read(new DataInputStream(Channels.newInputStream(channel)));
    }

    /** Returns the buffers that make up a packet's record, in the order in which they are written. */
    static List<ByteBuffer> record(EncodedPacket packet) {
        ByteBuffer head = ByteBuffer.allocate(PACKET_HEAD)
                .putInt(packet.data().remaining())
                .putLong(packet.time())
                .putLong(packet.nominalDts())
                .putLong(packet.duration())
                .put((byte) (packet.key() ? 1 : 0))
                .flip();
        return List.of(
                head,
                packet.data(),
                ByteBuffer.allocate(Integer.BYTES)
                        .putInt(checksum(head, packet.data()))
                        .flip());
    }

    private static int checksum(ByteBuffer head, ByteBuffer data) {
        CRC32C checksum = new CRC32C();
        checksum.update(head.duplicate());
        checksum.update(data.duplicate());
        return (int) checksum.getValue();
    }

    /** Passes every packet to the sink. Throws {@link DamagedWorkException} at the first that is corrupt. */
    void replay(ChunkHeader expected, EncodedPacket.Sink sink) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            if (!header(channel).orElseThrow(this::damaged).fits(expected)) {
                throw new DamagedWorkException(path + " was made for another job, or by another encoder");
            }
            ByteBuffer data = ByteBuffer.allocate(0);
            for (int frame = first; frame < end; frame++) {
                ByteBuffer head = read(channel, ByteBuffer.allocate(PACKET_HEAD));
                int size = head.getInt(0);
                if (size < 0 || size > Math.min(Integer.MAX_VALUE / 2, channel.size() - channel.position())) {
                    throw damaged();
                }
                data = read(
                        channel,
                        (data.capacity() < size ? ByteBuffer.allocate(size + size / 8) : data)
                                .clear()
                                .limit(size));
                if (read(channel, ByteBuffer.allocate(Integer.BYTES)).getInt() != checksum(head, data)) {
                    throw damaged();
                }
                head.position(Integer.BYTES);
                sink.accept(new EncodedPacket(head.getLong(), head.getLong(), head.getLong(), head.get() != 0, data));
            }
            if (channel.position() != channel.size()) {
                throw damaged();
            }
        }
    }

    /** Removes frames, and keeps the rest as shorter chunks. Frames that depend on each other in the codec go together. */
    void drop(BitSet frames) throws IOException {
        if (frames.get(first, end).isEmpty()) {
            return;
        }
        try (FileChannel channel = FileChannel.open(path)) {
            ChunkHeader header = header(channel).orElseThrow(this::damaged);
            List<Boolean> opens = new ArrayList<>();
            replay(header, packet -> opens.add(packet.startsClosedGop()));
            int kept = first;
            for (int group = first, next = first + 1; next <= end; next++) {
                if (next == end || opens.get(next - first)) {
                    if (!frames.get(group, next).isEmpty()) {
                        copy(header, kept, group);
                        kept = next;
                    }
                    group = next;
                }
            }
            copy(header, kept, end);
        } catch (DamagedWorkException e) {
            // All its frames are made again.
        }
        Files.delete(path);
    }

    private void copy(ChunkHeader header, int from, int to) throws IOException {
        if (from == to) {
            return;
        }
        try (OutputFile file = new OutputFile(path.resolveSibling(name(from, to, ends && to == end)))) {
            try (FileChannel out = FileChannel.open(file.partial(), StandardOpenOption.WRITE)) {
                write(List.of(header.toBytes()), out);
                int[] frame = {first};
                replay(header, packet -> {
                    write(frame[0] >= from && frame[0] < to ? record(packet) : List.of(), out);
                    frame[0]++;
                });
            }
            file.commit();
        }
    }

    static void write(List<ByteBuffer> parts, FileChannel channel) throws IOException {
        for (ByteBuffer part : parts) {
            while (part.hasRemaining()) {
                channel.write(part);
            }
        }
    }

    private ByteBuffer read(FileChannel channel, ByteBuffer into) throws IOException {
        while (into.hasRemaining()) {
            if (channel.read(into) < 0) {
                throw damaged();
            }
        }
        return into.flip();
    }

    private DamagedWorkException damaged() {
        return new DamagedWorkException(path + " is damaged or cut off");
    }
}
