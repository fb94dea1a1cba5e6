package dev.reelmend.cli;

import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code restore} subcommand, which detects damage and repairs it. */
@Command(
        name = "restore",
        description = "Find dust, scratches or burned-in text, repair them, and keep everything else.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "reelmend restore INPUT... -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend restore reel.mov -o restored.mkv",
            "  reelmend restore reel.mov -o try.mp4 --frames 240-359 --preset film-heavy",
            "  reelmend restore reel.mkv -o out.mov --detect dust --set dust.sensitivity=1.2",
            "  reelmend restore scans/ -o restored/ --infrared alpha --resume",
            "  reelmend restore film.mp4 -o plain.mp4 --preset subtitles",
            "  ffmpeg -i reel.avi -f yuv4mpegpipe - | reelmend restore - -o restored.mkv"
        })
@RequestFlags.Takes
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "A video; a folder, %%07d pattern or glob of scans; or - for Y4M on standard input. Several go into a folder.")
    List<Path> inputs;

    @Mixin
    OutputOptions output;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page on which to see and reject repairs. With several inputs, name a folder.")
    @Nullable
    Path report;

    @Option(names = "--resume", description = "Finish a run that was stopped, or start if there is none.")
    boolean resume;

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws IOException {
        Batch batch = Batch.of(inputs, output, false);
        return batch.run(
                item -> restore(item, batch), resume, spec.commandLine().getErr());
    }

    private void restore(Batch.Item item, Batch batch) throws IOException {
        Restoration restoration = RequestFlags.applyTo(Restoration.of(item.input(), item.output()), spec)
                .resume(resume);
        restoration.overwrite(output.overwrite);
        if (report != null) {
            restoration.report(
                    batch.items().size() > 1
                            ? report.resolve(item.product().normalize().getFileName() + ".html")
                            : report);
        }
        run.run(restoration, item.output(), output.quiet, spec.commandLine());
    }
}
