package dev.reelmend.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The version of this program, as the build wrote it. */
public final class ProgramVersion {
    public static final String NUMBER = read();

    /** The only release that did not record its version in what it stored. */
    public static final String UNRECORDED = "0.1.0";

    private ProgramVersion() {}

    private static String read() {
        try (InputStream in = requireNonNull(ProgramVersion.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
