package dev.reelmend.cli;

import dev.reelmend.engine.Flag;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inpaint} subcommand, which fills what a mask marks and detects nothing. */
@Command(
        name = "inpaint",
        description = {
            "Fill what a mask marks in a picture or a video, and detect nothing.",
            "A picture can be written as .png, .jpg, .tif, .dpx or .exr."
        },
        sortOptions = false,
        customSynopsis = "reelmend inpaint INPUT... --mask PATH -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend inpaint photo.jpg --mask cracks.png -o mended.png",
            "  reelmend inpaint reel.mkv --mask masks/%%07d.png -o out.mkv --set mask.grow=2",
            "  reelmend inpaint titled.png --set mask.colour=red -o clean.png",
            "  reelmend inpaint noisy.png --preset impulse-noise -o clean.png"
        })
@RequestFlags.Takes({Flag.Group.ENCODING, Flag.Group.REPAIR})
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InpaintCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "A picture, a video, a sequence, or - for Y4M on standard input. Several go into a folder.")
    List<Path> inputs;

    @Mixin
    OutputOptions output;

    @Option(names = "--resume", description = "Finish a run that was stopped, or start if there is none.")
    boolean resume;

    @Mixin
    RunOptions run;

    @Override
    public Integer call() throws IOException {
        return Batch.of(inputs, output, true)
                .run(this::restore, resume, spec.commandLine().getErr());
    }

    private void restore(Batch.Item item) throws IOException {
        Restoration restoration = RequestFlags.applyTo(Restoration.inpainting(item.input(), item.output()), spec)
                .resume(resume);
        restoration.overwrite(output.overwrite);
        run.run(restoration, item.output(), output.quiet, spec.commandLine());
    }
}
