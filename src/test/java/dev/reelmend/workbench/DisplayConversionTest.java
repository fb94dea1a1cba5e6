package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Picture;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DisplayConversionTest {
    private static int[] shown(Picture picture, VideoFormat format, ViewingCurve curve) {
        byte[] rgb = new byte[3 * picture.width()];
        new DisplayConversion(format, curve).row(picture, 0, 0, picture.width(), rgb, 0);
        return IntStream.range(0, rgb.length).map(i -> rgb[i] & 0xFF).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"yuv444p", "yuv444p12le", "gbrp", "gbrp16le", "gray", "gray10le"})
    void withoutACurveTheColoursAreThoseOfTheFormat(String pixelFormat) throws IOException {
        VideoFormat format = Clips.format(pixelFormat, 200, 1);
        Picture picture = Footage.random(format.layout(), 200, 1, new Random(1));
        Picture rgb = format.colourSpace().rgb(picture);
        int[] shown = shown(picture, format, ViewingCurve.PLAIN);

        for (int i = 0; i < shown.length; i++) {
            assertThat(255.0 * rgb.plane(i % 3).get(i / 3, 0) / rgb.layout().maxSample())
                    .isCloseTo(shown[i], within(1.01));
        }
    }

    /** The signals are those for black, for 18% of diffuse white, and for that white. */
    @ParameterizedTest
    @CsvSource({"PQ, 0.0, 0.41, 0.58", "HLG, 0.0, 0.44, 0.75", "LOG, 0.093, 0.457, 0.67", "LINEAR, 0.0, 0.18, 1.0"})
    void aCurveShowsBlackGreyAndWhiteAndKeepsHighlightsApart(
            ViewingCurve curve, double black, double grey, double white) throws IOException {
        VideoFormat format = Clips.format("gbrp16le", 4, 1);
        Picture picture = Picture.blank(format.layout(), 4, 1);
        double[] signals = {black, grey, white, 1};
        picture.planes()
                .forEach(plane -> IntStream.range(0, 4).forEach(x -> plane.set(x, 0, (int) (0xFFFF * signals[x]))));
        int[] shown = shown(picture, format, curve);

        assertThat(shown[0]).isLessThan(3);
        assertThat(shown[3]).isCloseTo(118, within(10));
        assertThat(shown[6]).isBetween(225, 235);
        assertThat(shown[9] > shown[6] + 10).isEqualTo(white < 1);
    }

    @Test
    void theTagsChooseTheCurve() throws IOException {
        try (VideoReader hdr = VideoReader.open(new MediaPath(Clips.sample("hdr.mp4")), 1);
                VideoReader plain = VideoReader.open(new MediaPath(Clips.sample("ntsc.dv")), 1)) {
            assertThat(ViewingCurve.suiting(hdr)).isEqualTo(ViewingCurve.PQ);
            assertThat(ViewingCurve.suiting(plain)).isEqualTo(ViewingCurve.PLAIN);
        }
    }

    @Test
    void aShrunkenFrameHoldsTheMeansOfItsSquares() throws IOException {
        VideoFormat format = Clips.format("gbrp", 3, 3);
        Picture picture = Picture.blank(format.layout(), 3, 3);
        IntStream.range(0, 9).forEach(i -> picture.plane(1).set(i % 3, i / 3, 10 * i));
        byte[] message = new FrameMessage(new DisplayConversion(format, ViewingCurve.PLAIN), 2)
                .of(Json.object(), picture, List.of(picture.bounds()), picture.bounds());

        assertThat(message).endsWith(0, 20, 0, 0, 35, 0, 0, 65, 0, 0, 80, 0);
    }
}
