package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.pipeline.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = "Find dust and scratches, repair them, and keep everything else.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "reelmend restore INPUT -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend restore reel.mov -o restored.mkv",
            "  reelmend restore reel.mov -o try.mp4 --frames 240-359 --preset film-heavy",
            "  reelmend restore reel.mkv -o out.mov --detect dust --set dust.sensitivity=1.2",
            "  ffmpeg -i reel.avi -f yuv4mpegpipe - | reelmend restore - -o restored.mkv"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Callable<Integer> {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(-(\\d{1,9})?)?");

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A video file, or - for Y4M on standard input.")
    Path input;

    @Mixin
    OutputOptions output;

    @Option(
            names = "--preset",
            paramLabel = "NAME|FILE",
            description = "film (the default), another that 'reelmend presets' lists, or a TOML file.")
    @Nullable
    String preset;

    @Option(names = "--detect", paramLabel = "KINDS", description = "dust, scratches, both with a comma, or none.")
    @Nullable
    String detect;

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

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        try (Console console = new Console(err, output.quiet)) {
            Summary summary = configured().progress(console).run();
            SummaryText text = new SummaryText(summary, console.seconds(), output.name());
            text.lines().forEach(console::say);
            if (json) {
                (output.isStandardOutput() ? err : spec.commandLine().getOut()).println(text.json(console.warnings()));
            }
        }
        return 0;
    }

    private Restoration configured() {
        Restoration restoration = Restoration.of(input, output.path).overwrite(output.overwrite);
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
        if (detect != null) {
            restoration.set("detect", detect);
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
}
