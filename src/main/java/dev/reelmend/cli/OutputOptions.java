package dev.reelmend.cli;

import dev.reelmend.media.Container;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Target;
import dev.reelmend.pipeline.Restoration;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes video. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OutputOptions {
    /** As typed, since a path drops the slash at its end. */
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUTPUT",
            description =
                    "Where to write: .mkv (FFV1, lossless), .mov (ProRes), .mp4 (H.264), .y4m, - for Y4M on standard output, pictures such as out/%%07d.dpx, or a folder.")
    String typed;

    @Option(
            names = "--codec",
            paramLabel = "NAME",
            description = "ffv1, prores, dnxhr, h264, hevc or av1, instead of the format's usual.")
    @Nullable
    String codec;

    @Option(
            names = "--quality",
            paramLabel = "LEVEL",
            description = "A CRF for h264, hevc and av1; a profile, such as lt or hqx, for prores and dnxhr.")
    @Nullable
    String quality;

    @Option(
            names = "--encoder-option",
            paramLabel = "KEY=VALUE",
            description = "Passed to FFmpeg's encoder, as in preset=slow; may be repeated.")
    Map<String, String> encoderOptions = new LinkedHashMap<>();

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
                        && Container.of(new Endpoint(path())).isEmpty());
    }

    Target target() {
        return Target.of(new Endpoint(path()), codec, quality, encoderOptions);
    }

    void applyTo(Restoration restoration) {
        restoration.overwrite(overwrite);
        if (codec != null) {
            restoration.codec(codec);
        }
        if (quality != null) {
            restoration.quality(quality);
        }
        encoderOptions.forEach(restoration::encoderOption);
    }
}
