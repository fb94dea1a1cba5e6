package dev.reelmend.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.pipeline.RecordingProgress;
import dev.reelmend.pipeline.Restoration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A picture looks the same in every output, or a warning says why not. */
class ColourTest {
    private static final int[][] PATCHES = {
        {0, 0, 0},
        {255, 255, 255},
        {20, 20, 20},
        {230, 230, 230},
        {32, 192, 63},
        {200, 40, 60},
        {40, 60, 210},
        {128, 128, 128}
    };
    private static final int PATCH = 32;
    private static final int HEIGHT = 128;
    private static final List<String> OUTPUTS = List.of(
            "o.mkv",
            "o.mov ffv1",
            "o.mov prores",
            "o.mov dnxhr",
            "o.mkv dnxhr",
            "o.mp4",
            "o.mov hevc",
            "o.y4m",
            "%d.png",
            "%d.tif",
            "%d.dpx",
            "%d.jpg");

    /** The weights of red and blue in the standards, by FFmpeg's number for the matrix. Untagged SD video has those of BT.601. */
    private static final Map<Integer, double[]> WEIGHTS =
            Map.of(1, new double[] {0.2126, 0.0722}, 7, new double[] {0.212, 0.087}, 9, new double[] {0.2627, 0.0593});

    @TempDir
    Path folder;

    private final RecordingProgress heard = new RecordingProgress();

    private static double[] weights(VideoFormat format) {
        return WEIGHTS.getOrDefault(format.colour().matrix(), new double[] {0.299, 0.114});
    }

    /** The sample for black and the spans of luma and of chroma. */
    private static double[] scale(VideoFormat format) {
        PixelLayout layout = format.layout();
        boolean limited = layout.model() == PixelLayout.Model.YUV
                ? format.colour().range() != 2
                : layout.model() == PixelLayout.Model.GREY && format.colour().range() == 1;
        int level = layout.greyLevel();
        return limited
                ? new double[] {16 * level, 219 * level, 224 * level}
                : new double[] {0, layout.maxSample(), layout.maxSample()};
    }

