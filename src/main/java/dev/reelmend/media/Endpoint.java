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

    /** Refuses to write here if it is the input, under any name, or another file unless that was asked for. */
    public void requireHarmless(Endpoint input, boolean overwrite) throws IOException {
        requireApartFrom(input, "input");
        if (!overwrite && !isStandardStream() && Files.isRegularFile(written())) {
            throw new IOException(path + " already exists; pass -y to replace it");
        }
    }

    /** Refuses to write here if it is, under any name, a file that is read in some role. */
    public void requireApartFrom(Endpoint read, String role) throws IOException {
        // A shell may have redirected either standard stream to the other file.
        Path from = read.isStandardStream() ? Path.of("/dev/stdin") : read.path();
        Path to = written();
        if (Files.isRegularFile(to) && Files.isRegularFile(from) && Files.isSameFile(from, to)) {
            throw new UsageException("the output (%s) is the same file as the %s (%s); choose another name"
                    .formatted(asOutput(), role, read.asInput()));
        }
    }

    private Path written() throws IOException {
        return isStandardStream() ? Path.of("/dev/stdout") : isStream() ? path : resolved();
    }

    public String asInput() {
        return isStandardStream() ? "standard input" : path.toString();
    }

    String asOutput() {
        return isStandardStream() ? "standard output" : path.toString();
    }
}
