package dev.reelmend.media;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes and reads whole clips for tests. */
public final class Clips {
    private Clips() {}

    public static VideoFormat format(String pixelFormat, int width, int height) throws IOException {
        Ffmpeg.load();
        return new VideoFormat(
                width,
                height,
                pixelFormat,
                new Rational(25, 1),
                new Rational(1, 25),
                new Rational(1, 1),
                VideoFormat.Colour.UNTAGGED,
                0);
    }

    public static Path write(Path file, String pixelFormat, List<Picture> pictures) throws IOException {
        write(file, format(pixelFormat, pictures.get(0).width(), pictures.get(0).height()), pictures);
        return file;
    }

    /** Returns the warnings. */
    static List<String> write(Path file, VideoFormat format, List<Picture> pictures) throws IOException {
        List<String> warnings = new ArrayList<>();
        try (VideoWriter writer =
                VideoWriter.open(VideoTarget.of(new MediaPath(file), null), format, null, 1, warnings::add)) {
            for (int frame = 0; frame < pictures.size(); frame++) {
                writer.write(new VideoFrame(pictures.get(frame), frame, 1));
            }
            writer.finish();
        }
        return warnings;
    }

    public static List<Picture> read(Path file) throws IOException {
        return frames(file).stream().map(VideoFrame::picture).toList();
    }

    static List<VideoFrame> frames(Path file) throws IOException {
        List<VideoFrame> frames = new ArrayList<>();
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
            for (VideoFrame frame = reader.read(); frame != null; frame = reader.read()) {
                frames.add(frame);
            }
        }
        return frames;
    }

    static VideoFormat formatOf(Path file) throws IOException {
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
            return reader.format();
        }
    }

    /** One of the files that {@code make.sh} in the test resources describes. */
    public static Path sample(String name) {
        return Path.of("src/test/resources/dev/reelmend/media", name);
    }

    /** When each frame is shown, to the millisecond. */
    public static List<Double> seconds(Path file) throws IOException {
        double unit = formatOf(file).timeBase().value();
        return frames(file).stream()
                .map(frame -> Math.round(frame.time() * unit * 1000) / 1000.0)
                .toList();
    }
}
