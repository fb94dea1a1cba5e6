package dev.reelmend.cli;

import dev.reelmend.media.Container;
import dev.reelmend.media.file.MediaPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options of every command that writes video. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OutputOptions {
    /** The output exactly as typed, since a {@link Path} drops a trailing slash. */
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUTPUT",
            description =
                    "Where to write: .mkv (FFV1, lossless), .mov (ProRes), .mp4 (H.264), .y4m, - for Y4M on standard output, pictures such as out/%%07d.dpx, or a folder.")
    String typed;

    @Option(
            names = {"-y", "--overwrite"},
            description = "Replace an existing output.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    Path path() {
        return Path.of(typed);
    }

    boolean namesFolder() {
        return typed.endsWith("/")
                || typed.endsWith(File.separator)
                || (Files.isDirectory(path())
                        && Container.of(new MediaPath(path())).isEmpty());
    }
}
