package dev.reelmend.cli;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.pipeline.Progress;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.pipeline.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options shared by commands that process frames. It also runs them, with progress and a closing summary. */
final class RunOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one a processor. The frames do not depend on it.")
    @Nullable
    Integer threads;

    @Option(names = "--json", description = "Print the summary as JSON on standard output (with -o -, standard error).")
    boolean json;

    /** Something that ends with a summary. */
    @FunctionalInterface
    interface Work {
        Summary run(Progress progress) throws IOException;
    }

    void run(Restoration restoration, Path output, boolean quiet, CommandLine command) throws IOException {
        if (threads != null) {
            restoration.threads(threads);
        }
        run(progress -> restoration.progress(progress).run(), output, quiet, command);
    }

    void run(Work work, Path output, boolean quiet, CommandLine command) throws IOException {
        PrintWriter err = command.getErr();
        MediaPath written = new MediaPath(output);
        try (Console console = new Console(err, quiet)) {
            SummaryText text = new SummaryText(
                    runUntilSignal(work, console, adviceOnStopping(command, written)),
                    console.seconds(),
                    written.asOutput(),
                    !(command.getCommand() instanceof DetectCommand));
            text.lines().forEach(console::say);
            if (((Main) command.getCommandSpec().root().userObject()).verbose) {
                text.stages().forEach(err::println);
            }
            if (json) {
                (written.isStandardStream() ? err : command.getOut()).println(text.json(console.warnings()));
            }
        }
    }

    private static Summary runUntilSignal(Work work, Console console, String advice) throws IOException {
        Thread onSignal = new Thread(() -> console.stop(advice));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return work.run(console);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException exiting) {
                // The hook is running.
            }
        }
    }

    private static String adviceOnStopping(CommandLine command, MediaPath output) {
        if (command.getCommand() instanceof ChunkCommand) {
            return "; the same command goes on from the frames that were saved";
        }
        boolean piped = output.isStream()
                || command.getParseResult().matchedPositionals().stream()
                        .flatMap(input -> input.originalStringValues().stream())
                        .anyMatch(input -> new MediaPath(PictureFiles.pathOf(input)).isStream());
        return piped || command.getCommandSpec().findOption("--resume") == null
                ? ""
                : "; the same command with --resume goes on from the frames that were saved";
    }
}
