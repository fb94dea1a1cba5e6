package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.reelmend.Footage;
import dev.reelmend.media.Clips;
import dev.reelmend.media.MaskWriter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final int WIDTH = 32;
    private static final int HEIGHT = 24;

    @TempDir
    Path folder;

    /** One flat grey frame for each level. */
    private Path clip(String name, int... levels) throws IOException {
        List<Picture> frames = IntStream.of(levels)
                .mapToObj(level -> {
                    Picture picture = Picture.blank(PixelLayout.grey(8), WIDTH, HEIGHT);
                    Arrays.fill(picture.plane(0).samples(), (short) level);
                    return picture;
                })
                .toList();
        return Clips.write(folder.resolve(name), "gray", frames);
    }

    /** One mask for each area: that many pixels of the top row. */
    private Path masks(int... areas) throws IOException {
        Path masks = folder.resolve("masks");
        try (MaskWriter writer = MaskWriter.open(masks, Clips.format("gray", WIDTH, HEIGHT))) {
            for (int frame = 0; frame < areas.length; frame++) {
                writer.write(frame, Mask.where(new Box(0, 0, areas[frame], 1), (x, y) -> true));
            }
        }
        return masks;
    }

    /** Every value by its JSON pointer. The parser is strict: it refuses NaN and Infinity. */
    private static Map<String, String> parsed(String text) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                }
            }
        }
        return values;
    }

    @Test
    void tableIsAlignedAndTheSameInAnyLocale() throws IOException {
        Path reference = clip("a.mkv", 0, 0);
        Path result = clip("b.mkv", 0, 255);
        Path masks = masks(0, 4);
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(Run.of("compare", reference, result, "--mask", masks)
                            .out()
                            .lines())
                    .containsExactly(
                            "  frame  region      MSE Y  PSNR dB      SSIM  S-CIELAB",
                            "      0   whole      0.000      inf   1.00000     0.000",
                            "      0    mask          -        -         -         -",
                            "      1   whole  65025.000     0.00   0.00010   100.000",
                            "      1    mask  65025.000     0.00   0.00010   100.000",
                            "  total   whole  32512.500     3.01   0.50005    50.000",
                            "  total    mask  65025.000     0.00   0.00010   100.000");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void totalWeighsEachMaskByItsAreaAndSkipsEmptyOnes() throws IOException {
        Run run = Run.of(
                "compare", clip("a.mkv", 50, 50, 50), clip("b.mkv", 52, 90, 54), "--mask", masks(3, 0, 1), "--json");
        assertThat(parsed(run.out()))
                .containsEntry("/version", "1")
                .containsEntry("/frames/0/mask/channels/Y/mse", "4.0")
                .containsEntry("/frames/1/mask", "null")
                .containsEntry("/frames/2/frame", "2")
                .containsEntry("/total/frames", "3")
                .containsEntry("/total/whole/mse", "540.0")
                .containsEntry("/total/mask/pixels", "4")
                .containsEntry("/total/mask/mse", "7.0");
    }

    @Test
    void infinitePsnrIsNullInJson() throws IOException {
        Path clip = clip("a.mkv", 50);
        assertThat(parsed(Run.of("compare", clip, clip, "--json").out()))
                .containsEntry("/converted", "false")
                .containsEntry("/total/whole/psnr", "null")
                .containsEntry("/total/whole/ssim", "1.0")
                .containsEntry("/total/mask", "null");
    }

    @Test
    void onePictureMasksEveryFrame() throws IOException {
        Path mask = masks(5).resolve(MaskWriter.name(0));
        Run run = Run.of("compare", clip("a.mkv", 1, 2, 3), clip("b.mkv", 3, 2, 1), "--mask", mask, "--json");
        assertThat(parsed(run.out())).containsEntry("/total/mask/pixels", "15");
    }

    @Test
    void clipIsCloseToItsProRes() throws IOException {
        List<Picture> frames = Footage.film(Footage.landscape(1), 2, 2, Footage.YUV420, 64, 48);
        Path reference = Clips.write(folder.resolve("a.mkv"), "yuv420p", frames);
        Path result = Clips.write(folder.resolve("b.mov"), "yuv420p", frames);
        Map<String, String> values =
                parsed(Run.of("compare", reference, result, "--json").out());
        assertThat(values).containsEntry("/converted", "true").containsEntry("/result/pixelFormat", "yuv422p10le");
        assertThat(Double.valueOf(values.get("/total/whole/mse"))).isLessThan(1);
    }

    @Test
    void untaggedYuvAgainstRgbGetsAWarning() throws IOException {
        PixelLayout rgb = new PixelLayout(PixelLayout.Model.RGB, 10, 0, 0, false);
        Path a = Clips.write(folder.resolve("a.mkv"), "gbrp10le", List.of(Picture.blank(rgb, WIDTH, HEIGHT)));
        Path b = Clips.write(folder.resolve("b.mkv"), "yuv420p", List.of(Picture.blank(Footage.YUV420, WIDTH, HEIGHT)));
        assertThat(Run.of("compare", a, b, "-q").err()).contains("b.mkv has no usable colour matrix tag");
        assertThat(Run.of("compare", b, b, "-q").err()).isEmpty();
    }

    @Test
    void differentLengthsFailAndLeaveTheJsonUnclosed() throws IOException {
        Path shorter = clip("a.mkv", 1, 2);
        Path longer = clip("b.mkv", 1, 2, 3, 4, 5);
        Run run = Run.of("compare", shorter, longer, "--json", "-q");
        run.assertFailed(1, "a.mkv has 2 frames but " + longer + " has 5");
        assertThatIOException().isThrownBy(() -> parsed(run.out()));
        Run.of("compare", longer, shorter, "-q").assertFailed(1, "b.mkv has 5 frames but " + shorter + " has 2");
    }

    @Test
    void differentSizesFailBeforeAnyOutput() throws IOException {
        Path other = Clips.write(folder.resolve("b.mkv"), "gray", List.of(Picture.blank(PixelLayout.grey(8), 32, 20)));
        Run run = Run.of("compare", clip("a.mkv", 1), other);
        run.assertFailed(1, "a.mkv is 32x24 but " + other + " is 32x20");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void tooFewMasksFail() throws IOException {
        Path clip = clip("a.mkv", 1, 2, 3);
        Run.of("compare", clip, clip, "--mask", masks(1, 1), "-q").assertFailed(1, "masks");
    }

    @Test
    void senselessRequestsAreWrongUsage() {
        Run.of("compare", "a", "b", "--samples-per-degree", "0").assertFailed(2, "out of range");
        Run.of("compare", "a", "b", "--samples-per-degree", "NaN").assertFailed(2, "out of range");
        Run.of("compare", "-", "-").assertFailed(2, "standard input");
    }

    @Test
    void outputThatCannotBeWrittenFails() throws IOException {
        String clip = clip("a.mkv", 1).toString();
        PrintWriter closed = new PrintWriter(Writer.nullWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.run(closed, new PrintWriter(err, true), "compare", clip, clip))
                .isEqualTo(1);
        assertThat(err.toString()).contains("cannot write to standard output");
    }
}
