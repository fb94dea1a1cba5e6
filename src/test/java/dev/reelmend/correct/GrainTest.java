package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrainTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(1.6, 0.4);
    private static final int FRAMES = 11;

    @TempDir
    Path folder;

    private List<Picture> corrected(List<Picture> frames, String... settings) throws IOException {
        return Reels.corrected(folder, "gray", frames, "grain", settings);
    }

    @Test
    void grainGoesAsFarAsTheStrengthSays() throws IOException {
        List<Picture> answer = Reels.film(PAN, FRAMES, 0);
        List<Picture> grainy = Reels.film(PAN, FRAMES, 7);

        assertThat(Footage.gain(answer, grainy, corrected(grainy))).isGreaterThan(7);
        assertThat(Footage.gain(answer, grainy, corrected(grainy, "grain.strength=0.5")))
                .isBetween(3.0, 5.5);
        assertThat(Footage.squaredError(grainy, corrected(grainy, "grain.strength=0")))
                .isZero();
    }

    @Test
    void footageWithoutGrainIsLeftNearlyAlone() throws IOException {
        List<Picture> clean = Reels.film(PAN, FRAMES, 0);

        assertThat(Reels.difference(corrected(clean), clean, clean.get(0).bounds()))
                .isLessThan(0.5);
    }

    @Test
    void fastBallStaysAndLeavesNoGhost() throws IOException {
        Footage.Shot thrown = PAN.under((x, y, frame) -> Footage.disc(x - 20 * frame - 20, y - 80, 4), 225);
        List<Picture> answer = Reels.film(thrown, FRAMES, 0).subList(5, 6);

        List<Picture> result = corrected(Reels.film(thrown, FRAMES, 6)).subList(5, 6);

        for (int x : new int[] {100, 120, 140}) {
            assertThat(Reels.difference(result, answer, new Box(x - 4, 76, 9, 9)))
                    .isLessThan(7);
        }
    }

    @Test
    void grainInColourGoesAndASinglePictureIsSmoothedAlone() throws IOException {
        List<Picture> answer = Footage.film(PAN, 1, 0, Footage.YUV420, 240, 160);
        Picture grainy = answer.get(0).copy();
        Plane blue = grainy.plane(1);
        Mask.where(blue.bounds(), (x, y) -> true)
                .forEach((x, y) -> blue.set(x, y, Math.round(blue.get(x, y) + 5 * PositionalRandom.normal(3, x, y))));

        Plane result = Reels.corrected(folder, "yuv420p", List.of(grainy), "grain")
                .get(0)
                .plane(1);

        assertThat(Mask.where(
                                result.bounds(),
                                (x, y) -> Math.abs(result.get(x, y)
                                                - answer.get(0).plane(1).get(x, y))
                                        > 4)
                        .area())
                .isLessThan(result.bounds().area() / 20);
    }
}
