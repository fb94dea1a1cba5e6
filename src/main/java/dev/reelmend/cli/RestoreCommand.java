package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        description = "Find dust, scratches or burned-in text, repair them, and keep everything else.",
        sortOptions = false,
        abbreviateSynopsis = true,
        customSynopsis = "reelmend restore INPUT -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend restore reel.mov -o restored.mkv",
            "  reelmend restore reel.mov -o try.mp4 --frames 240-359 --preset film-heavy",
            "  reelmend restore reel.mkv -o out.mov --detect dust --set dust.sensitivity=1.2",
            "  reelmend restore film.mp4 -o plain.mp4 --preset subtitles",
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

    @Option(
            names = "--detect",
            paramLabel = "KINDS",
            description = "Any of dust, scratches, subtitles and logo, with commas; or none.")
    @Nullable
    String detect;

    @Option(
            names = "--region",
            paramLabel = "X,Y,W,H",
            description = "Look for subtitles or a logo only there, in pixels from the top left; may be repeated.")
    List<String> regions = new ArrayList<>();

    @Mixin
    RepairOptions repair;

    @Override
    public Integer call() throws IOException {
        Restoration restoration = repair.applyTo(Restoration.of(input, output.path), output);
        if (detect != null) {
            restoration.set("detect", detect);
        }
        for (String region : regions) {
            if (!region.strip().matches("\\d{1,9}( *, *\\d{1,9}){3}")) {
                throw new UsageException("--region " + region + " is not X,Y,W,H, as in 0,600,1280,120");
            }
            int[] numbers = Arrays.stream(region.strip().split(" *, *", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            restoration.region(numbers[0], numbers[1], numbers[2], numbers[3]);
        }
        repair.run(restoration, output, spec.commandLine());
        return 0;
    }
}
