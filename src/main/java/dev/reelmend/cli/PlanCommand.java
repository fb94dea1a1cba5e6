package dev.reelmend.cli;

import dev.reelmend.base.ShellWords;
import dev.reelmend.base.UsageException;
import dev.reelmend.pipeline.Plan;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code plan} subcommand, which divides a restoration into chunks and prints the command for each. */
@Command(
        name = "plan",
        description = "Cut a restoration into chunks, and print the command for each.",
        sortOptions = false,
        customSynopsis = "reelmend plan INPUT -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend plan film.mov -o restored.mkv --chunks 64 > commands.txt",
            "  parallel < commands.txt && reelmend join restored.mkv"
        })
@RequestFlags.Takes
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "A video, or a folder, %%07d pattern or glob of scans.")
    List<Path> inputs;

    @Mixin
    OutputOptions output;

    @Option(names = "--chunks", paramLabel = "N", description = "How many chunks to make.")
    @Nullable
    Integer chunks;

    @Option(
            names = "--chunk-frames",
            paramLabel = "N",
            description = "About how long a chunk is, instead. Default: 1000.")
    @Nullable
    Integer chunkFrames;

    @Option(names = "--even", description = "Do not look for cuts to move the chunks' ends to, which saves decoding.")
    boolean even;

    @Option(names = "--threads", paramLabel = "N", description = "For each chunk. Default: one a processor.")
    @Nullable
    Integer threads;

    @Option(
            names = "--launcher",
            paramLabel = "PATH",
            description = "Where the machines that run the commands have reelmend. Default: where this one is.")
    String launcher = System.getProperty("reelmend.launcher", "reelmend");

    @Override
    public Integer call() throws IOException {
        Restoration restoration = restoration();
        // A command that cannot be quoted is refused here, before the plan is written.
        ShellWords.line(List.of(launcher, output.path().toAbsolutePath().toString()));
        try (Console console = new Console(spec.commandLine().getErr(), output.quiet)) {
            Plan plan = restoration.progress(console).plan();
            String folder = plan.folder().toString();
            PrintWriter out = spec.commandLine().getOut();
            for (int chunk = 0; chunk < plan.chunks(); chunk++) {
                out.println(ShellWords.line(command(folder, chunk)));
            }
            if (out.checkError()) {
                throw new IOException("cannot write the commands to standard output; run the same plan again");
            }
            console.say("Chunks:   " + plan.chunks());
            console.say("Then run: " + ShellWords.line(List.of(launcher, "join", folder)));
        }
        return 0;
    }

    private Restoration restoration() throws IOException {
        List<Batch.Item> items = Batch.of(inputs, output, false).items();
        if (items.size() > 1) {
            throw new UsageException("a plan is for one input; make one for each");
        }
        if (chunks != null && chunkFrames != null) {
            throw new UsageException("give --chunks or --chunk-frames, not both");
        }
        Restoration restoration = RequestFlags.applyTo(
                        Restoration.of(items.get(0).input(), items.get(0).output()), spec)
                .evenChunks(even);
        restoration.overwrite(output.overwrite);
        Optional.ofNullable(chunks).ifPresent(restoration::chunks);
        Optional.ofNullable(chunkFrames).ifPresent(restoration::chunkFrames);
        Optional.ofNullable(threads).ifPresent(restoration::threads);
        return restoration;
    }

    private List<String> command(String folder, int chunk) {
        List<String> words = new ArrayList<>(List.of(launcher, "chunk", folder, String.valueOf(chunk)));
        if (threads != null) {
            words.addAll(List.of("--threads", threads.toString()));
        }
        if (output.quiet) {
            words.add("-q");
        }
        return words;
    }
}
