package dev.reelmend.cli;

import dev.reelmend.engine.Flag;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code detect} subcommand, which writes a defect list in place of restored frames. */
@Command(
        name = "detect",
        description = "List the damage, to be looked over before 'restore --defects' repairs it.",
        sortOptions = false,
        customSynopsis = "reelmend detect INPUT -o DEFECTS.jsonl [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend detect reel.mov -o defects.jsonl --report report.html",
            "  reelmend detect scans/ -o defects.jsonl --masks mattes --overlay marked.mp4",
            "  reelmend detect clip.mp4 -o cues.srt",
            "  reelmend detect reel.mov -o defects.jsonl --frames 120-125 --explain why.tsv"
        })
@RequestFlags.Takes({Flag.Group.SIDE_OUTPUTS, Flag.Group.DETECTION, Flag.Group.REPAIR})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DetectCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A video, a sequence of scans, or - for Y4M on standard input.")
    Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description =
                    "The defect list, or - for standard output. A name in .srt or .vtt gets the cues of text instead.")
    Path output;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page on which to see and reject repairs.")
    @Nullable
    Path report;

    @Option(
            names = {"-y", "--overwrite"},
            description = "Replace existing outputs.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show only warnings and errors.")
    boolean quiet;

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws IOException {
        Restoration restoration =
                RequestFlags.applyTo(Restoration.detecting(input, output), spec).overwrite(overwrite);
        if (report != null) {
            restoration.report(report);
        }

        run.run(restoration, output, quiet, spec.commandLine());
        return 0;
    }
}
