package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.Progress;
import dev.reelmend.pipeline.Restoration;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StillTest {
    private static final Box FRAME = new Box(0, 0, 37, 22);
    private static final Mask HOLE = Mask.where(FRAME, new Box(3, 5, 6, 4)::contains);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Path inpaint(Path input, Mask mask, String output) throws IOException {
        Restoration.inpainting(input, folder.resolve(output))
                .mask(Stills.paint(folder.resolve("mask.png"), mask))
                .set("method", "telea")
                .progress(new Progress() {
                    @Override
                    public void warning(String message) {
                        warnings.add(message);
                    }
                })
                .run();
        return folder.resolve(output);
    }

    private Path noise(String name, String pixels) throws IOException {
        PixelLayout layout = Clips.format(pixels, 1, 1).layout();
        return Stills.write(
                folder.resolve(name), pixels, Footage.random(layout, FRAME.width(), FRAME.height(), new Random(1)));
    }

    private Path tagged(StillTags tags) throws IOException {
        Path file = noise("in.png", "rgb24");
        return Files.write(file, tags.addedTo(Files.readAllBytes(file), StillKind.PNG, false));
    }

    @ParameterizedTest
    @CsvSource({
        "png, gray, png", "png, ya8, tif", "png, rgb24, dpx", "png, rgba, png", "png, gray16be, dpx",
        "png, rgba64be, tiff", "png, gray, dpx", "png, rgba, dpx", "tif, ya16le, png", "tif, rgb48le, png",
        "tif, rgb48le, dpx", "tif, gray16le, tif", "dpx, gbrp10le, dpx", "dpx, gbrp12be, dpx", "dpx, rgba64be, dpx"
    })
    void onlyTheHoleChanges(String from, String pixels, String to) throws IOException {
        Path input = noise("in%03d:a." + from, pixels);
        Picture before = Stills.read(input);
        Picture after = Stills.read(inpaint(input, HOLE, "out%d:b." + to));
        assertThat(after.layout()).isEqualTo(before.layout());
        Footage.assertSameOutside(HOLE, before, after);
        assertThat(Footage.squaredError(List.of(before), List.of(after))).isPositive();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "in.png, 13, out.png, 0", "in.tiff, 12, out.png, 0", "in.jpg, 1, out.png, 3",
        "in.jpg, 1, out.jpg, 8", "in.png, 1, out.jpg, 8", "in.jpg, 10, out.jpg, 8"
    })
    void anotherDecoderSeesTheSameColours(String name, int type, String output, int tolerance) throws IOException {
        Mask left = Mask.where(FRAME, (x, y) -> x < 20);
        Path input = Stills.paint(folder.resolve(name), left, type, 0xFFF0C828, 0xFF1428A0);
        BufferedImage before = ImageIO.read(input.toFile());
        BufferedImage after = ImageIO.read(inpaint(input, HOLE, output).toFile());
        Mask differing = Mask.where(
                FRAME, (x, y) -> !HOLE.has(x, y) && differs(before.getRGB(x, y), after.getRGB(x, y), tolerance));
        assertThat(differing.area()).isZero();
    }

    @Test
    void tenBitsAreWidenedForPngWithAWarning() throws IOException {
        Path input = noise("in.dpx", "gbrp10le");
        int sample = Stills.read(input).plane(0).get(0, 0);
        assertThat(Stills.read(inpaint(input, HOLE, "out.png")).plane(0).get(0, 0))
                .isEqualTo(Math.round(sample * 65535f / 1023));
        assertThat(warnings).singleElement().asString().contains("scaled to 16");
    }

    @Test
    void alphaThatJpegCannotHoldIsWarnedOf() throws IOException {
        inpaint(noise("in.png", "rgba"), HOLE, "out.jpg");
        assertThat(warnings).singleElement().asString().contains("cannot hold alpha");
    }

    /** Where EXIF says that the stored pixel (2, 1) of a 37x22 picture is shown. */
    @ParameterizedTest
    @CsvSource({"1,2,1", "2,34,1", "3,34,20", "4,2,20", "5,1,2", "6,20,2", "7,20,34", "8,1,34"})
    void maskIsDrawnOnThePictureAsShown(int exif, int shownX, int shownY) throws IOException {
        StillTags tags = new StillTags();
        tags.orientation = Orientation.ofExif(exif);
        Path input = tagged(tags);
        Mask drawn = Mask.where(exif < 5 ? FRAME : new Box(0, 0, 22, 37), (x, y) -> x == shownX && y == shownY);
        Picture after = Stills.read(inpaint(input, drawn, "out.png"));
        Footage.assertSameOutside(Mask.where(FRAME, (x, y) -> x == 2 && y == 1), Stills.read(input), after);
        assertThat(Footage.squaredError(List.of(Stills.read(input)), List.of(after)))
                .isPositive();
    }

    @Test
    void tagsSurviveAChainOfFormats() throws IOException {
        StillTags tags = new StillTags();
        tags.orientation = Orientation.UPSIDE_DOWN;
        tags.densityX = 600;
        tags.densityY = 300;
        // Too long for one JPEG segment.
        tags.profile = new byte[70_001];
        new Random(2).nextBytes(tags.profile);
        System.arraycopy(StillTags.ascii("RGB "), 0, tags.profile, 16, 4);
        Path file = tagged(tags);
        for (String name : List.of("a.jpg", "b.tif", "c.png")) {
            file = inpaint(file, HOLE, name);
            StillTags kept = StillTags.of(file);
            assertThat(kept.orientation).isEqualTo(Orientation.UPSIDE_DOWN);
            assertThat(kept.profile).isEqualTo(tags.profile);
            assertThat(kept.densityX).isCloseTo(600, within(0.1));
            assertThat(kept.densityY).isCloseTo(300, within(0.1));
        }
        assertThat(StillTags.of(inpaint(file, HOLE, "d.dpx")).orientation).isEqualTo(Orientation.UPSIDE_DOWN);
        assertThat(warnings).anyMatch(warning -> warning.contains("cannot hold the ICC profile"));
    }

    @Test
    void damagedTagCostsOnlyAWarning() throws IOException {
        StillTags tags = new StillTags();
        tags.exif = new byte[] {'M', 'M', 0, 42, 127, 0, 0, 0};
        assertThat(inpaint(tagged(tags), HOLE, "out.png")).exists();
        assertThat(warnings).singleElement().asString().contains("damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.png", "in.jpg"})
    void pictureThatIsCutOffIsRefused(String name) throws IOException {
        Random random = new Random(3);
        Box large = new Box(0, 0, 96, 96);
        Path input = Stills.paint(folder.resolve(name), Mask.where(large, (x, y) -> random.nextBoolean()));
        byte[] whole = Files.readAllBytes(input);
        Files.write(input, Arrays.copyOf(whole, whole.length * 2 / 3));
        assertThatIOException()
                .isThrownBy(() -> inpaint(input, new Mask(large), "out.png"))
                .withMessageContaining("cut off");
    }

    private static boolean differs(int argb, int other, int tolerance) {
        return IntStream.of(0, 8, 16)
                .anyMatch(shift -> Math.abs(((argb >> shift) & 0xFF) - ((other >> shift) & 0xFF)) > tolerance);
    }
}
