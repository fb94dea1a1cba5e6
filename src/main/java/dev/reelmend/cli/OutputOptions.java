package dev.reelmend.cli;

import dev.reelmend.media.Container;
import dev.reelmend.media.file.MediaPath;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that writes video. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OutputOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUTPUT",
            description =
                    "Where to write: .mkv (FFV1, lossless), .mov (ProRes), .mp4 (H.264), .y4m, - for Y4M on standard output, pictures such as out/%%07d.dpx, or a folder.")
    Path path;

    @Option(
            names = {"-y", "--overwrite"},
            description = "Replace an existing output.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    Path path() {
        return path;
    }

    boolean namesFolder() {
        // A Path drops a trailing slash.
        String typed = command.findOption("-o").originalStringValues().get(0);
        return typed.endsWith("/")
                || typed.endsWith(File.separator)
                || (Files.isDirectory(path())
                        && Container.of(new MediaPath(path())).isEmpty());
    }
}
