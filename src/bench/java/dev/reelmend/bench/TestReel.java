package dev.reelmend.bench;

import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A grainy, damaged reel of any size and length as Y4M, made from a test clip played forwards and backwards. */
record TestReel(int width, int height, int depth, int frames, int dust) {
    private static final Path SOURCE = Path.of("test-clips/clean/coffee.mp4");
    private static final int SCRATCHES = 8;

    /** The grain's standard deviation, in 8-bit grey levels. */
    private static final float GRAIN = 2.5f;

    Path writeTo(Path file) throws IOException {
        List<Picture> loop = new ArrayList<>();
        VideoFormat format;
        try (VideoReader reader = VideoReader.open(new MediaPath(SOURCE), 1)) {
            VideoFormat small = reader.format();
            format = new VideoFormat(
                    width,
                    height,
                    depth == 8 ? "yuv420p" : "yuv420p" + depth + "le",
                    small.rate(),
                    small.rate().inverse(),
                    small.aspect(),
                    VideoFormat.Colour.UNTAGGED,
                    small.fieldOrder());
            for (VideoFrame frame = reader.read(); frame != null; frame = reader.read()) {
                loop.add(frame.picture());
            }
        }
        List<Picture> damaged = IntStream.range(0, loop.size())
                .parallel()
                .mapToObj(i -> filmed(loop.get(i), format.layout(), i))
                .toList();
        int last = damaged.size() - 1;
        try (VideoWriter writer =
                VideoWriter.open(VideoTarget.of(new MediaPath(file), null), format, null, 1, warning -> {})) {
            for (int i = 0; i < frames; i++) {
                writer.write(new VideoFrame(damaged.get(last - Math.abs(i % (2 * last) - last)), i, 1));
            }
            writer.finish();
        }
        return file;
    }

    private Picture filmed(Picture small, PixelLayout layout, int frame) {
        Picture picture = Picture.blank(layout, width, height);
        for (int index = 0; index < layout.planes(); index++) {
            Plane from = small.plane(index);
            Plane to = picture.plane(index);
            for (int y = 0; y < to.height(); y++) {
                float[] grain = PositionalRandom.grain(frame, 0, y, to.width(), 0.25f);
                for (int x = 0; x < to.width(); x++) {
                    float level = bilinear(
                            from, x * from.width() / (float) to.width(), y * from.height() / (float) to.height());
                    to.set(x, y, layout.quantise((level + (index == 0 ? GRAIN * grain[x] : 0)) * layout.greyLevel()));
                }
            }
        }
        new DamageGenerator(1, dust, SCRATCHES).spoil(picture, frame);
        return picture;
    }

    private static float bilinear(Plane plane, float x, float y) {
        int left = (int) x;
        int top = (int) y;
        float above = (left + 1 - x) * plane.nearest(left, top) + (x - left) * plane.nearest(left + 1, top);
        float below = (left + 1 - x) * plane.nearest(left, top + 1) + (x - left) * plane.nearest(left + 1, top + 1);
        return (top + 1 - y) * above + (y - top) * below;
    }
}
