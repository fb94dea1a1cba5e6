package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to look for, and where. */
final class DetectionOptions {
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

    void applyTo(Restoration restoration) {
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
    }
}
