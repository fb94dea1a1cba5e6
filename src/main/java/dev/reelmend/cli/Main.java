package dev.reelmend.cli;

import dev.reelmend.base.ClosedPipeException;
import dev.reelmend.base.DidYouMean;
import dev.reelmend.base.FailureText;
import dev.reelmend.base.ProgramVersion;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.picture.Kernels;
import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code reelmend} command: its subcommands, and how failures become one line and an exit status. */
@Command(
        name = "reelmend",
        description = "Removes dust, scratches and burned-in subtitles from film and video, and changes nothing else.",
        subcommands = {
            RestoreCommand.class,
            DetectCommand.class,
            PreviewCommand.class,
            InpaintCommand.class,
            ReviewCommand.class,
            PlanCommand.class,
            ChunkCommand.class,
            JoinCommand.class,
            PresetsCommand.class,
            DamageCommand.class,
            CompareCommand.class
        },
        synopsisSubcommandLabel = "COMMAND",
        modelTransformer = RequestFlags.class,
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend restore reel.mov -o restored.mkv",
            "  reelmend inpaint photo.jpg --mask cracks.png -o mended.png",
            "  reelmend restore --help",
            "",
            "Exit status: 0 done, 1 failed, 2 wrong usage or settings."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version, and which kernels are in use.")
    boolean version;

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Show the time by stage, and a stack trace with an error.")
    boolean verbose;

    private Main() {}

    public static void main(String[] args) {
        if (args.length > 2) {
            loadAhead();
        }
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                args));
    }

    /** Loads FFmpeg and the kernels on another thread while the options are parsed. Commands on files need both. */
    private static void loadAhead() {
        Thread loader = new Thread(
                () -> {
                    VideoReader.loadAhead();
                    Kernels.BEST.name();
                },
                "reelmend-loader");
        loader.setDaemon(true);
        loader.start();
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        CommandLine commands = new CommandLine(main)
                .registerConverter(Path.class, PictureFiles::pathOf)
                .setOut(out)
                .setErr(err)
                // A file name may begin with @.
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> wrongUsage(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> main.failed(e, err));
        if (args.length > 0 && args[0].equals("help")) {
            return args.length == 1 ? commands.execute("--help") : commands.execute(args[1], "--help");
        }
        if (args.length == 0) {
            commands.usage(err);
            return ExitCode.USAGE;
        }
        try {
            return commands.execute(args);
        } catch (OutOfMemoryError e) {
            return main.failed(e, err);
        }
    }

    private static int wrongUsage(ParameterException e, PrintWriter err) {
        String advice = suggestion(e)
                .map(likely -> "did you mean " + likely + "?")
                .orElse("see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
        err.println(Console.line(e.getMessage() + "; " + advice));
        return ExitCode.USAGE;
    }

    private static Optional<String> suggestion(ParameterException e) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        List<String> unknown = e instanceof UnmatchedArgumentException unmatched
                ? unmatched.getUnmatched()
                : e.getCommandLine().getUnmatchedArguments();
        if (unknown.isEmpty()) {
            return Optional.empty();
        }
        String word = unknown.get(0);
        if (word.startsWith("-") && (command.parent() != null || unknown.size() == 1)) {
            return DidYouMean.close(
                    word.replaceFirst("=.*", ""), command.optionsMap().keySet());
        }
        if (command.parent() != null) {
            return Optional.empty();
        }
        return word.matches("\\p{Alpha}+") && !new File(word).exists()
                ? DidYouMean.close(word, command.subcommands().keySet())
                : Optional.of("'reelmend restore " + String.join(" ", unknown) + "'");
    }

    private int failed(Throwable e, PrintWriter err) {
        if (e instanceof ClosedPipeException) {
            return ExitCode.OK;
        }
        err.println(Console.line(FailureText.of(e)));
        if (verbose) {
            e.printStackTrace(err);
        }
        return e instanceof UsageException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {

            return new String[] {"reelmend " + ProgramVersion.NUMBER + " (" + Kernels.BEST.name() + " kernels)"};
        }
    }
}
