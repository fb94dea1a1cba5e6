package dev.reelmend.cli;

import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code preview} subcommand, which writes a short clip with the original and the result side by side. */
@Command(
        name = "preview",
        description = "Write before and after side by side: five seconds from the middle, or the --frames given.",
        sortOptions = false,
        customSynopsis = "reelmend preview INPUT -o VIDEO [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend preview reel.mov -o try.mp4 --preset film-heavy",
            "  reelmend preview reel.mov -o try.mp4 --frames 240-359 -y"
        })
@RequestFlags.Takes
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PreviewCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A video, a sequence of scans, or - for Y4M on standard input.")
    Path input;

    @Mixin
    OutputOptions output;

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws IOException {
        Restoration restoration = RequestFlags.applyTo(Restoration.previewing(input, output.path()), spec);
        restoration.overwrite(output.overwrite);
        run.run(restoration, output.path(), output.quiet, spec.commandLine());
        return 0;
    }
}
