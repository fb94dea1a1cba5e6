package dev.reelmend.cli;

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
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A video file, or - for Y4M on standard input.")
    Path input;

    @Mixin
    OutputOptions output;

    @Option(names = "--detect", paramLabel = "KINDS", description = "dust, scratches, both with a comma, or none.")
    @Nullable
    String detect;

    @Mixin
    RepairOptions repair;

    @Override
    public Integer call() throws IOException {
        Restoration restoration = repair.applyTo(Restoration.of(input, output.path), output);
        if (detect != null) {
            restoration.set("detect", detect);
        }
        repair.run(restoration, output, spec.commandLine());
        return 0;
    }
}
