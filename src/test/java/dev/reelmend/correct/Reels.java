package dev.reelmend.correct;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs corrections on made-up frames, through files. */
public final class Reels {
    private Reels() {}

    public static List<Picture> film(Footage.Shot shot, int frames, double grain) {
        return Footage.film(shot, frames, grain, PixelLayout.grey(8), 240, 160);
    }

    public static List<Picture> corrected(
            Path folder, String pixelFormat, List<Picture> frames, String corrections, String... settings)
            throws IOException {
        Path input = folder.resolve("in.mkv");
        Files.deleteIfExists(input);
        Restoration restoration = Restoration.of(Clips.write(input, pixelFormat, frames), folder.resolve("out.mkv"))
                .set("detect", "none")
                .option("--correct", corrections)
                .overwrite(true);
        Arrays.stream(settings).forEach(setting -> restoration.option("--set", setting));
        restoration.run();
        return Clips.read(folder.resolve("out.mkv"));
    }

    /** A value from a normal distribution, for each frame and channel. */
    public static double random(int channel, int frame) {
        return PositionalRandom.normal(7, channel, frame);
    }

    public static Footage.Shot woven(Footage.Shot shot) {
        return (x, y, frame) -> {
            double turn = 0.002 * random(2, frame);
            return shot.at(x + random(0, frame) - turn * (y - 80), y + random(1, frame) + turn * (x - 120), frame);
        };
    }

    /** A picture from 60 to 220 across and 16 to 144 down, between slivers of its neighbours, with a perforation in a dark margin. */
    public static Footage.Shot overscanned(Footage.Shot shot) {
        Footage.Shot strip = (x, y, frame) -> shot.at(x, y < 12 ? y + 134 : y > 148 ? y - 134 : y, frame);
        return strip.under((x, y, frame) -> Math.abs(x - 139.5) - 79.5, 20)
                .under((x, y, frame) -> 3.5 - Math.abs(Math.abs(y - 79.5) - 67), 20)
                .under((x, y, frame) -> Math.min(16 - Math.abs(x - 28), 20 - Math.abs(y - 80)), 245);
    }

    /** The root mean square difference within a box, in 8-bit levels. */
    public static double difference(List<Picture> some, List<Picture> others, Box box) {
        return Math.sqrt(Footage.squaredError(
                        some.stream().map(each -> each.cropped(box)).toList(),
                        others.stream().map(each -> each.cropped(box)).toList())
                / some.size()
                / box.area());
    }
}
