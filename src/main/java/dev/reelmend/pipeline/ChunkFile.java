package dev.reelmend.pipeline;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.reelmend.media.DamagedWorkException;
import dev.reelmend.media.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The encoded frames of one stretch of a job, on disk.
 *
 * <p>Format 1, big-endian: {@code REELMEND}, the version, the job's sixteen letters and the encoder's setup; then for
 * each {@link Piece} its size, time, turn, duration, whether it is a key, its data and a CRC-32C of all those.
 *
 * @param end the number of the frame after its last
 * @param ends whether the job has no later frame
 */
record ChunkFile(Path path, int first, int end, boolean ends) {
    private static final Pattern NAME = Pattern.compile("(\\d{1,9})-(\\d{1,9})(-end)?\\.chunk");
    private static final int VERSION = 1;
    private static final int PIECE_HEAD = Integer.BYTES + 3 * Long.BYTES + 1;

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

    static ByteBuffer header(String job, int setup) {
        return ByteBuffer.allocate(32)
                .put("REELMEND".getBytes(US_ASCII))
                .putInt(VERSION)
                .put(job.getBytes(US_ASCII), 0, 16)
                .putInt(setup)
                .flip();
    }

    /** The parts of a piece's record, to be written in turn. */
    static List<ByteBuffer> record(Piece piece) {
        ByteBuffer head = ByteBuffer.allocate(PIECE_HEAD)
                .putInt(piece.data().remaining())
                .putLong(piece.time())
                .putLong(piece.turn())
                .putLong(piece.duration())
                .put((byte) (piece.key() ? 1 : 0))
                .flip();
        return List.of(
                head,
                piece.data(),
                ByteBuffer.allocate(Integer.BYTES)
                        .putInt(sum(head, piece.data()))
                        .flip());
    }

    private static int sum(ByteBuffer head, ByteBuffer data) {
        CRC32C sum = new CRC32C();
        sum.update(head.duplicate());
        sum.update(data.duplicate());
        return (int) sum.getValue();
    }

    /** Gives out every piece, or fails with a {@link DamagedWorkException} at the first that is not as it was written. */
    void replay(ByteBuffer header, Piece.Sink sink) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            if (!read(channel, ByteBuffer.allocate(header.remaining())).equals(header)) {
                throw new DamagedWorkException(path + " was made for another job, or by another encoder");
            }
            ByteBuffer data = ByteBuffer.allocate(0);
            for (int frame = first; frame < end; frame++) {
                ByteBuffer head = read(channel, ByteBuffer.allocate(PIECE_HEAD));
                int size = head.getInt(0);
                if (size < 0 || size > Math.min(Integer.MAX_VALUE / 2, channel.size() - channel.position())) {
                    throw damaged();
                }
                data = read(
                        channel,
                        (data.capacity() < size ? ByteBuffer.allocate(size + size / 8) : data)
                                .clear()
                                .limit(size));
                if (read(channel, ByteBuffer.allocate(Integer.BYTES)).getInt() != sum(head, data)) {
                    throw damaged();
                }
                head.position(Integer.BYTES);
                sink.accept(new Piece(head.getLong(), head.getLong(), head.getLong(), head.get() != 0, data));
            }
            if (channel.position() != channel.size()) {
                throw damaged();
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
