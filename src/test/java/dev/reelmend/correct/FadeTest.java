package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FadeTest {
    private static final PixelLayout RGB = new PixelLayout(PixelLayout.Model.RGB, 16, 0, 0, false);

    @TempDir
    Path folder;

    /** A scene with shadows and highlights, whose densities are multiplied by the shares. With no colour it is grey. */
    private static List<Picture> scene(int frames, double colour, double... shares) {
        return IntStream.range(0, frames)
                .mapToObj(frame -> {
                    Picture picture = Picture.blank(RGB, 160, 120);
                    for (int dye = 0; dye < 3; dye++) {
                        for (int y = 0; y < 120; y++) {
                            for (int x = 0; x < 160; x++) {
                                double grey = Math.max(
                                        0.05,
                                        Math.min(
                                                0.98, (Footage.landscape(1).at(3 * (x + frame), 3 * y, 0) - 70) / 110));
                                double density = -Math.log(grey)
                                        * (1
                                                + colour
                                                        * (Footage.landscape(10 + 3 * dye)
                                                                        .at(4 * (x + frame), 4 * y, 0)
                                                                - 125)
                                                        / 125);
                                picture.plane(dye).set(x, y, RGB.quantise((float)
                                        (65535 * Math.exp(-shares[dye] * density))));
                            }
                        }
                    }
                    return picture;
                })
                .toList();
    }

    private List<Picture> corrected(List<Picture> frames, String... settings) throws IOException {
        return Reels.corrected(folder, "gbrp16le", frames, "fade", settings);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.4, 1, 0.7", "6, 0.55, 0.95, 0.9", "6, 0.9, 1, 0.5"})
    void dyesComeBackAsFarAsTheStrengthSays(int frames, double red, double green, double blue) throws IOException {
        List<Picture> answer = scene(frames, 1, 1, 1, 1);
        List<Picture> faded = scene(frames, 1, red, green, blue);

        double full = Footage.gain(answer, faded, corrected(faded));

        assertThat(full).isGreaterThan(9);
        assertThat(Footage.gain(answer, faded, corrected(faded, "fade.strength=0.3")))
                .isBetween(1.5, full - 3);
    }

    @Test
    void unfadedAndBlackAndWhiteAndTintedFilmStayAsTheyAre() throws IOException {
        for (List<Picture> frames : List.of(
                scene(2, 1, 1, 1, 1),
                scene(2, 0, 0.5, 0.5, 0.5),
                scene(2, 0, 0.4, 1, 0.7),
                scene(2, 0, 0.6, 0.8, 1.3))) {
            assertThat(Footage.squaredError(frames, corrected(frames))).isZero();
        }
    }
}
