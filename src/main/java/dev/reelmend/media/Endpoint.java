package dev.reelmend.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Where video comes from or goes to: a file, or {@code -} for Y4M on standard input or output. */
public record Endpoint(Path path) {
    public boolean isStandardStream() {
        return path.toString().equals("-");
    }

    /** Whether it is a pipe or a device: something that cannot be read twice, nor replaced by renaming. */
    public boolean isStream() {
        return isStandardStream() || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** The file that writing here would reach once missing folders are made, even by way of {@code missing/..}. */
    Path resolved() throws IOException {
        Path reached = Objects.requireNonNull(path.toAbsolutePath().getRoot());
        for (Path name : path.toAbsolutePath()) {
            Path next = reached.resolve(name);
            reached = Files.exists(next) ? next.toRealPath() : next.normalize();
        }
        return reached;
    }

    String asInput() {
        return isStandardStream() ? "standard input" : path.toString();
    }

    String asOutput() {
        return isStandardStream() ? "standard output" : path.toString();
    }
}
