package dev.reelmend.cli;

import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Flag;
import dev.reelmend.engine.Request;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.measure.damage.Wear;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.file.MediaPath;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code damage} subcommand, which adds synthetic damage to a clean clip. */
@Command(
        name = "damage",
        description = "Add made-up dust, scratches and other wear to a clean clip, to measure a preset.",
        sortOptions = false,
        customSynopsis = "reelmend damage CLEAN -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend damage clean.mkv -o damaged.mkv --masks truth --seed 7",
            "  reelmend damage clean.mkv -o dusty.mkv --dust 60 --scratches 0",
            "  reelmend damage clean.mkv -o worn.mkv --wear lines,stains,specks=3"
        })
@RequestFlags.Takes({Flag.Group.ENCODING})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DamageCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "CLEAN", description = "A video file, or - for Y4M on standard input.")
    Path input;

    @Mixin
    OutputOptions output;

    @Option(names = "--masks", paramLabel = "FOLDER", description = "Write each frame's true mask there, as PNG.")
    @Nullable
    Path masks;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same damage. Default: 1.")
    long seed = 1;

    @Option(
            names = "--dust",
            paramLabel = "N",
            description = "Specks a frame, on average. Default: 15, or 0 with --wear.")
    @Nullable
    Double dust;

    @Option(
            names = "--scratches",
            paramLabel = "N",
            description = "Scratches in each frame. Default: 3, or 0 with --wear.")
    @Nullable
    Integer scratches;

    @Option(
            names = "--wear",
            paramLabel = "KIND[=N]",
            split = ",",
            description =
                    "Wear like that of real film, N times the usual amount: stains, mould, tramlines, lines, wavy,"
                            + " emulsion, abrasion, splices, tears, cues, blotches, specks, fibres, lingering, gate, or all.")
    List<String> wear = new ArrayList<>();

    @Option(names = "--subtitles", description = "Also burn in a line of text each second.")
    boolean subtitles;

    @Override
    public Integer call() throws IOException {
        DamageGenerator damage = new DamageGenerator(
                seed,
                Objects.requireNonNullElse(dust, wear.isEmpty() ? 15.0 : 0.0),
                Objects.requireNonNullElse(scratches, wear.isEmpty() ? 3 : 0),
                subtitles,
                Wear.amountsOf(wear));
        VideoTarget target = RequestFlags.applyTo(
                        new Request(
                                new MediaPath(input),
                                new MediaPath(output.path()),
                                Request.Mode.RESTORE,
                                new Cancellation()),
                        spec)
                .videoTarget();
        try (Console console = new Console(spec.commandLine().getErr(), output.quiet)) {
            int frames = damage.copy(new MediaPath(input), target, masks, output.overwrite, console);
            console.say("Wrote " + frames + " damaged frames to "
                    + target.output().asOutput() + (masks == null ? "" : ", and their masks to " + masks));
        }
        return 0;
    }
}
