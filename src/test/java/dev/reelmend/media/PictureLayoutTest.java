package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.media.tags.DpxHeader;
import dev.reelmend.media.tags.ExrHeader;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.pipeline.Restoration;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Picture files that FFmpeg alone would misread, or would call damaged. */
class PictureLayoutTest {
    private static final int WIDTH = 40;
    private static final int HEIGHT = 24;

    @TempDir
    Path folder;

    /** Smooth, and different in each plane. */
    private static Picture ramps(int depth) {
        Picture picture = Picture.blank(new PixelLayout(PixelLayout.Model.RGB, depth, 0, 0, false), WIDTH, HEIGHT);
        for (int plane = 0; plane < 3; plane++) {
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                picture.plane(plane)
                        .set(i % WIDTH, i / WIDTH, (20 + 50 * plane + 2 * (i % WIDTH) + i / WIDTH) << (depth - 8));
            }
        }
        return picture;
    }

    private static double error(Picture a, Picture b) {
        assertThat(a.layout()).isEqualTo(b.layout());
        return Footage.squaredError(List.of(a), List.of(b)) / (3 * WIDTH * HEIGHT);
    }

    /** The samples pixel by pixel, packed tightly from the high bit down. */
    private static byte[] packed(Picture picture) {
        int depth = picture.layout().depth();
        byte[] bytes = new byte[3 * WIDTH * HEIGHT * depth / 8];
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            int sample = bit / depth;
            int value = picture.plane(sample % 3).samples()[sample / 3] >> (depth - 1 - bit % depth) & 1;
            bytes[bit / 8] |= (byte) (value << (7 - bit % 8));
        }
        return bytes;
    }

    /** An uncompressed TIFF of one strip, with some tags changed or added. */
    private Path tiff(Picture picture, boolean big, Map<Integer, Integer> changes) throws IOException {
        byte[] samples = packed(picture);
        Map<Integer, Integer> tags = new TreeMap<>(Map.of(
                256,
                WIDTH,
                257,
                HEIGHT,
                258,
                picture.layout().depth(),
                259,
                1,
                262,
                2,
                273,
                16,
                277,
                3,
                278,
                HEIGHT,
                279,
                samples.length));
        tags.putAll(changes);
        ByteBuffer file = ByteBuffer.allocate(samples.length + 400).putShort((short) 0x4D4D);
        if (big) {
            file.putShort((short) 43)
                    .putShort((short) 8)
                    .putShort((short) 0)
                    .putLong(16L + samples.length)
                    .put(samples)
                    .putLong(tags.size());
        } else {
            file.putShort((short) 42)
                    .putInt(16 + samples.length)
                    .putLong(0)
                    .put(samples)
                    .putShort((short) tags.size());
        }
        tags.forEach((tag, value) -> {
            file.putShort(tag.shortValue()).putShort((short) 3);
            (big ? file.putLong(1) : file.putInt(1))
                    .putShort(value.shortValue())
                    .put(new byte[big ? 6 : 2]);
        });
        return Files.write(folder.resolve("scan.tif"), file.array());
    }

    @ParameterizedTest
    @CsvSource({"true, LZW, 0", "true, JPEG, 10", "false, JPEG, 10"})
    void tiledOrJpegTiffIsRead(boolean tiled, String compression, double mostError) throws IOException {
        Picture picture = ramps(8);
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
        for (int plane = 0; plane < 3; plane++) {
            image.getRaster()
                    .setSamples(0, 0, WIDTH, HEIGHT, plane, picture.plane(plane).window(picture.bounds()));
        }
        List<ImageWriter> writers = new ArrayList<>();
        ImageIO.getImageWritersByFormatName("tiff").forEachRemaining(writers::add);
        ImageWriter jdks = writers.stream()
                .filter(each -> each.getClass().getName().startsWith("com.sun."))
                .findFirst()
                .orElseThrow();
        ImageWriteParam settings = jdks.getDefaultWriteParam();
        settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        settings.setCompressionType(compression);
        settings.setCompressionQuality(0.98f);
        if (tiled) {
            settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setTiling(16, 16, 0, 0);
        }
        Path file = folder.resolve("scan.tif");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            jdks.setOutput(out);
            jdks.write(null, new IIOImage(image, null, null), settings);
        }
        assertThat(error(Stills.read(file), picture)).isLessThanOrEqualTo(mostError);
    }

    @ParameterizedTest
    @CsvSource({"8, true", "16, true", "12, false", "12, true"})
    void bigOrTwelveBitTiffIsReadExactlyWithItsOrientation(int depth, boolean big) throws IOException {
        Path file = tiff(ramps(depth), big, Map.of(274, 6));
        assertThat(error(Stills.read(file), ramps(depth))).isZero();
        assertThat(StillTags.of(file).orientation).isEqualTo(Orientation.CLOCKWISE);
    }

    @ParameterizedTest
    @CsvSource({"262, 8, Lab colour", "259, 50000, Zstandard", "339, 3, floating-point", "50706, 1, DNG"})
    void tiffThatCannotBeReadIsNamedAndNotCalledDamaged(int tag, int value, String what) throws IOException {
        Path file = tiff(ramps(16), false, Map.of(tag, value));
        assertThatThrownBy(() -> Stills.read(file))
                .hasMessageContainingAll("scan.tif", what, "not supported")
                .hasMessageNotContaining("damaged");
    }

    @Test
    void bigTiffWhoseSamplesAreMissingIsDamaged() throws IOException {
        Path file = tiff(ramps(8), true, Map.of(273, 2000));
        assertThatThrownBy(() -> Stills.read(file)).hasMessageContaining("damaged or cut off");
    }

    @Test
    void dpxWithPaddedRowsIsReadAndWrittenBackAsItWas() throws IOException {
        byte[] plain = Files.readAllBytes(Stills.write(folder.resolve("plain.dpx"), "gbrp10le", ramps(10)));
        int start = plain.length - 4 * WIDTH * HEIGHT;
        ByteBuffer padded = DpxHeader.ordered(
                        ByteBuffer.allocate(plain.length + 24 * HEIGHT).put(plain, 0, start))
                .putInt(DpxHeader.ROW_PADDING, 24);
        for (int y = 0; y < HEIGHT; y++) {
            padded.put(plain, start + 4 * WIDTH * y, 4 * WIDTH).put(new byte[24]);
        }
        Path file = Files.write(folder.resolve("padded.dpx"), padded.array());
        assertThat(error(Stills.read(file), ramps(10))).isZero();
        assertThat(copied(file, "out.dpx")).hasSameBinaryContentAs(file);
    }

    private Path copied(Path file, String name) throws IOException {
        Restoration.of(file, folder.resolve(name)).set("detect", "none").run();
        return folder.resolve(name);
    }

    @Test
    void tenBitYuvDpxHasItsSamplesInTheStandardOrder() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(2048 + 8)
                .putInt(0, 0x53445058)
                .putInt(4, 2048)
                .putShort(770, (short) 1)
                .putInt(772, 2)
                .putInt(776, 1);
        file.put(800, (byte) 100)
                .put(803, (byte) 10)
                .putShort(804, (short) 1)
                .putInt(2048, 300 << 22 | 64 << 12 | 700 << 2)
                .putInt(2052, 940 << 22);
        Picture picture = Stills.read(Files.write(folder.resolve("video.dpx"), file.array()));
        assertThat(picture.planes().stream().map(Plane::samples))
                .containsExactly(new short[] {64, 940}, new short[] {300}, new short[] {700});
    }

    @Test
    void cineonIsReadAndStaysLogarithmicAsDpx() throws IOException {
        Picture picture = ramps(10);
        ByteBuffer file = ByteBuffer.allocate(1024 + 4 * WIDTH * HEIGHT)
                .putInt(0, 0x802A5FD7)
                .putInt(4, 1024)
                .putInt(200, WIDTH)
                .putInt(204, HEIGHT);
        file.put(193, (byte) 3).put(198, (byte) 10).put(681, (byte) 5).position(1024);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            file.putInt(picture.plane(0).samples()[i] << 22
                    | picture.plane(1).samples()[i] << 12
                    | picture.plane(2).samples()[i] << 2);
        }
        Path output = copied(Files.write(folder.resolve("scan.cin"), file.array()), "out.dpx");
        assertThat(error(Stills.read(output), picture)).isZero();
        assertThat(Files.readAllBytes(output)[801]).isOne();
    }

    @Test
    void exrWhoseWindowsBeginElsewhereStaysInPlace() throws IOException {
        Path plain = copied(Stills.write(folder.resolve("in.png"), "rgb24", ramps(8)), "plain.exr");
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(plain));
        ExrHeader.move(file, 20, 10);
        Path output = copied(Files.write(folder.resolve("moved.exr"), file.array()), "out.exr");
        assertThat(error(Stills.read(output), Stills.read(plain))).isZero();
        assertThat(ExrHeader.origin(ByteBuffer.wrap(Files.readAllBytes(output))))
                .containsExactly(20, 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void frameSavedAsGreyAmongColourFramesIsWidened(int which) throws IOException {
        Picture grey = Picture.blank(PixelLayout.grey(8), WIDTH, HEIGHT);
        Arrays.fill(grey.plane(0).samples(), (short) 77);
        for (int frame = 0; frame < 3; frame++) {
            Stills.write(
                    folder.resolve(frame + ".png"),
                    frame == which ? "gray" : "rgb24",
                    frame == which ? grey : ramps(8));
        }
        List<Picture> frames = Clips.read(folder);
        assertThat(frames.get(which).planes())
                .hasSize(3)
                .allSatisfy(plane -> assertThat(plane.samples()).containsOnly(77));
        assertThat(error(frames.get(2), ramps(8))).isZero();
    }

    @Test
    void folderOfRawPicturesIsNamedAsSuch() throws IOException {
        Files.createFile(folder.resolve("0001.dng"));
        assertThatThrownBy(() -> Clips.read(folder)).hasMessageContaining("DNG pictures, which are not supported");
    }

    @Test
    void scansThatCannotBeWrittenAsTheyAreGetAFormatSuggested() throws IOException {
        Path scans = Stills.paint(folder.resolve("in/1.bmp"), new Mask(new Box(0, 0, WIDTH, HEIGHT)))
                .resolveSibling("");
        assertThatThrownBy(() -> copied(scans, "out")).hasMessageContaining("out/*.tif");
    }
}
