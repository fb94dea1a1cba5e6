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

@Command(
        name = "inpaint",
        description = {
            "Fill what a mask marks in a picture or a video, and detect nothing.",
            "A picture can be written as .png, .jpg, .tif or .dpx."
        },
        sortOptions = false,
        customSynopsis = "reelmend inpaint INPUT --mask PATH -o OUTPUT [OPTIONS]",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reelmend inpaint photo.jpg --mask cracks.png -o mended.png",
            "  reelmend inpaint reel.mkv --mask masks/%%07d.png -o out.mkv --set mask.grow=2",
            "  reelmend inpaint titled.png --set mask.colour=red -o clean.png",
            "  reelmend inpaint noisy.png --preset impulse-noise -o clean.png"
        })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InpaintCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "INPUT", description = "A picture, a video, or - for Y4M on standard input.")
    Path input;

    @Mixin
    OutputOptions output;

    @Mixin
    RepairOptions repair;

    @Override
    public Integer call() throws IOException {
        repair.run(repair.applyTo(Restoration.inpainting(input, output.path), output), output, spec.commandLine());
        return 0;
    }
}
