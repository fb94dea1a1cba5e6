package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.DpxHeader;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import dev.reelmend.pipeline.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbered scans, in folders as they really are. */
class SequenceTest {
    private static final Box FRAME = new Box(0, 0, 37, 22);
    private static final Mask HOLE = Mask.where(FRAME, (x, y) -> x / 4 == 3 && y / 4 == 2);
    private static final int KEYCODE = 1664;

    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();
    private final Random random = new Random(1);

    private List<Picture> scan(String pattern, String pixelFormat, int... numbers) throws IOException {
        List<Picture> pictures = new ArrayList<>();
        for (int number : numbers) {
            Path file = folder.resolve(pattern.replace("#", String.valueOf(number)));
            Files.createDirectories(file.resolveSibling(""));
            pictures.add(
                    Footage.random(Clips.format(pixelFormat, 1, 1).layout(), FRAME.width(), FRAME.height(), random));
            Stills.write(file, pixelFormat, pictures.get(pictures.size() - 1));
        }
        return pictures;
    }

    private Restoration copying(String input, String output) {
        return Restoration.of(folder.resolve(input), folder.resolve(output))
                .set("detect", "none")
                .progress(heard);
    }

    private Restoration filling(String input, String output) throws IOException {
        return copying(input, output).mask(Stills.paint(folder.resolve("hole.png"), HOLE));
    }

