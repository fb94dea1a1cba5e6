package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FlickerTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(2.3, 0.4);
    private static final Box WHOLE = new Box(0, 0, 240, 160);
    private static final int FRAMES = 40;

    @TempDir
    Path folder;

    private List<Picture> corrected(List<Picture> frames, String... settings) throws IOException {
        return Reels.corrected(folder, "gray", frames, "flicker", settings);
    }

    static Stream<Named<Footage.Shot>> intentions() {
        return Stream.of(
                Named.of("a pan", PAN),
                Named.of(
                        "a cut",
                        (x, y, frame) -> frame < 20
                                ? PAN.at(x, y, frame)
                                : 0.6 * Footage.landscape(8).at(x, y, frame)),
                Named.of("a fade", (x, y, frame) -> PAN.at(x, y, frame) * Math.min(1, 1.4 - 0.025 * frame)),
                Named.of("a lamp that is lit", (x, y, frame) -> PAN.at(x, y, frame) * (frame < 20 ? 0.5 : 1.1)),
                Named.of(
                        "a bright thing that enters",
                        PAN.under((x, y, frame) -> Math.min(6 * frame - 100 - x, 50 - Math.abs(y - 80)), 200)));
    }

    @ParameterizedTest
    @MethodSource("intentions")
    void unevenFlickerGoesAndTheRestSurvives(Footage.Shot intended) throws IOException {
        List<Picture> answer = Reels.film(intended, FRAMES, 0);
        List<Picture> flickering = Reels.film(
                (x, y, frame) -> intended.at(x, y, frame)
                        * (1 + 0.03 * Reels.random(0, frame) + 0.03 * Reels.random(1, frame) * (x - 120) / 120),
                FRAMES,
                0);

        assertThat(Reels.difference(corrected(flickering), answer, WHOLE))
                .isLessThan(0.45 * Reels.difference(flickering, answer, WHOLE));
        assertThat(Reels.difference(corrected(answer), answer, WHOLE)).isLessThan(0.3);
    }

    @Test
    void flickerOfColourGoes() throws IOException {
        PixelLayout deep = new PixelLayout(PixelLayout.Model.YUV, 10, 1, 0, false);
        List<Picture> answer = Footage.film(PAN, FRAMES, 0, deep, 240, 160);
        List<Picture> flickering = answer.stream().map(Picture::copy).toList();
        for (int frame = 0; frame < FRAMES; frame++) {
            Arrays.fill(flickering.get(frame).plane(2).samples(), (short)
                    Math.round(4 * (140 + 3 * Reels.random(0, frame))));
        }

        assertThat(Footage.gain(answer, flickering, Reels.corrected(folder, "yuv422p10le", flickering, "flicker")))
                .isGreaterThan(9);
    }

    @Test
    void blackBarsDoNotBeginToFlicker() throws IOException {
        Footage.Shot flickering = (x, y, frame) -> PAN.at(x, y, frame) + 6 * Reels.random(0, frame);
        List<Picture> frames = Reels.film(flickering.under((x, y, frame) -> 24 - y, 0), FRAMES, 0);

        assertThat(Reels.difference(corrected(frames), frames, new Box(0, 0, 240, 23)))
                .isZero();
    }
}
