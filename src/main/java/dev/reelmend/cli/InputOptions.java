package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the input is read. */
final class InputOptions {
    @Option(
            names = "--fps",
            paramLabel = "RATE",
            description = "The frame rate of a sequence of pictures. Default: what their headers say, else 24.")
    @Nullable
    String fps;

    @Option(
            names = "--gaps",
            paramLabel = "fail|hold",
            description = "With hold, a missing or unreadable picture of a sequence is replaced by the one before it.")
    String gaps = "fail";

    @Option(names = "--salvage", description = "Keep what can be read of a video that is cut off or corrupt.")
    boolean salvage;

    @Option(
            names = "--infrared",
            paramLabel = "alpha|PATH",
            description = "Also fill the dirt in a scanner's infrared map: the alpha channel, or a sequence.")
    @Nullable
    Path infrared;

    static boolean holds(String gaps) {
        if (!gaps.equals("fail") && !gaps.equals("hold")) {
            throw new UsageException("--gaps " + gaps + " is not known; choose fail or hold");
        }
        return gaps.equals("hold");
    }

    void applyTo(Restoration restoration) {
        restoration.holdGaps(holds(gaps)).salvage(salvage);
        if (fps != null) {
            restoration.fps(fps);
        }
        if (infrared != null && infrared.toString().equals("alpha")) {
            restoration.infraredInAlpha();
        } else if (infrared != null) {
            restoration.infrared(infrared);
        }
    }
}
