package dev.reelmend.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelmend.base.ProgramVersion;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * The start of a {@link ChunkFile}.
 *
 * <p>Format 2, big-endian: {@code REELMEND}, the number 2, the job's ID of sixteen characters, the hash of the
 * encoder's setup, the length of the producer's name in one byte, that name, and a CRC-32C of the name. Format 1 ends
 * after the setup.
 *
 * @param producer the version of Reelmend and its models that restored the frames
 */
record ChunkHeader(String job, int setup, String producer) {
    private static final String MAGIC = "REELMEND";
    private static final int VERSION = 2;
    private static final int JOB_ID_LENGTH = 16;
    private static final int LONGEST_NAME = 255;

    ByteBuffer toBytes() {
        byte[] name = producer.getBytes(UTF_8);
        return ByteBuffer.allocate(MAGIC.length() + JOB_ID_LENGTH + 3 * Integer.BYTES + 1 + LONGEST_NAME)
                .put(MAGIC.getBytes(UTF_8))
                .putInt(VERSION)
                .put(job.getBytes(UTF_8), 0, JOB_ID_LENGTH)
                .putInt(setup)
                .put((byte) name.length)
                .put(name)
                .putInt(checksum(name))
                .flip();
    }

    /** Reads the header and nothing beyond it. Returns empty if it is damaged or of an unknown format. */
    static Optional<ChunkHeader> read(DataInputStream in) throws IOException {
        try {
            String magic = new String(in.readNBytes(MAGIC.length()), UTF_8);
            int version = in.readInt();
            String job = new String(in.readNBytes(JOB_ID_LENGTH), UTF_8);
            int setup = in.readInt();
            if (!magic.equals(MAGIC) || version < 1 || version > VERSION) {
                return Optional.empty();
            }
            if (version == 1) {
                return Optional.of(new ChunkHeader(job, setup, ProgramVersion.UNRECORDED));
            }
            byte[] name = in.readNBytes(in.readUnsignedByte());
            return in.readInt() == checksum(name)
                    ? Optional.of(new ChunkHeader(job, setup, new String(name, UTF_8)))
                    : Optional.empty();
        } catch (EOFException cutOff) {
            return Optional.empty();
        }
    }

    /** Whether its packets belong in the same output as those under another header, whichever version made them. */
    boolean fits(ChunkHeader other) {
        return job.equals(other.job) && setup == other.setup;
    }

    private static int checksum(byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
