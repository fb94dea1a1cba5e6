package dev.reelmend.bench;

import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;

/** The smallest program that uses the library. It restores its first argument to its second. */
final class LibraryRun {
    private LibraryRun() {}

    public static void main(String[] args) throws IOException {
        Restoration.of(Path.of(args[0]), Path.of(args[1])).run();
    }
}
