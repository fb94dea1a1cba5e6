package dev.reelmend.media.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Computes short hashes that tell files apart without reading them in full. A hash does not depend on the path. */
public final class Fingerprint {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 1 << 16;

    private Fingerprint() {}

    /** Hashes the size of every file, and blocks sampled evenly from the content. */
    public static String ofContent(MediaPath source) throws IOException {
        MessageDigest hash = digest();
        List<Path> files = source.files();
        for (Path file : files) {
            hash.update(bytes(file.toFile().length()));
        }
        int sampled = Math.min(SAMPLES, files.size());
        for (int i = 0; i < sampled; i++) {
            sample(files.get((int) ((long) i * files.size() / sampled)), hash);
        }
        return hex(hash);
    }

    /**
     * Also hashes each file's modification time, in whole seconds, which reveals an edit between the sampled blocks.
     */
    public static String ofState(MediaPath source) throws IOException {
        MessageDigest hash = digest();
        for (Path file : source.files()) {
            hash.update(bytes(file.toFile().lastModified() / 1000));
        }
        hash.update(ofContent(source).getBytes(UTF_8));
        return hex(hash);
    }

    public static String ofText(String text) {
        MessageDigest hash = digest();
        hash.update(text.getBytes(UTF_8));
        return hex(hash);
    }

    private static void sample(Path file, MessageDigest hash) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer block = ByteBuffer.allocate(SAMPLE_BYTES);
            long step = Math.max(SAMPLE_BYTES, channel.size() / SAMPLES);
            for (long at = 0; at < channel.size(); at += step) {
                channel.read(block.clear(), at);
                hash.update(block.flip());
            }
        }
    }

    private static byte[] bytes(long number) {
        return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
    }

    private static String hex(MessageDigest hash) {
        return HexFormat.of().formatHex(hash.digest(), 0, Long.BYTES);
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
