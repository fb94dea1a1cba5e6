package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Stills;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InpaintCommandTest {
    private static final Box FRAME = new Box(0, 0, 64, 48);
    private static final PixelLayout RGB = new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false);
    private static final int FRAMES = 30;

    @TempDir
    Path folder;

    private List<Picture> clean;
    private Picture photo;

    /** It moves by less than its width, so the neighbouring frames are masked in part of the same place. */
    private static Mask blot(int frame) {
        return Mask.where(FRAME, new Box(4 + frame, 10, 8, 8)::contains);
    }

    private static Picture painted(Picture picture, Mask mask, int... samples) {
        Picture copy = picture.copy();
        for (int index = 0; index < samples.length; index++) {
            int plane = index;
            mask.subsampled(picture.layout().shiftX(plane), picture.layout().shiftY(plane))
                    .forEach((x, y) -> copy.plane(plane).set(x, y, samples[plane]));
        }
        return copy;
    }

    private Path at(String name) {
        return folder.resolve(name);
    }

    private void writeVideo(String name, int... blotSamples) throws IOException {
        Clips.write(
                at(name),
                "yuv420p",
                IntStream.range(0, FRAMES)
                        .mapToObj(frame -> painted(clean.get(frame), blot(frame), blotSamples))
                        .toList());
    }

    /** Words with a file extension or a slash are files in the folder. */
    private Run run(String line) {
        return Run.of(Stream.of(line.split(" "))
                .map(word -> word.matches("[^=]*(\\.[a-z0-9]{3}|/)") ? at(word) : word)
                .toArray());
    }

    private List<Picture> result(String line, String output) throws IOException {
        assertThat(run(line + " -q -y -o " + output)).isEqualTo(new Run(0, "", ""));
        return Clips.read(at(output));
    }

    @BeforeEach
    void writeInputs() throws IOException {
        clean = Footage.film(Footage.landscape(1), FRAMES, 2, Footage.YUV420, 64, 48);
        photo = Footage.film(Footage.landscape(2), 1, 1, RGB, 64, 48).get(0);
        writeVideo("in.mkv", 235);
        Stills.write(at("in.png"), "rgb24", photo);
        Stills.paint(at("one.png"), blot(0));
        for (int frame = 0; frame < FRAMES; frame++) {
            Stills.paint(at("masks/%07d.png".formatted(frame)), blot(frame));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"masks/", "masks/%07d.png", "masks.mkv"})
    void eachFrameGetsItsOwnMaskUnderAnyRangeAndThreadCount(String masks) throws IOException {
        Clips.write(
                at("masks.mkv"),
                "gray",
                Footage.film(
                        (x, y, t) -> blot(t).has((int) x, (int) y) ? 255 : 0, FRAMES, 0, PixelLayout.grey(8), 64, 48));
        List<Picture> damaged = Clips.read(at("in.mkv"));
        List<Picture> whole = result("inpaint in.mkv --threads 1 --mask " + masks, "out.mkv");
        for (int frame = 0; frame < FRAMES; frame++) {
            Footage.assertSameOutside(blot(frame), damaged.get(frame), whole.get(frame));
        }
        assertThat(Footage.gain(clean, damaged, whole)).isGreaterThan(15);
        List<Picture> part = result("inpaint in.mkv --threads 3 --frames 23-26 --mask " + masks, "out.mkv");
        assertThat(Footage.squaredError(part, whole.subList(23, 27))).isZero();
    }

    @Test
    void temporalFillTakesNothingFromUnderOtherFramesMasks() throws IOException {
        List<Picture> filled = result("inpaint in.mkv --method temporal --mask masks/", "out.mkv");
        assertThat(filled).hasSize(FRAMES);
        for (Picture picture : filled) {
            assertThat(Mask.where(FRAME, (x, y) -> picture.plane(0).get(x, y) > 220)
                            .area())
                    .isZero();
        }
    }

    @Test
    void restoreAddsTheMaskToWhatItDetectsAndInpaintDetectsNothing() throws IOException {
        Mask speck = Mask.where(FRAME, (x, y) -> Math.hypot(x - 40, y - 34) < 3);
        List<Picture> dusty = new ArrayList<>(clean);
        dusty.set(25, painted(clean.get(25), speck, 10));
        Clips.write(at("dusty.mkv"), "yuv420p", dusty);
        String options = " dusty.mkv --mask masks/ --frames 24-26 --json -y -o out.mkv";
        assertThat(run("restore" + options).out()).containsPattern("\"dust\":[1-9].*\"mask\":3");
        assertThat(run("inpaint" + options).out()).containsPattern("\"dust\":0.*\"mask\":3");
    }

    @Test
    void growingTakesInAFringe() throws IOException {
        Mask fringed = blot(0).grown(2, FRAME);
        Picture damaged = painted(photo, fringed, 255, 255, 255);
        Stills.write(at("in.png"), "rgb24", damaged);
        List<Picture> filled = result("inpaint in.png --mask one.png --set mask.grow=2", "out.png");
        Footage.assertSameOutside(fringed, damaged, filled.get(0));
        assertThat(Footage.gain(List.of(photo), List.of(damaged), filled)).isGreaterThan(15);
    }

    @Test
    void colourIsSelectedWithinItsTolerance() throws IOException {
        Picture damaged = painted(photo, blot(0), 230, 20, 20);
        Stills.write(at("in.png"), "rgb24", damaged);
        List<Picture> filled = result("inpaint in.png --set mask.colour=red", "out.png");
        Footage.assertSameOutside(blot(0), damaged, filled.get(0));
        assertThat(Footage.gain(List.of(photo), List.of(damaged), filled)).isGreaterThan(15);
        List<Picture> strict = result("inpaint in.png --set mask.colour=#FF0000 --set mask.tolerance=30", "out.png");
        assertThat(Footage.squaredError(strict, List.of(damaged))).isZero();
    }

    @Test
    void colourIsSelectedInLimitedRangeVideo() throws IOException {
        writeVideo("red.mkv", 81, 90, 240);
        List<Picture> filled = result("inpaint red.mkv --set mask.colour=red --set mask.grow=3", "out.mkv");
        assertThat(Footage.gain(clean, Clips.read(at("red.mkv")), filled)).isGreaterThan(12);
    }

    @Test
    void impulseNoiseIsFilledInEachPlaneAndEveryGoodSampleStays() throws IOException {
        Random random = new Random(1);
        Picture noisy = photo.copy();
        List<Mask> struck = Stream.generate(() -> Mask.where(FRAME, (x, y) -> random.nextDouble() < 0.8))
                .limit(3)
                .toList();
        for (int index = 0; index < 3; index++) {
            Plane plane = noisy.plane(index);
            struck.get(index).forEach((x, y) -> plane.set(x, y, random.nextBoolean() ? 255 : 0));
        }
        Stills.write(at("in.png"), "rgb24", noisy);
        List<Picture> filled = result("inpaint in.png --preset impulse-noise", "out.png");
        assertThat(Footage.gain(List.of(photo), List.of(noisy), filled)).isGreaterThan(20);
        for (int index = 0; index < 3; index++) {
            Footage.assertSameOutside(
                    struck.get(index),
                    new Picture(PixelLayout.grey(8), List.of(noisy.plane(index))),
                    new Picture(PixelLayout.grey(8), List.of(filled.get(0).plane(index))));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void levelsFollowLimitedRangeAndLetABlackFrameThrough(boolean eachPlane) throws IOException {
        Picture black = painted(clean.get(1), Mask.where(FRAME, (x, y) -> true), 16);
        List<Picture> damaged = List.of(painted(clean.get(0), blot(0), 235), black);
        Clips.write(at("in.mkv"), "yuv420p", damaged);
        List<Picture> filled = result(
                "inpaint in.mkv --preset impulse-noise --method auto --set mask.each-plane=" + eachPlane, "out.mkv");
        assertThat(Footage.gain(List.of(clean.get(0), black), damaged, filled)).isGreaterThan(10);
    }

    @Test
    void emptyMaskChangesNothing() throws IOException {
        Stills.paint(at("empty.png"), new Mask(FRAME));
        Run run = run("inpaint in.png --mask empty.png -q -o out.png");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("warning", "is empty");
        assertThat(Footage.squaredError(Clips.read(at("out.png")), List.of(photo)))
                .isZero();
    }

    @Test
    void masksThatCoverMostAreWarnedOfOnce() throws IOException {
        for (int frame = 2; frame < 5; frame++) {
            Stills.paint(at("masks/%07d.png".formatted(frame)), Mask.where(FRAME, (x, y) -> x >= 16));
        }
        Run run = run("inpaint in.mkv --mask masks/ --method telea -q -o out.mkv");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("frame 2", "75%", "may be inverted").hasLineCount(1);
    }

    @Test
    void tooFewMasksFailBeforeTheFirstFrameUnlessTheRangeEndsSooner() throws IOException {
        Files.delete(at("masks/0000029.png"));
        run("inpaint in.mkv --mask masks/ --method telea --threads 1 -o out.mkv")
                .assertFailed(1, "none for frame 29");
        assertThat(at("out.mkv")).doesNotExist();
        assertThat(result("inpaint in.mkv --mask masks/ --method telea --frames 0-28", "out.mkv"))
                .hasSize(29);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in.png --mask small.png -o out.png | 1 | small.png is 8x6, but the picture is 64x48
            in.mkv --mask small.png -o out.mkv | 1 | small.png is 8x6
            in.png --mask full.png -o out.png | 1 | covers the whole picture
            in.png --mask one.png --set mask.grow=99 -o out.png | 1 | lower mask.grow
            in.mkv --mask masks/ -o out.mkv | 1 | frame 20
            full.png --preset impulse-noise -o out.png | 1 | the selection covers the whole picture
            in.png --mask absent.png -o out.png | 1 | absent.png does not exist
            in.mkv --mask masks/%04d.png -o out.mkv | 1 | no file matches
            in.png --mask one.png --barriers small.png -o out.png | 1 | small.png is 8x6
            in.mkv --mask one.png --barriers masks/ -o out.mkv | 1 | not a single picture
            in.png --mask one.png -o small.png | 1 | pass -y
            in.mkv --mask one.png -o out.png | 2 | is a video
            in.png -o out.png | 2 | give --mask
            in.png --mask one.png -o out.xyz | 2 | .png, .jpg
            in.png --mask one.png --codec ffv1 -o out.png | 2 | a codec is for video
            in.png --set mask.colour=reddish -o out.png | 2 | is not a colour
            in.png --mask one.png -y -o in.png | 2 | same file as the input
            in.png --mask one.png -y -o masks/../one.png | 2 | same file as the mask
            in.png --mask masks/ -y -o masks/0000003.png | 2 | same file as the mask
            in.png --mask one.png --barriers full.png -y -o full.png | 2 | same file as the barriers
            """)
    void badInputIsOneLineAndLeavesNothing(String line, int status, String cause) throws IOException {
        Stills.paint(at("small.png"), new Mask(new Box(0, 0, 8, 6)));
        Stills.paint(at("full.png"), Mask.where(FRAME, (x, y) -> true));
        Stills.paint(at("masks/0000020.png"), Mask.where(FRAME, (x, y) -> true));
        String[] before = folder.toFile().list();
        run("inpaint -q " + line).assertFailed(status, cause);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    }
}
