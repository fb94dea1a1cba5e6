package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.report.SideBySide;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Detectors, previews and outputs follow the picture as it is shown. */
class OrientationTest {
    /** The display matrix (a, b, c, d) of each orientation, in EXIF's order. */
    private static final int[][] MATRICES = {
        {1, 0, 0, 1},
        {-1, 0, 0, 1},
        {-1, 0, 0, -1},
        {1, 0, 0, -1},
        {0, 1, 1, 0},
        {0, 1, -1, 0},
        {0, -1, -1, 0},
        {0, -1, 1, 0}
    };

    private static final PixelLayout GREY = PixelLayout.grey(8);

    @TempDir
    Path folder;

    private static List<Picture> turned(Orientation turn, List<Picture> frames) {
        return frames.stream()
                .map(frame -> turn.shown(frame, PlaneAllocator.HEAP))
                .toList();
    }

    /** Stores frames turned, with the matrix that shows them as given, as a phone does. */
    private Path phoneClip(Orientation orientation, String pixels, List<Picture> shown) throws IOException {
        Path stored = Clips.write(folder.resolve("stored.mkv"), pixels, turned(orientation.inverse(), shown));
        Path file = folder.resolve("in.mov");
        Restoration.of(stored, file).codec("ffv1").set("detect", "none").run();
        byte[] bytes = Files.readAllBytes(file);
        int at = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("tkhd") + 44;
        for (int i = 0; i < 4; i++) {
            ByteBuffer.wrap(bytes).putInt(at + 4 * (i + i / 2), MATRICES[orientation.exif() - 1][i] << 16);
        }
        return Files.write(file, bytes);
    }

    private static List<Picture> noise(PixelLayout layout) {
        return List.of(Footage.random(layout, 48, 32, new Random(1)));
    }

    @ParameterizedTest
    @EnumSource(Orientation.class)
    void picturesMasksAndBoxesTurnAsTheMatrixSays(Orientation orientation) {
        int[] matrix = MATRICES[orientation.exif() - 1];
        Picture stored = Footage.random(GREY, 70, 3, new Random(1));
        Box shown = orientation.turned(stored.bounds());
        int x = Math.floorMod(matrix[0] * 11 + matrix[2], 2 * shown.width()) / 2;
        int y = Math.floorMod(matrix[1] * 11 + matrix[3], 2 * shown.height()) / 2;

        assertThat(orientation.shown(stored, PlaneAllocator.HEAP).plane(0).get(x, y))
                .isEqualTo(stored.plane(0).get(5, 0));
        assertThat(orientation
                        .shown(Mask.where(stored.bounds(), new Box(5, 0, 1, 1)::contains))
                        .trimmed()
                        .box())
                .isEqualTo(new Box(x, y, 1, 1));
    }

    @ParameterizedTest
    @EnumSource(names = {"CLOCKWISE", "UPSIDE_DOWN"})
    void subtitlesGoFromATurnedClip(Orientation orientation) throws IOException {
        List<Picture> subtitled =
                Clips.read(Path.of("test-clips/subtitled.mp4")).subList(0, 16);
        List<Picture> upright = InMemoryRun.restore(PresetFile.load("subtitles"), subtitled);

        Restoration.of(phoneClip(orientation, "yuv420p", subtitled), folder.resolve("o.mkv"))
                .preset("subtitles")
                .option("--region", "bottom")
                .run();

        assertThat(Footage.gain(upright, subtitled, turned(orientation, Clips.read(folder.resolve("o.mkv")))))
                .isGreaterThan(15);
    }

    @ParameterizedTest
    @CsvSource({"ANTICLOCKWISE, false", "UPRIGHT, true"})
    void scratchesRunAlongTheStrip(Orientation orientation, boolean sideways) throws IOException {
        List<Picture> clean = Footage.film(Footage.landscape(1).panned(1.7, 0.4), 10, 2, Footage.YUV420, 200, 150);
        List<Picture> damaged = Footage.spoiled(clean, new DamageGenerator(5, 4, 2));
        Orientation lying = sideways ? Orientation.TRANSPOSED : Orientation.UPRIGHT;
        Path input = phoneClip(orientation, "yuv420p", turned(lying, damaged));

        Restoration.detecting(input, folder.resolve("list"))
                .set("sideways", String.valueOf(sideways))
                .run();
        Restoration.of(input, folder.resolve("o.mkv"))
                .defects(folder.resolve("list"))
                .run();

        List<Picture> restored = turned(lying.inverse(), turned(orientation, Clips.read(folder.resolve("o.mkv"))));
        assertThat(Footage.gain(clean, damaged, restored))
                .isCloseTo(Footage.gain(clean, damaged, InMemoryRun.restore(damaged)), within(0.5));
    }

