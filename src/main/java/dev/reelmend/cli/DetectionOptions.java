package dev.reelmend.cli;

import dev.reelmend.media.UsageException;
import dev.reelmend.pipeline.Restoration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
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
            description = "Look for damage only there, in pixels from the top left; may be repeated.")
    List<String> regions = new ArrayList<>();

    @Option(
            names = "--cuts",
            paramLabel = "FRAMES|FILE",
            description =
                    "The first frame of each shot, with commas or in a file, or none; in place of the cuts found.")
    @Nullable
    String cuts;

    void applyTo(Restoration restoration) {
        if (cuts != null && cuts.matches("none|[\\d, ]*")) {
            restoration.cuts(Pattern.compile("\\d{1,9}")
                    .matcher(cuts)
                    .results()
                    .mapToInt(number -> Integer.parseInt(number.group()))
                    .toArray());
        } else if (cuts != null) {
            restoration.cuts(Path.of(cuts));
        }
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
