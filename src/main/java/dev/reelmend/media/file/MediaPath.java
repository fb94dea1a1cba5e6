package dev.reelmend.media.file;

import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Where video comes from or goes to: a file, a {@link Sequence}, or {@code -} for Y4M on standard input or output. */
public record MediaPath(Path path) {
    public boolean isStandardStream() {
        return path.toString().equals("-");
    }

    /** Whether it is a folder, a pattern or a glob. */
    public boolean isSequence() {
        return !isStandardStream() && PictureFiles.namesSequence(path);
    }

    /** Whether it is {@code -}, or its name ends like that of a file of any format. */
    public boolean looksLikeFile() {
        return isStandardStream() || PictureFiles.name(path).matches("(?s).*\\.[A-Za-z]\\w{1,3}");
    }

    /** Every file that it stands for. */
    public List<Path> files() throws IOException {
        return isSequence() ? PictureFiles.matching(path) : List.of(path);
    }

    /** Whether it is a pipe or a device: something that cannot be read twice, nor replaced by renaming. */
    public boolean isStream() {
        return isStandardStream() || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** The file that writing here would reach once missing folders are made, even by way of {@code missing/..}. */
    public Path resolved() throws IOException {
        Path reached = Objects.requireNonNull(path.toAbsolutePath().getRoot());
        for (Path name : path.toAbsolutePath()) {
            Path next = reached.resolve(name);
            reached = Files.exists(next) ? next.toRealPath() : next.normalize();
        }
        return reached;
    }

    /** Refuses to overwrite an input under any of its names, or any other file unless {@code overwrite} is set. */
    public void requireSafeToWrite(List<MediaPath> inputs, boolean overwrite) throws IOException {
        for (MediaPath input : inputs) {
            requireApartFrom(input, "input");
        }
        if (!overwrite && !isStandardStream() && Files.isRegularFile(written())) {
            throw new IOException(path + " already exists; pass -y to replace it");
        }
    }

    /** Refuses to write here if it is, under any name, a file that is read in some role. */
    public void requireApartFrom(MediaPath read, String role) throws IOException {
        Path to = written();
        if (!Files.isRegularFile(to)) {
            return;
        }
        // A shell may have redirected either standard stream to the other file.
        for (Path from : read.isStandardStream() ? List.of(Path.of("/dev/stdin")) : read.files()) {
            if (Files.isRegularFile(from) && Files.isSameFile(from, to)) {
                throw new UsageException("the output (%s) is the same file as the %s (%s); choose another name"
                        .formatted(asOutput(), role, read.asInput()));
            }
        }
    }

    private Path written() throws IOException {
        return isStandardStream() ? Path.of("/dev/stdout") : isStream() ? path : resolved();
    }

    public String asInput() {
        return isStandardStream() ? "standard input" : path.toString();
    }

    public String asOutput() {
        return isStandardStream() ? "standard output" : path.toString();
    }
}
