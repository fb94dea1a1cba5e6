package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.pipeline.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that {@code restore} and {@code inpaint} share, and the run that they describe. */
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

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one a processor. The frames do not depend on it.")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print the summary as JSON on standard output (with -o -, standard error).")
    boolean json;

    /** Gives a run these options. */
    Restoration applyTo(Restoration restoration, OutputOptions output) {
        restoration.overwrite(output.overwrite);
        if (mask != null) {
            restoration.mask(mask);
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
        if (output.codec != null) {
            restoration.codec(output.codec);
        }
        if (threads != null) {
            restoration.threads(threads);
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

    /** Does the work, with progress and a closing summary. */
    void run(Restoration restoration, OutputOptions output, CommandLine command) throws IOException {
        PrintWriter err = command.getErr();
        try (Console console = new Console(err, output.quiet)) {
            Summary summary = restoration.progress(console).run();
            SummaryText text = new SummaryText(summary, console.seconds(), output.name());
            text.lines().forEach(console::say);
            if (json) {
                (output.isStandardOutput() ? err : command.getOut()).println(text.json(console.warnings()));
            }
        }
    }
}
