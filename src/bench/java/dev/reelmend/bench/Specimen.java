package dev.reelmend.bench;

import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;

/**
 * The benchmark's input: a 1080p colour picture, and brush strokes 4 to 10 pixels wide over a given percentage of it.
 */
record Specimen(Picture picture, Mask holes) {
    static final int WIDTH = 1920;
    static final int HEIGHT = 1080;

    static Specimen of(int percent) throws IOException {
        Picture picture = tiledPhotograph();
        return new Specimen(picture, strokes(picture.bounds(), percent));
    }

    /** A frame of a test clip in RGB, mirrored over and over so that it keeps its own detail. */
    private static Picture tiledPhotograph() throws IOException {
        Picture tile;
        try (VideoReader reader = VideoReader.open(new MediaPath(Path.of("test-clips/clean/coffee.mp4")), 1)) {
            tile = Objects.requireNonNull(reader.read()).picture();
        }
        PixelLayout rgb = new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false);
        Picture picture = Picture.blank(rgb, WIDTH, HEIGHT);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                int u = mirrored(x, tile.width());
                int v = mirrored(y, tile.height());
                float luma = 1.164f * (tile.plane(0).get(u, v) - 16);
                int blue = tile.plane(1).get(u / 2, v / 2) - 128;
                int red = tile.plane(2).get(u / 2, v / 2) - 128;
                picture.plane(0).set(x, y, rgb.quantise(luma + 1.596f * red));
                picture.plane(1).set(x, y, rgb.quantise(luma - 0.392f * blue - 0.813f * red));
                picture.plane(2).set(x, y, rgb.quantise(luma + 2.017f * blue));
            }
        }
        return picture;
    }

    private static int mirrored(int position, int size) {
        return position / size % 2 == 0 ? position % size : size - 1 - position % size;
    }

    private static Mask strokes(Box frame, int percent) {
        Random random = new Random(1);
        Mask holes = new Mask(frame);
        while (holes.area() < frame.area() / 100 * percent) {
            Mask path = new Mask(frame);
            double x = random.nextInt(WIDTH);
            double y = random.nextInt(HEIGHT);
            double heading = random.nextDouble(2 * Math.PI);
            for (int left = random.nextInt(20, 200); left > 0; left--) {
                path.add((int) x, (int) y);
                heading += 0.08 * random.nextGaussian();
                x += Math.cos(heading);
                y += Math.sin(heading);
            }
            holes.add(path.grown(random.nextDouble(2, 5), frame));
        }
        return holes;
    }

    /** Red, green and blue bytes, pixel by pixel. */
    byte[] pictureBytes() {
        byte[] bytes = new byte[3 * WIDTH * HEIGHT];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) picture.plane(i % 3).samples()[i / 3];
        }
        return bytes;
    }

    /** 255 in a hole. */
    byte[] maskBytes() {
        byte[] bytes = new byte[WIDTH * HEIGHT];
        holes.forEach((x, y) -> bytes[y * WIDTH + x] = (byte) 255);
        return bytes;
    }

    /** Writes both specimens into a folder as raw bytes, for benchmarking a library that Java cannot call. */
    public static void main(String[] args) throws IOException {
        for (int percent : new int[] {1, 10}) {
            Specimen specimen = of(percent);
            Files.write(Path.of(args[0], "picture"), specimen.pictureBytes());
            Files.write(Path.of(args[0], "mask" + percent), specimen.maskBytes());
        }
    }
}
