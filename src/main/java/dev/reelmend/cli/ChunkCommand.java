package dev.reelmend.cli;

import dev.reelmend.engine.OptionValues;
import dev.reelmend.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code chunk} subcommand, which restores one chunk of a plan. */
@Command(
        name = "chunk",
        description = "Restore one chunk of a plan. 'plan' prints these commands.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = "  reelmend chunk restored.mkv.plan 7")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ChunkCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "PLAN", description = "The plan's folder, or its output.")
    Path path;

    @Parameters(index = "1", paramLabel = "NUMBER", description = "The chunk, counted from 0.")
    int number;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    @Option(
            names = "--gaps",
            paramLabel = "fail|hold",
            description = "With hold, a scan that proves unreadable is replaced by the one before it.")
    String gaps = "fail";

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws IOException {
        Plan plan = Plan.open(path).holdGaps(OptionValues.holdsGaps(gaps));
        Optional.ofNullable(run.threads).ifPresent(plan::threads);
        run.run(progress -> plan.progress(progress).run(number), plan.folder(), quiet, spec.commandLine());
        return 0;
    }
}
