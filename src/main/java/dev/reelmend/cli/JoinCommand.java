package dev.reelmend.cli;

import dev.reelmend.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code join} subcommand, which joins the finished chunks of a plan into the output. */
@Command(
        name = "join",
        description = "Check the chunks of a plan, and put them together without encoding again.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = "  reelmend join restored.mkv.plan")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class JoinCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "PLAN", description = "The plan's folder, or its output.")
    Path path;

    @Option(
            names = {"-y", "--overwrite"},
            description = "Replace an existing output.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    @Override
    public Integer call() throws IOException {
        Plan plan = Plan.open(path).overwrite(overwrite);
        try (Console console = new Console(spec.commandLine().getErr(), quiet)) {
            console.say("Written:  " + plan.progress(console).join() + ", from " + plan.chunks() + " chunks");
        }
        return 0;
    }
}
