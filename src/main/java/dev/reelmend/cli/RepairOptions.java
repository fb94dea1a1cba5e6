package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to repair and how, apart from detection. */
final class RepairOptions {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");

    @Option(
            names = "--mask",
            paramLabel = "PATH",
            description = "What to fill, in white: one picture for all frames, or a folder, a pattern such as"
                    + " masks/%%07d.png or a video with one a frame.")
    @Nullable
    Path mask;

    @Option(
            names = "--protect",
            paramLabel = "PATH",
            description = "What must not change, in white; given like --mask.")
    @Nullable
    Path protect;

    @Option(
            names = "--barriers",
            paramLabel = "PATH",
            description = "A picture with white lines that diffusion must not cross.")
    @Nullable
    Path barriers;

    @Option(
            names = "--preset",
            paramLabel = "NAME|FILE",
            description = "film (the default), another that 'reelmend presets' lists, or a TOML file.")
    @Nullable
    String preset;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "How lost pixels are filled; 'reelmend presets film' lists the methods.")
    @Nullable
    String method;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change one setting; may be repeated. 'reelmend presets film' shows them all.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--frames",
            paramLabel = "FIRST-LAST",
            description = "Write only these frames, counted from 0, both included. FIRST- runs to the end.")
    @Nullable
    String frames;

    @Mixin
    InputOptions input = new InputOptions();

    /** Gives a run these options. */
    Restoration applyTo(Restoration restoration) {
        input.applyTo(restoration);
        if (mask != null) {
            restoration.mask(mask);
        }
        if (protect != null) {
            restoration.protect(protect);
        }
        if (barriers != null) {
            restoration.barriers(barriers);
        }
        if (preset != null) {
            restoration.preset(preset);
        }
        for (String change : changes) {
            int equals = change.indexOf('=');
            if (equals < 1) {
                throw new UsageException("--set " + change + " is not KEY=VALUE, as in dust.sensitivity=1.2");
            }
            restoration.set(change.substring(0, equals).strip(), change.substring(equals + 1));
        }
        if (method != null) {
            restoration.set("method", method);
        }
        if (frames != null) {
            Matcher range = RANGE.matcher(frames.strip());
            if (!range.matches()) {
                throw new UsageException("--frames " + frames + " is not FIRST-LAST, as in 0-99");
            }
            int first = Integer.parseInt(range.group(1));
            int open = range.group(2) == null ? first : Integer.MAX_VALUE;
            restoration.frames(first, range.group(3) == null ? open : Integer.parseInt(range.group(3)));
        }
        return restoration;
    }
}
