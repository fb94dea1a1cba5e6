package dev.reelmend.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFormat.Colour;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The pinned MSE, SSIM and plain ΔE are scikit-image's. The pinned S-CIELAB comes from NumPy, in double precision with
 * two-dimensional filters.
 */
class ScorerTest {
    private static final PixelLayout RGB = new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, false);
    private static final PixelLayout YUV444 = new PixelLayout(PixelLayout.Model.YUV, 8, 0, 0, false);
    private static final int LIMITED = 1;
    private static final int FULL = 2;
    private static final int BT709 = 1;
    private static final int BT601 = 6;

    private static final Picture PATTERN = drawn(RGB, 40, 30, (x, y, c) -> (3 * x * x + 5 * y * (c + 1) + x * y) % 256);
    private static final Picture NOISY =
            drawn(RGB, 40, 30, (x, y, c) -> PATTERN.plane(c).get(x, y) + (7 * x + 13 * y + 5 * c) % 31 - 15);

    private interface Samples {
        int at(int x, int y, int plane);
    }

    private static Picture drawn(PixelLayout layout, int width, int height, Samples samples) {
        Picture picture = Picture.blank(layout, width, height);
        for (int index = 0; index < layout.planes(); index++) {
            Plane plane = picture.plane(index);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    plane.set(x, y, layout.quantise(samples.at(x, y, index)));
                }
            }
        }
        return picture;
    }

    private static Picture flat(PixelLayout layout, int... samples) {
        return drawn(layout, 13, 7, (x, y, plane) -> samples[plane]);
    }

    private static ColourEncoding encoding(PixelLayout layout, Colour tags) {
        String name =
                switch (layout.model()) {
                    case GREY -> "gray";
                    case YUV -> "yuv444p";
                    case RGB -> "gbrp";
                };
        try {
            VideoFormat plain = Clips.format(name, 1, 1);
            ColourEncoding encoding = ColourEncoding.of(
                    new VideoFormat(1, 1, name, plain.rate(), plain.timeBase(), plain.aspect(), tags, 0));
            return new ColourEncoding(layout, encoding.colourSpace(), encoding.tagged(), encoding.siting());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Colour tags(int range, int matrix) {
        return new Colour(range, 2, 2, matrix, 0);
    }

    private static RegionScores scores(Picture reference, Picture result, Mask mask, double samplesPerDegree) {
        return new Scorer(
                        encoding(reference.layout(), Colour.UNTAGGED),
                        encoding(result.layout(), Colour.UNTAGGED),
                        samplesPerDegree)
                .score(reference, result, mask);
    }

    private static Score whole(Picture reference, Picture result) {
        return scores(reference, result, Mask.NONE, 23).whole();
    }

    private static Score whole(Picture reference, Colour referenceTags, Picture result, Colour resultTags) {
        return new Scorer(encoding(reference.layout(), referenceTags), encoding(result.layout(), resultTags), 23)
                .score(reference, result, Mask.NONE)
                .whole();
    }

    private static Score masked(Picture reference, Picture result, Box box) {
        return Objects.requireNonNull(
                scores(reference, result, Mask.where(box, (x, y) -> true), 23).masked());
    }

    @Test
    void wholeFrameAgreesWithIndependentTools() {
        Score score = whole(PATTERN, NOISY);
        assertThat(score.channels().get(0).mse().value()).isCloseTo(77.349167, within(1e-6));
        assertThat(score.channels().get(1).mse().value()).isCloseTo(78.075833, within(1e-6));
        assertThat(score.channels().get(2).mse().value()).isCloseTo(77.7425, within(1e-6));
        assertThat(score.pooled().psnr()).isCloseTo(29.225336, within(1e-6));
        assertThat(score.pooled().ssim().value()).isCloseTo(0.992880, within(2e-6));
        assertThat(score.scielab().value()).isCloseTo(1.42998, within(1e-3));
    }

    @Test
    void maskInACornerAgreesWithIndependentTools() {
        Score score = masked(PATTERN, NOISY, new Box(0, 0, 6, 9));
        assertThat(score.pixels()).isEqualTo(54);
        assertThat(score.pooled().mse().value()).isCloseTo(76.598765, within(1e-6));
        assertThat(score.pooled().ssim().value()).isCloseTo(0.958378, within(1e-5));
        assertThat(score.scielab().value()).isCloseTo(2.00616, within(1e-3));
    }

    @Test
    void fineNoiseShowsLessFromFurtherAway() {
        assertThat(scores(PATTERN, NOISY, Mask.NONE, 60).whole().scielab().value())
                .isCloseTo(0.57198, within(1e-3));
    }

    @Test
    void flatColoursDifferByTheirPlainCielabDistance() {
        assertThat(whole(flat(RGB, 200, 30, 60), flat(RGB, 40, 90, 220))
                        .scielab()
                        .value())
                .isCloseTo(104.61, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "3,2", "10,40", "40,10", "11,11"})
    void pictureSmallerThanTheWindowHasTheSsimOfItsLevels(int width, int height) {
        Score score = whole(
                drawn(PixelLayout.grey(8), width, height, (x, y, c) -> 100),
                drawn(PixelLayout.grey(8), width, height, (x, y, c) -> 50));
        double c1 = 2.55 * 2.55;
        assertThat(score.pooled().ssim().value())
                .isCloseTo((2 * 100 * 50 + c1) / (100 * 100 + 50 * 50 + c1), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"GREY,16,0,0", "YUV,8,1,1", "YUV,10,1,0", "YUV,8,2,2", "RGB,12,0,0"})
    void identicalPicturesScorePerfectly(PixelLayout.Model model, int depth, int shiftX, int shiftY) {
        Picture picture = Footage.random(new PixelLayout(model, depth, shiftX, shiftY, false), 21, 15, new Random(1));
        Score score = whole(picture, picture.copy());
        assertThat(score.pooled().psnr()).isInfinite();
        assertThat(score.pooled().ssim().value()).isEqualTo(1);
        assertThat(score.scielab().value()).isZero();
    }

    @Test
    void blackAgainstWhiteAtSixteenBitsDoesNotOverflow() {
        Score score = whole(flat(PixelLayout.grey(16), 0), flat(PixelLayout.grey(16), 65535));
        assertThat(score.pooled().psnr()).isZero();
        assertThat(score.scielab().value()).isCloseTo(100, within(0.01));
    }

    @Test
    void maskTakesEveryChromaSampleThatItTouches() {
        Picture result = flat(Footage.YUV420, 100, 128, 128);
        result.plane(1).set(1, 1, 138);
        Score score = masked(flat(Footage.YUV420, 100, 128, 128), result, new Box(3, 3, 2, 1));
        assertThat(score.channels().get(1).mse().value()).isEqualTo(50);
        assertThat(score.pooled().mse().value()).isEqualTo(100.0 / 6);
    }

    @Test
    void fullRangeDepthsMeetAtWhite() {
        PixelLayout deep = new PixelLayout(PixelLayout.Model.RGB, 16, 0, 0, true);
        Picture widened = drawn(
                deep, 40, 30, (x, y, c) -> c == 3 ? 0 : 257 * PATTERN.plane(c).get(x, y));
        assertThat(whole(PATTERN, widened).pooled().psnr()).isInfinite();
        assertThat(whole(widened, PATTERN).pooled().psnr()).isInfinite();
    }

    @Test
    void limitedRangeDepthsDifferByAShift() {
        Picture narrow = Footage.random(Footage.YUV420, 21, 15, new Random(2));
        PixelLayout deep = new PixelLayout(PixelLayout.Model.YUV, 10, 1, 1, false);
        Picture widened = drawn(deep, 21, 15, (x, y, c) -> 4 * narrow.plane(c).get(x, y));
        assertThat(whole(widened, narrow).pooled().psnr()).isInfinite();
    }

    /** Pure red, as each standard stores it. */
    @ParameterizedTest
    @CsvSource({"1,1,63,102,240", "1,6,81,90,240", "1,9,74,97,240", "2,5,76,85,255", "0,2,81,90,240"})
    void matrixAndRangeTagsDecideTheColour(int range, int matrix, int y, int cb, int cr) {
        Score score =
                whole(flat(Footage.YUV420, y, cb, cr), tags(range, matrix), flat(RGB, 255, 0, 0), Colour.UNTAGGED);
        assertThat(score.pooled().mse().value()).isZero();
        assertThat(score.scielab().value()).isLessThan(0.5);
    }

    @Test
    void sameSamplesUnderAnotherMatrixAreAnotherColour() {
        Picture red = flat(YUV444, 81, 90, 240);
        assertThat(whole(red, tags(LIMITED, BT601), red, tags(LIMITED, BT709))
                        .pooled()
                        .psnr())
                .isLessThan(30);
    }

    @Test
    void untaggedInputTakesTheMatrixOfTheOther() {
        Picture red = flat(YUV444, 63, 102, 240);
        assertThat(whole(red, tags(LIMITED, BT709), red, Colour.UNTAGGED)
                        .scielab()
                        .value())
                .isZero();
        assertThat(whole(red, Colour.UNTAGGED, red, tags(LIMITED, BT709))
                        .scielab()
                        .value())
                .isZero();
    }

    @Test
    void greyReferenceMeasuresLumaButScielabSeesACast() {
        Score score =
                whole(flat(PixelLayout.grey(8), 120), Colour.UNTAGGED, flat(YUV444, 120, 110, 140), tags(FULL, BT709));
        assertThat(score.channels()).hasSize(1);
        assertThat(score.pooled().psnr()).isInfinite();
        assertThat(score.scielab().value()).isGreaterThan(10);
    }

    /** Chroma rises by 4 a pixel both ways, so half a pixel of misplacement shows. */
    @ParameterizedTest
    @CsvSource({"0,0,2", "1,0,2", "2,2,2", "3,0,0"})
    void chromaIsResampledWhereItsSitingPutsIt(int siting, int offsetAcross, int offsetDown) {
        Picture full = drawn(YUV444, 20, 20, (x, y, c) -> 40 + 4 * (c == 1 ? x : y));
        Picture halved = drawn(
                Footage.YUV420,
                20,
                20,
                (x, y, c) -> c == 0 ? 40 + 4 * y : 40 + (c == 1 ? 8 * x + offsetAcross : 8 * y + offsetDown));
        ColourEncoding fullEncoding = encoding(YUV444, Colour.UNTAGGED);
        ColourEncoding halvedEncoding = encoding(Footage.YUV420, new Colour(0, 2, 2, 2, siting));
        Mask inside = Mask.where(new Box(4, 4, 12, 12), (x, y) -> true);
        RegionScores up = new Scorer(fullEncoding, halvedEncoding, 23).score(full, halved, inside);
        RegionScores down = new Scorer(halvedEncoding, fullEncoding, 23).score(halved, full, inside);
        assertThat(Objects.requireNonNull(up.masked()).pooled().mse().value()).isZero();
        assertThat(Objects.requireNonNull(down.masked()).pooled().mse().value()).isZero();
    }
}