    private List<Picture> read(String name) throws IOException {
        return Clips.read(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource({
        "dpx, gbrp10be",
        "dpx, gbrp10le",
        "dpx, gbrp12be",
        "dpx, gbrp12le",
        "dpx, rgb48be",
        "dpx, rgb48le",
        "dpx, rgba64be",
        "dpx, gray16le",
        "dpx, rgb24",
        "tif, rgb48le",
        "tif, gray",
        "png, rgba64be",
        "png, rgb24"
    })
    void scansKeepTheirNamesAndEverySampleOutsideTheRepair(String extension, String pixelFormat) throws IOException {
        List<Picture> before = scan("in/reel_#." + extension, pixelFormat, 99, 100, 101);
        filling("in", "out").run();
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(folder.resolve("in").toFile().list());
        List<Picture> after = read("out");
        assertThat(Footage.squaredError(before, after)).isPositive();
        for (int frame = 0; frame < 3; frame++) {
            Footage.assertSameOutside(HOLE, before.get(frame), after.get(frame));
        }
        assertThat(heard.warnings).isEmpty();
    }

    @Test
    void eachDpxKeepsItsOwnHeader() throws IOException {
        scan("in/#.dpx", "gbrp10be", 1, 2);
        for (String name : List.of("1.dpx", "2.dpx")) {
            byte[] plain = Files.readAllBytes(folder.resolve("in").resolve(name));
            byte[] industry = new byte[DpxHeader.SIZE - KEYCODE];
            random.nextBytes(industry);
            ByteBuffer full = ByteBuffer.allocate(plain.length + industry.length)
                    .put(plain, 0, KEYCODE)
                    .put(industry)
                    .put(plain, KEYCODE, plain.length - KEYCODE);
            Files.write(
                    folder.resolve("in").resolve(name),
                    full.putInt(4, DpxHeader.SIZE)
                            .putFloat(1724, 18)
                            .put(801, (byte) 1)
                            .array());
        }
        filling("in", "out").run();
        for (String name : List.of("1.dpx", "2.dpx")) {
            assertThat(Files.mismatch(
                            folder.resolve("in").resolve(name),
                            folder.resolve("out").resolve(name)))
                    .isGreaterThan(DpxHeader.SIZE);
        }
        assertThat(Clips.formatOf(folder.resolve("in")).rate()).isEqualTo(new Rational(18, 1));
    }

    @Test
    void exrKeepsItsFloatsOutsideTheRepairAndFillsAboveOne() throws IOException {
        Ffmpeg.load();
        float[][] planes = new float[3][FRAME.area()];
        for (float[] plane : planes) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] =
                        HOLE.has(i % FRAME.width(), i / FRAME.width()) ? 0 : i < 9 ? -i * 1e7f : 5 + random.nextFloat();
            }
        }
        Files.createDirectory(folder.resolve("in"));
        Files.write(
                folder.resolve("in/7.exr"),
                ExrEncoder.encode(new ExrSamples(planes, false), FRAME.width(), FRAME.height(), new Rational(24, 1)));
        filling("in", "out").run();
        try (FileVideoReader reader =
                FileVideoReader.of(new MediaPath(folder.resolve("out/7.exr")), ReadOptions.strict(1))) {
            float[] red = reader.floats().planes()[0];
            for (int i = 0; i < red.length; i++) {
                boolean filled = HOLE.has(i % FRAME.width(), i / FRAME.width());
                assertThat(red[i]).isCloseTo(filled ? 5.5f : planes[0][i], within(filled ? 1.5f : 0f));
            }
        }
        copying("in", "out.mkv").run();
        assertThat(heard.warnings).anyMatch(warning -> warning.contains("above 1 are clipped"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/f%d.png", "/f*.png"})
    void litterAndOddNamesChangeNothing(String way) throws IOException {
        String reel = "Bobine n°1, 100% été";
        List<Picture> pictures = new ArrayList<>(scan(reel + "/f#.png", "rgb24", 8, 9));
        pictures.addAll(scan(reel + "/f#.PNG", "rgb24", 10));
        for (String litter : List.of("._f8.png", "Thumbs.db", ".DS_Store", "f8.png.md5", "reel1.wav", "poster.jpg")) {
            Files.writeString(folder.resolve(reel).resolve(litter), "litter");
        }
        copying(reel + way, "out/%04d.tif").run();
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("0008.tif", "0009.tif", "0010.tif");
        assertThat(Footage.squaredError(read("out"), pictures)).isZero();
    }

    @Test
    void rateIsTheOneGivenOr24() throws IOException {
        scan("in/#.png", "gray", 1, 2, 3);
        copying("in", "usual.mov").run();
        copying("in", "given.mov").fps("23,976").run();
        assertThat(Clips.formatOf(folder.resolve("usual.mov")).rate()).isEqualTo(new Rational(24, 1));
        assertThat(Clips.formatOf(folder.resolve("given.mov")).rate()).isEqualTo(new Rational(24000, 1001));
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing", "empty", "cut off", "37x9"})
    void badFrameIsNamedOrHeld(String fault) throws IOException {
        List<Picture> pictures = scan("in/#.dpx", "gbrp10be", 101, 102, 103, 104);
        Path bad = folder.resolve("in/103.dpx");
        switch (fault) {
            case "missing" -> Files.delete(bad);
            case "empty" -> Files.write(bad, new byte[0]);
            case "cut off" -> Files.write(bad, Arrays.copyOf(Files.readAllBytes(bad), 3000));
            default ->
                Stills.write(bad, "gbrp10be", Picture.blank(pictures.get(0).layout(), 37, 9));
        }
        assertThatIOException()
                .isThrownBy(() -> copying("in", "out").run())
                .withMessageContainingAll("103.dpx", fault, "--gaps hold");
        assertThat(folder.resolve("out")).doesNotExist();
        copying("in", "out").holdGaps(true).overwrite(true).run();
        pictures.set(2, pictures.get(1));
        assertThat(Footage.squaredError(read("out"), pictures)).isZero();
        assertThat(heard.warnings).anyMatch(warning -> warning.contains("103.dpx"));
    }

    @Test
    void corruptTiffStripIsNotPassedOver() throws IOException {
        scan("in/#.png", "rgb24", 1);
        copying("in", "tif/%d.tif").run();
        byte[] bytes = Files.readAllBytes(folder.resolve("tif/1.tif"));
        Arrays.fill(bytes, 8, 40, (byte) -1);
        Files.write(folder.resolve("tif/1.tif"), bytes);
        assertThatIOException().isThrownBy(copying("tif", "out")::run).withMessageContaining("1.tif is damaged");
    }

    @Test
    void twoReelsInOneFolderAreNotMixed() throws IOException {
        scan("in/a#.png", "gray", 1, 2);
        scan("in/b#.png", "gray", 1, 2, 3);
        assertThatIOException()
                .isThrownBy(() -> copying("in", "out").run())
                .withMessageContainingAll("a*.png", "b*.png");
    }

    @Test
    void scansAreNeverWrittenOverNorOutputsUnasked() throws IOException {
        scan("in/#.png", "gray", 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> copying("in", "in/%d.png").overwrite(true).run())
                .withMessageContaining("same file");
        copying("in", "out").run();
        assertThatIOException().isThrownBy(() -> copying("in", "out").run()).withMessageContaining("overwrite(true)");
        assertThat(copying("in", "out").overwrite(true).run().frames()).isEqualTo(2);
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("1.png", "2.png");
    }

    @ParameterizedTest
    @CsvSource({"true, 20, 230", "true, 230, 20", "false, 20, 230"})
    void infraredDirtIsFilledInEitherPolarity(boolean inAlpha, int dirt, int clear) throws IOException {
        Picture before = scan("in/#.png", "rgba", 1).get(0);
        for (int i = 0; i < FRAME.area(); i++) {
            before.plane(3).samples()[i] = (short) (HOLE.has(i % FRAME.width(), i / FRAME.width()) ? dirt : clear);
        }
        Stills.write(folder.resolve("in/1.png"), "rgba", before);
        Stills.write(
                Files.createDirectory(folder.resolve("ir")).resolve("1.png"),
                "gray",
                new Picture(PixelLayout.grey(8), List.of(before.plane(3))));
        Restoration run = copying("in", "out").set("infrared.grow", "2");
        Summary summary = (inAlpha ? run.infraredInAlpha() : run.infrared(folder.resolve("ir"))).run();
        Mask grown = HOLE.grown(2, FRAME);
        Footage.assertSameOutside(grown, before, read("out").get(0));
        assertThat(summary.changedShare() * FRAME.area()).isCloseTo(grown.area(), within(1.5));
        assertThat(copying("in", "none")
                        .infraredInAlpha()
                        .set("infrared.threshold", "0.01")
                        .run()
                        .changedShare())
                .isZero();
    }

    @Test
    void anySizeAndLayoutSurvivesTheWayToVideoAndBack() throws IOException {
        List<String> kinds = List.of(
                "dpx gbrp10le", "dpx gbrp12be", "dpx rgb48be", "png gray16be", "png rgba", "tif rgba64le", "tif gray");
        for (int round = 0; round < 21; round++) {
            String[] kind = kinds.get(round % kinds.size()).split(" ", -1);
            Picture picture = Footage.random(
                    Clips.format(kind[1], 1, 1).layout(), 1 + random.nextInt(70), 1 + random.nextInt(70), random);
            Stills.write(Files.createDirectory(folder.resolve("in" + round)).resolve("5." + kind[0]), kind[1], picture);
            copying("in" + round, round + ".mkv").run();
            copying(round + ".mkv", "out" + round + "/%d." + kind[0]).run();
            assertThat(Footage.squaredError(read("out" + round), List.of(picture)))
                    .as(kind[1])
                    .isZero();
        }
    }
}
