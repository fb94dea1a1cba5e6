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

/** A short sum that tells files apart without reading all of them. It does not depend on where they lie. */
public final class Fingerprint {
    private static final int SAMPLES = 16;
    private static final int SAMPLE_BYTES = 1 << 16;

    private Fingerprint() {}

    /** From the size of every file, and from stretches spread over the whole. */
    public static String ofContent(MediaPath source) throws IOException {
        MessageDigest sum = digest();
        List<Path> files = source.files();
        for (Path file : files) {
            sum.update(bytes(file.toFile().length()));
        }
        int looked = Math.min(SAMPLES, files.size());
        for (int i = 0; i < looked; i++) {
            sample(files.get((int) ((long) i * files.size() / looked)), sum);
        }
        return hex(sum);
    }

    /** Also from when each file was last written, in whole seconds, which gives away an edit between the stretches. */
    public static String ofState(MediaPath source) throws IOException {
        MessageDigest sum = digest();
        for (Path file : source.files()) {
            sum.update(bytes(file.toFile().lastModified() / 1000));
        }
        sum.update(ofContent(source).getBytes(UTF_8));
        return hex(sum);
    }

    public static String ofText(String text) {
        MessageDigest sum = digest();
        sum.update(text.getBytes(UTF_8));
        return hex(sum);
    }

    private static void sample(Path file, MessageDigest sum) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer stretch = ByteBuffer.allocate(SAMPLE_BYTES);
            long step = Math.max(SAMPLE_BYTES, channel.size() / SAMPLES);
            for (long at = 0; at < channel.size(); at += step) {
                channel.read(stretch.clear(), at);
                sum.update(stretch.flip());
            }
        }
    }

    private static byte[] bytes(long number) {
        return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
    }

    private static String hex(MessageDigest sum) {
        return HexFormat.of().formatHex(sum.digest(), 0, Long.BYTES);
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
