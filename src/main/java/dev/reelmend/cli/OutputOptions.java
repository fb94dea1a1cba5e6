package dev.reelmend.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes video. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUTPUT",
            description = "Where to write: .mkv (FFV1, lossless), .mov (ProRes), .mp4 (H.264), .y4m,"
                    + " or - for Y4M on standard output. For a single picture: .png, .jpg, .tif or .dpx.")
    Path path;

    @Option(
            names = "--codec",
            paramLabel = "NAME",
            description = "ffv1, prores or h264, instead of the format's usual.")
    @Nullable
    String codec;

    @Option(
            names = {"-y", "--overwrite"},
            description = "Replace an existing output.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    boolean isStandardOutput() {
        return path.toString().equals("-");
    }

    String name() {
        return isStandardOutput() ? "standard output" : path.toString();
    }
}
