package dev.reelmend.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/**
 * Reads text as editors save it: UTF-8 or UTF-16, with or without a byte order mark. Other code pages are read as
 * UTF-8, which affects only accented letters.
 */
public final class TextFile {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private TextFile() {}

    /** The text must begin with a byte order mark or an ASCII character. */
    public static BufferedReader reader(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        in.mark(2);
        int first = in.read();
        int second = in.read();
        in.reset();
        Charset charset = first == 0 || first == 0xFE ? UTF_16BE : second == 0 || second == 0xFE ? UTF_16LE : UTF_8;
        BufferedReader text = new BufferedReader(new InputStreamReader(in, charset));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    public static BufferedReader reader(Path file) throws IOException {
        requireNoFolder(file);
        return reader(Files.newInputStream(file));
    }

    /** Reads a whole file, or refuses one over a limit without reading further. {@code role} says what it should be. */
    public static String read(Path file, int megabytes, String role) throws IOException {
        requireNoFolder(file);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((megabytes << 20) + 1);
            if (bytes.length > megabytes << 20) {
                throw new UsageException("%s is over %d MB, too large to be %s".formatted(file, megabytes, role));
            }
            return decode(bytes);
        }
    }

    /** Returns the text with every line ended by a line feed. */
    public static String decode(byte[] bytes) throws IOException {
        try (BufferedReader text = reader(new ByteArrayInputStream(bytes))) {
            return text.lines().collect(Collectors.joining("\n", "", "\n"));
        }
    }

    private static void requireNoFolder(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder; name a text file");
        }
    }
}
