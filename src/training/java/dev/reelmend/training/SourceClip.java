package dev.reelmend.training;

import dev.reelmend.measure.damage.Sampler;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A clean clip in memory, as 8-bit 4:2:0, at its own size and halved as often as leaves it larger than an example. */
record SourceClip(List<List<Picture>> sizes) {
    static final PixelLayout LAYOUT = new PixelLayout(PixelLayout.Model.YUV, 8, 1, 1, false);

    /** Reading stops after this many pixels, which take about a gigabyte. */
    private static final long MOST_PIXELS = 300_000_000;

    static SourceClip read(Path file) throws IOException {
        List<Picture> frames = new ArrayList<>();
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 2)) {
            if (!reader.format().layout().equals(LAYOUT)) {
                throw new IOException(file + " is " + reader.format().pixelFormat() + "; convert it to yuv420p");
            }
            long most = MOST_PIXELS / reader.format().bounds().area();
            for (VideoFrame frame = reader.read(); frame != null && frames.size() < most; frame = reader.read()) {
                frames.add(frame.picture());
            }
        }
        if (frames.size() < ExampleShot.FRAMES) {
            throw new IOException(file + " has fewer than " + ExampleShot.FRAMES + " frames");
        }
        List<List<Picture>> sizes = new ArrayList<>(List.of(frames));
        for (List<Picture> last = frames; last.get(0).height() >= 2 * ExampleShot.HEIGHT; sizes.add(last)) {
            last = last.stream().map(SourceClip::halved).toList();
        }
        return new SourceClip(sizes);
    }

    /** How much there is to learn from the clip, from 0.5 to 1.7, by how much it changes from frame to frame. */
    double weight() {
        List<Picture> frames = sizes.get(sizes.size() - 1);
        Box box = frames.get(0).bounds();
        long sum = 0;
        for (int t = 1; t < frames.size(); t++) {
            sum += change(frames.get(t - 1).plane(0), frames.get(t).plane(0), box);
        }
        // The change is sampled at one pixel in 36.
        double mean = 36.0 * (double) sum / box.area() / (frames.size() - 1);
        return Math.max(0.5, Math.min(1.7, Math.sqrt(mean / 4)));
    }

    private static Picture halved(Picture from) {
        Picture half = Picture.blank(LAYOUT, from.width() / 2, from.height() / 2);
        for (int index = 0; index < 3; index++) {
            Plane source = from.plane(index);
            Plane target = half.plane(index);
            for (int y = 0; y < target.height(); y++) {
                for (int x = 0; x < target.width(); x++) {
                    int top = source.nearest(2 * x, 2 * y) + source.nearest(2 * x + 1, 2 * y);
                    int bottom = source.nearest(2 * x, 2 * y + 1) + source.nearest(2 * x + 1, 2 * y + 1);
                    target.set(x, y, (top + bottom + 2) / 4);
                }
            }
        }
        return half;
    }

    /** Frames of a part of the clip, perhaps sped up, reversed, mirrored or on their side. Busy parts are preferred. */
    List<Picture> excerpt(Sampler sampler, int width, int height) {
        List<Picture> frames = sizes.get(sampler.chance(0.35) ? sizes.size() - 1 : sampler.below(sizes.size()));
        int step = Math.min(
                (frames.size() - 1) / (ExampleShot.FRAMES - 1), sampler.chance(0.6) ? 1 : 2 + sampler.below(3));
        boolean turned = sampler.chance(0.25);
        int spanX = turned ? height : width;
        int spanY = turned ? width : height;
        int first = 0;
        Box part = new Box(0, 0, spanX, spanY);
        long busiest = -1;
        for (int tries = sampler.chance(0.3) ? 1 : 4; tries > 0; tries--) {
            int start = sampler.below(frames.size() - step * (ExampleShot.FRAMES - 1));
            Box box = new Box(
                    corner(sampler, frames.get(0).width(), spanX),
                    corner(sampler, frames.get(0).height(), spanY),
                    spanX,
                    spanY);
            int middle = start + step * ExampleShot.FRAMES / 2;
            long change =
                    change(frames.get(middle).plane(0), frames.get(middle + 1).plane(0), box);
            if (change > busiest) {
                busiest = change;
                first = start;
                part = box;
            }
        }
        boolean reversed = sampler.chance(0.5);
        boolean mirrorX = sampler.chance(0.5);
        boolean mirrorY = sampler.chance(0.3);
        List<Picture> excerpt = new ArrayList<>();
        for (int t = 0; t < ExampleShot.FRAMES; t++) {
            Picture from = frames.get(first + step * (reversed ? ExampleShot.FRAMES - 1 - t : t));
            excerpt.add(cut(from, part, turned, mirrorX, mirrorY));
        }
        return excerpt;
    }

    private static int corner(Sampler sampler, int size, int span) {
        return (span >= size ? (size - span) / 2 : sampler.below(size - span + span / 4) - span / 8) & ~1;
    }

    private static long change(Plane a, Plane b, Box box) {
        long sum = 0;
        for (int y = box.y() + box.height() / 4; y < box.bottom() - box.height() / 4; y += 3) {
            for (int x = box.x() + box.width() / 4; x < box.right() - box.width() / 4; x += 3) {
                sum += Math.abs(a.nearest(x, y) - b.nearest(x, y));
            }
        }
        return sum;
    }

    private static Picture cut(Picture from, Box part, boolean turned, boolean mirrorX, boolean mirrorY) {
        Picture result =
                Picture.blank(LAYOUT, turned ? part.height() : part.width(), turned ? part.width() : part.height());
        for (int index = 0; index < 3; index++) {
            Plane source = from.plane(index);
            int shift = LAYOUT.shiftX(index);
            int[] columns = reflected(part.x() >> shift, part.width() >> shift, source.width(), mirrorX, 1);
            int[] rows =
                    reflected(part.y() >> shift, part.height() >> shift, source.height(), mirrorY, source.stride());
            short[] target = result.plane(index).samples();
            int at = 0;
            for (int outer : turned ? columns : rows) {
                for (int inner : turned ? rows : columns) {
                    target[at++] = source.samples()[outer + inner];
                }
            }
        }
        return result;
    }

    /** Offsets along one axis, with the picture reflected at its edges. */
    private static int[] reflected(int start, int count, int size, boolean backwards, int stride) {
        return IntStream.range(0, count)
                .map(i -> Math.floorMod(start + (backwards ? count - 1 - i : i), 2 * size))
                .map(place -> stride * Math.min(place, 2 * size - 1 - place))
                .toArray();
    }
}