    private static Picture painted(VideoFormat format, IntBinaryOperator patchAt) {
        PixelLayout layout = format.layout();
        double[] k = weights(format);
        double[] scale = scale(format);
        Picture picture = Picture.blank(layout, format.width(), format.height());
        for (int index = 0; index < layout.planes(); index++) {
            Plane plane = picture.plane(index);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    int[] rgb = PATCHES[patchAt.applyAsInt(x << layout.shiftX(index), y)];
                    double luma = k[0] * rgb[0] + (1 - k[0] - k[1]) * rgb[1] + k[1] * rgb[2];
                    double sample = layout.isChroma(index)
                            ? 128 * layout.greyLevel()
                                    + scale[2] * (rgb[index == 1 ? 2 : 0] - luma) / (510 * (1 - k[2 - index]))
                            : scale[0] + scale[1] * (layout.model() == PixelLayout.Model.RGB ? rgb[index] : luma) / 255;
                    plane.set(x, y, layout.quantise((float) sample));
                }
            }
        }
        return picture;
    }

    /** The colour that a player shows, by the standards' formulas and the file's tags. */
    private static double[] shown(VideoFormat format, Picture picture, int x, int y) {
        PixelLayout layout = format.layout();
        double[] k = weights(format);
        double[] scale = scale(format);
        double[] samples = IntStream.range(0, 3)
                .map(plane -> Math.min(plane, layout.colourPlanes() - 1))
                .mapToDouble(plane -> picture.plane(plane)
                        .get(x >> layout.shiftX(plane), layout.shiftY(plane) == 0 ? y : y / 4 * 2 + y % 2))
                .toArray();
        if (layout.model() != PixelLayout.Model.YUV) {
            return Arrays.stream(samples)
                    .map(sample -> 255 * (sample - scale[0]) / scale[1])
                    .toArray();
        }
        double luma = 255 * (samples[0] - scale[0]) / scale[1];
        double blue = luma + 510 * (1 - k[1]) * (samples[1] - 128 * layout.greyLevel()) / scale[2];
        double red = luma + 510 * (1 - k[0]) * (samples[2] - 128 * layout.greyLevel()) / scale[2];
        return new double[] {red, (luma - k[0] * red - k[1] * blue) / (1 - k[0] - k[1]), blue};
    }

    private static VideoFormat format(String pixels, int range, int transfer, int matrix, int fieldOrder)
            throws IOException {
        VideoFormat plain = Clips.format(pixels, PATCH * PATCHES.length, HEIGHT);
        return new VideoFormat(
                plain.width(),
                HEIGHT,
                pixels,
                plain.rate(),
                plain.timeBase(),
                plain.aspect(),
                new VideoFormat.Colour(range, 2, transfer, matrix, 0),
                fieldOrder);
    }

    private Path write(VideoFormat format, Picture picture) throws IOException {
        Clips.write(folder.resolve("in.mkv"), format, List.of(picture));
        return folder.resolve("in.mkv");
    }

    private Path copy(Path input, String output) throws IOException {
        String[] words = output.split(" ", -1);
        Restoration run = Restoration.of(input, folder.resolve(words[0]))
                .set("detect", "none")
                .threads(1)
                .overwrite(true)
                .progress(heard);
        heard.warnings.clear();
        (words.length > 1 ? run.codec(words[1]) : run).run();
        return folder.resolve(words[0].replace("%d", "0"));
    }

    /** Ranges are 1 for limited and 2 for full. Matrices are 1 for BT.709, 2 for none, 5 for BT.601, 7 for 240M and 9 for BT.2020. */
    static Stream<Arguments> inputs() {
        Stream<Arguments> yuv = Stream.of("yuv420p", "yuv422p10le", "yuv444p16le")
                .flatMap(pixels -> Stream.of(1, 2)
                        .flatMap(range -> Stream.of(1, 2, 5, 7, 9).map(matrix -> Arguments.of(pixels, range, matrix))));
        Stream<Arguments> grey = Stream.of("gray", "gray10le", "gray16le")
                .flatMap(pixels -> Stream.of(0, 1, 2).map(range -> Arguments.of(pixels, range, 2)));
        return Stream.of(yuv, grey, Stream.of(Arguments.of("bgr0", 2, 0), Arguments.of("gbrp12le", 2, 0)))
                .flatMap(each -> each);
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void everyOutputShowsTheInputsColours(String pixels, int range, int matrix) throws IOException {
        VideoFormat format = format(pixels, range, 2, matrix, 0);
        Picture picture = painted(format, (x, y) -> x / PATCH);
        Path input = write(format, picture);

        for (String output : OUTPUTS) {
            Path file = copy(input, output);
            VideoFormat stored = Clips.formatOf(file);
            Picture result = Clips.read(file).get(0);
            boolean excused =
                    heard.warnings.stream().anyMatch(warning -> warning.contains("Y4M cannot hold the colour tags"));
            for (int x = PATCH / 2; x < picture.width(); x += PATCH) {
                if (!excused || x < 4 * PATCH) {
                    assertThat(shown(stored, result, x, HEIGHT / 2))
                            .as("%s at %d", output, x)
                            .containsExactly(shown(format, picture, x, HEIGHT / 2), within(4.0));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d.png", "o.mov prores", "o.mov dnxhr"})
    void eachFieldKeepsItsOwnColour(String output) throws IOException {
        VideoFormat format = format("yuv420p", 1, 2, 5, 2);
        Picture picture = painted(format, (x, y) -> 5 + y % 2);

        Path file = copy(write(format, picture), output);

        for (int y = 60; y < 64; y++) {
            assertThat(shown(Clips.formatOf(file), Clips.read(file).get(0), 99, y))
                    .containsExactly(shown(format, picture, 99, y), within(6.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 6", "2, 6", "8, 2"})
    void dpxIsLabelledByTheTransfer(int transfer, byte label) throws IOException {
        VideoFormat format = format("yuv420p", 1, transfer, 1, 0);

        assertThat(Files.readAllBytes(copy(write(format, painted(format, (x, y) -> 4)), "%d.dpx"))[801])
                .isEqualTo(label);
    }

    @Test
    void logarithmicTransferIsWritten() throws IOException {
        VideoFormat format = format("yuv420p", 1, 9, 1, 0);

        assertThat(Clips.formatOf(copy(write(format, painted(format, (x, y) -> 4)), "o.mov"))
                        .colour()
                        .transfer())
                .isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 8, %d.png, ycgco",
        "2, 8, o.mov dnxhr, ycgco",
        "16, 9, %d.tif, smpte2084",
        "1, 1, %d.exr, linear light"
    })
    void whatCannotLookTheSameIsWarnedOf(int transfer, int matrix, String output, String cause) throws IOException {
        VideoFormat format = format("yuv420p", 1, transfer, matrix, 0);

        copy(write(format, painted(format, (x, y) -> 4)), output);

        assertThat(heard.warnings).anyMatch(warning -> warning.contains(cause));
    }

    @Test
    void webmKeepsItsAlpha() throws IOException {
        Path input =
                new Recordings("libvpx-vp9", 0.08).picture(48, 32, "yuva420p").write(folder.resolve("in.webm"));

        assertThat(Clips.read(copy(input, "o.mkv")).get(0).plane(3).get(9, 9)).isBetween(40, 210);
    }

    @ParameterizedTest
    @CsvSource({"aspect, 2/1, pixel aspect", "flags, +ildct, interlacing"})
    void changeInMidStreamIsWarnedOf(String option, String value, String property) throws IOException {
        Path input = new Recordings("mpeg2video", 0.4).write(folder.resolve("a.m2v"));
        Path other =
                new Recordings("mpeg2video", 0.4).options(Map.of(option, value)).write(folder.resolve("b.m2v"));
        Files.write(input, Files.readAllBytes(other), StandardOpenOption.APPEND);

        copy(input, "o.mkv");

        assertThat(heard.warnings)
                .filteredOn(warning -> warning.contains("changes its " + property))
                .hasSize(1);
    }
}
