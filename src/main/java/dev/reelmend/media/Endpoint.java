package dev.reelmend.media;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where video comes from or goes to: a file, or {@code -} for Y4M on standard input or output. */
public record Endpoint(Path path) {
    public boolean isStandardStream() {
        return path.toString().equals("-");
    }

    /** Whether it is a pipe or a device: something that cannot be read twice, nor replaced by renaming. */
    public boolean isStream() {
        return isStandardStream() || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    String asInput() {
        return isStandardStream() ? "standard input" : path.toString();
    }

    String asOutput() {
        return isStandardStream() ? "standard output" : path.toString();
    }
}