    @ParameterizedTest
    @EnumSource(Orientation.class)
    void previewsAndPicturesAreUprightAndVideoKeepsItsTag(Orientation orientation) throws IOException {
        List<Picture> shown = noise(GREY);
        Path input = phoneClip(orientation, "gray", shown);

        Restoration.previewing(input, folder.resolve("p.mov"))
                .codec("ffv1")
                .set("detect", "none")
                .run();
        Restoration.of(input, folder.resolve("%d.png")).set("detect", "none").run();
        Restoration.of(input, folder.resolve("o.mp4")).set("detect", "none").run();

        assertThat(Footage.squaredError(
                        Clips.read(folder.resolve("p.mov")), List.of(SideBySide.of(shown.get(0), shown.get(0)))))
                .isZero();
        assertThat(Footage.squaredError(Clips.read(folder.resolve("0.png")), shown))
                .isZero();
        assertThat(orientationOf("p.mov")).isEqualTo(Orientation.UPRIGHT);
        assertThat(orientationOf("o.mp4")).isEqualTo(orientation);
    }

    private Orientation orientationOf(String name) throws IOException {
        try (VideoReader reader = VideoReader.open(new MediaPath(folder.resolve(name)), 1)) {
            return reader.orientation();
        }
    }

    @Test
    void reportIsUpright() throws IOException {
        Restoration.detecting(phoneClip(Orientation.CLOCKWISE, "gray", noise(GREY)), folder.resolve("list"))
                .report(folder.resolve("r.html"))
                .run();

        Matcher sample = Pattern.compile("\"before\":\"data:image/jpeg;base64,([^\"]*)")
                .matcher(Files.readString(folder.resolve("r.html")));
        assertThat(sample.find()).isTrue();
        Picture shown = Stills.read(
                Files.write(folder.resolve("s.jpg"), Base64.getDecoder().decode(sample.group(1))));
        assertThat(Footage.squaredError(List.of(new Picture(GREY, shown.planes().subList(0, 1))), noise(GREY))
                        / (48 * 32))
                .isLessThan(30);
    }

    @Test
    void maskMayBeDrawnOnTheStoredOrTheShownFrame() throws IOException {
        Path input = phoneClip(Orientation.CLOCKWISE, "gray", noise(GREY));
        Mask shown = Mask.where(new Box(0, 0, 48, 32), new Box(40, 2, 4, 3)::contains);

        for (Mask drawn : List.of(shown, Orientation.ANTICLOCKWISE.shown(shown))) {
            try (VideoReader video = VideoReader.open(new MediaPath(input), 1);
                    MaskReader masks = MaskReader.open(Stills.paint(folder.resolve("m.png"), drawn), video)) {
                assertThat(masks.read().trimmed().box()).isEqualTo(new Box(2, 4, 3, 4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, FLIPPED, o.mkv", "2, FLIPPED, 1.exr", "5, CLOCKWISE, o.mkv", "5, CLOCKWISE, 1.exr"})
    void dpxComesOutUpright(short code, Orientation orientation, String name) throws IOException {
        List<Picture> shown = noise(PixelLayout.grey(16));
        Path scan = Stills.write(
                Files.createDirectory(folder.resolve("in")).resolve("1.dpx"),
                "gray16be",
                turned(orientation.inverse(), shown).get(0));
        byte[] bytes = Files.readAllBytes(scan);
        ByteBuffer.wrap(bytes).putShort(768, code);
        Files.write(scan, bytes);

        Restoration.of(folder.resolve("in"), folder.resolve(name.replace("1", "%d")))
                .set("detect", "none")
                .run();

        Picture written = Clips.read(folder.resolve(name)).get(0);
        assertThat(Footage.squaredError(List.of(name.endsWith("exr") ? ExrSamples.asSamples(written) : written), shown)
                        / (48 * 32))
                .isLessThan(0.1);
        assertThat(orientationOf(name)).isEqualTo(Orientation.UPRIGHT);
    }

    @Test
    void halfWidthChromaIsWidenedOnItsSide() throws IOException {
        VideoFormat format = Clips.format("yuv422p10le", 48, 32);
        Picture stored = noise(format.layout()).get(0);
        UprightFrames upright = new UprightFrames(format, Orientation.TRANSPOSED);

        assertThat(upright.of(stored).layout()).isEqualTo(upright.format().layout());
        assertThat(upright.of(stored).plane(2).get(3, 41))
                .isEqualTo(stored.plane(2).get(20, 3));
    }
}
