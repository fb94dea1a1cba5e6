package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.media.Rational;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Scans film that is already worn: perhaps finer than its grain, softly or with sharpening, and then with lossy coding.
 *
 * @param sharpening the amount of an unsharp mask; a negative one blurs
 * @param quality the constant rate factor of H.264, or 0 for no coding
 */
record VirtualScanner(double enlargement, double sharpening, int radius, int quality) {
    static VirtualScanner choose(Sampler shot) {
        return new VirtualScanner(
                shot.chance(0.2) ? shot.between(1.2, 2.2) : 1,
                shot.chance(0.7) ? 0 : shot.chance(0.35) ? shot.between(-0.9, -0.3) : shot.between(0.3, 1.6),
                1 + shot.below(3),
                shot.chance(0.3) ? 15 + shot.below(15) : 0);
    }

    /** The length on the film that gives this many pixels. */
    int onFilm(int pixels) {
        return enlargement == 1 ? pixels : (int) (pixels / enlargement + 3) & ~1;
    }

    Picture scan(Picture film) {
        Picture result = enlargement == 1 ? film.copy() : enlarged(film);
        if (sharpening != 0) {
            sharpen(result.plane(0));
        }
        return result;
    }

    private Picture enlarged(Picture film) {
        Picture result = Picture.blank(SourceClip.LAYOUT, ExampleShot.WIDTH, ExampleShot.HEIGHT);
        for (int index = 0; index < 3; index++) {
            Plane plane = result.plane(index);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    float value = Interpolation.cubic(
                            film.plane(index), (x + 0.5) / enlargement - 0.5, (y + 0.5) / enlargement - 0.5);
                    plane.set(x, y, SourceClip.LAYOUT.quantise(value));
                }
            }
        }
        return result;
    }

    private void sharpen(Plane plane) {
        float[] blurred = plane.window(plane.bounds());
        float[] other = new float[blurred.length];
        for (int pass = sharpening < 0 ? 1 : radius; pass > 0; pass--) {
            blur(blurred, 1, other);
            blur(other, plane.width(), blurred);
        }
        short[] samples = plane.samples();
        for (int i = 0; i < samples.length; i++) {
            samples[i] =
                    (short) SourceClip.LAYOUT.quantise((float) (samples[i] + sharpening * (samples[i] - blurred[i])));
        }
    }

    private static void blur(float[] from, int step, float[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] = (from[i < step ? i : i - step] + 2 * from[i] + from[i + step < from.length ? i + step : i]) / 4;
        }
    }

    List<Picture> coded(List<Picture> frames) throws IOException {
        if (quality == 0) {
            return frames;
        }
        Path file = Files.createTempFile("reelmend-example", ".mp4");
        try {
            Rational rate = new Rational(24, 1);
            VideoFormat format = new VideoFormat(
                    ExampleShot.WIDTH,
                    ExampleShot.HEIGHT,
                    "yuv420p",
                    rate,
                    rate.inverse(),
                    new Rational(1, 1),
                    VideoFormat.Colour.UNTAGGED,
                    0);
            VideoTarget target =
                    VideoTarget.of(new MediaPath(file), "h264", String.valueOf(quality), Map.of("preset", "veryfast"));
            try (VideoWriter writer = VideoWriter.open(target, format, null, 1, warning -> {})) {
                for (int t = 0; t < frames.size(); t++) {
                    writer.write(new VideoFrame(frames.get(t), t, 1));
                }
                writer.finish();
            }
            List<Picture> decoded = new ArrayList<>();
            try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
                for (VideoFrame frame = reader.read(); frame != null; frame = reader.read()) {
                    decoded.add(frame.picture());
                }
            }
            return decoded;
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
