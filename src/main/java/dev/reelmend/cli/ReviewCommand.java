package dev.reelmend.cli;

import dev.reelmend.base.UsageException;
import dev.reelmend.engine.OptionValues;
import dev.reelmend.media.file.Sequence;
import dev.reelmend.workbench.RestoreArguments;
import dev.reelmend.workbench.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code review} subcommand, which serves the workbench until it is stopped. */
@Command(
        name = "review",
        description = "Open a workbench in the browser: see any frame, mend it, and export.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "reelmend review [INPUT] [--port N] [--no-open] [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend review reel.mov",
            "  reelmend review scans/ --preset home-movie --fps 18",
            "  reelmend review --port 8080 --no-open"
        })
@RequestFlags.Takes
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReviewCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..*",
            paramLabel = "INPUT",
            description = "A video, scans or a picture. Without one, the page offers those under this folder.")
    List<Path> inputs = List.of();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "Where to listen on this machine. Default: any free port.")
    int port;

    @Option(names = "--no-open", description = "Print the address, and open no browser.")
    boolean noOpen;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUTPUT",
            description = "The name that the export offers. The page may then write in its folder too.")
    @Nullable
    Path output;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write this report with each export.")
    @Nullable
    Path report;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one a processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only the address, warnings and errors.")
    boolean quiet;

    /** The page asks about these, or shows it. They are taken so that any command line of {@code restore} works. */
    @Option(
            names = {"-y", "--overwrite", "--resume", "--json"},
            hidden = true)
    boolean[] leftToThePage = {};

    @Override
    public Integer call() throws IOException {
        RestoreArguments arguments = new RestoreArguments(
                RequestFlags.typed(spec), Optional.ofNullable(output), Optional.ofNullable(report), threads);
        PrintWriter err = spec.commandLine().getErr();
        try (Workbench workbench = new Workbench(input(), arguments, Path.of("").toAbsolutePath(), port)) {
            if (((Main) spec.root().userObject()).verbose) {
                workbench.onInternalError(error -> error.printStackTrace(err));
            }
            spec.commandLine().getOut().println(workbench.address());
            if (!quiet) {
                err.println(Console.line(
                        "the workbench is at that address, and saves each edit as it is made; Ctrl-C stops it"));
            }
            if (!noOpen) {
                openBrowser(workbench.address(), err);
            }
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    /** A shell may have expanded a glob of scans. */
    private Optional<Path> input() throws IOException {
        if (inputs.size() < 2) {
            return inputs.stream().findFirst();
        }
        return Optional.of(Sequence.globFor(inputs)
                .orElseThrow(
                        () -> new UsageException("review opens one input; name one, or none to choose on the page")));
    }

    private static void openBrowser(URI address, PrintWriter err) {
        String system = System.getProperty("os.name");
        List<String> opener = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open");
        Runnable warn =
                () -> err.println(Console.line("warning: no browser could be opened; open the address yourself"));
        try {
            Process process = new ProcessBuilder(OptionValues.plus(opener, address.toString()))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            CompletableFuture<Void> unused = process.onExit().thenAccept(ended -> {
                if (ended.exitValue() != 0) {
                    warn.run();
                }
            });
        } catch (IOException e) {
            warn.run();
        }
    }
}
