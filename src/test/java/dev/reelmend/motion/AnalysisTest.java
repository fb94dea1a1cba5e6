package dev.reelmend.motion;

import static dev.reelmend.motion.Transition.CUT;
import static dev.reelmend.motion.Transition.NEXT;
import static dev.reelmend.motion.Transition.REPEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Picture;
import dev.reelmend.pipeline.Reels;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private static final Footage.Shot PAN = Footage.landscape(1).panned(3, -2);

    private static Neighbour next(List<Picture> frames) {
        return Reels.run(Analysis.NEIGHBOURHOOD, frames).get(0).neighbours().get(0);
    }

    @ParameterizedTest
    @CsvSource({"320, 240, 3, -2", "321, 239, -21, 14", "1300, 900, 38, 6"})
    void panIsFound(int width, int height, int dx, int dy) {
        Neighbour next = next(Footage.film(Footage.landscape(1).panned(dx, dy), 2, 2, Layout.grey(8), width, height));
        assertThat(next.shiftAt(width / 2, height / 2)).isEqualTo(new Shift(-dx, -dy));
        assertThat(next.usual().dx()).isEqualTo(-dx);
    }

    @Test
    void flickerIsMeasuredAndDoesNotMisleadMotion() {
        Neighbour next = next(Footage.film((x, y, frame) -> PAN.at(x, y, frame) * (frame == 0 ? 1 : 0.85), 2));
        assertThat(next.gain()).isCloseTo(1 / 0.85f, within(0.02f));
        assertThat(next.shiftAt(160, 120)).isEqualTo(new Shift(-3, 2));
    }

    @ParameterizedTest
    @CsvSource({"1, 8, 240", "3, 8, 240", "8, 8, 240", "3, 10, 240", "3, 8, 900"})
    void grainIsMeasured(float deviation, int depth, int size) {
        List<Picture> frames = Footage.film(PAN, 2, deviation, Layout.grey(depth), size, size);
        Grain grain = Reels.run(Analysis.NEIGHBOURHOOD, frames).get(0).grain();
        assertThat(grain.deviation(125 * Luma.LEVEL) / Luma.LEVEL).isCloseTo(deviation, within(0.15f * deviation));
        assertThat(grain.spread()).isCloseTo(0.25f, within(0.06f));
    }

    @Test
    void cutIsFoundAndNoNeighbourLiesBeyondIt() {
        List<Picture> frames =
                Footage.film((x, y, frame) -> (frame < 3 ? PAN : Footage.landscape(7)).at(x, y, frame), 6);
        assertThat(Reels.run(Analysis.TRANSITION, frames)).containsExactly(CUT, NEXT, NEXT, CUT, NEXT, NEXT);
        List<Neighbourhood> found = Reels.run(Analysis.NEIGHBOURHOOD, frames);
        assertThat(found.get(2).neighbours()).extracting(Neighbour::frame).containsExactly(1, 0);
        assertThat(found.get(3).neighbours()).extracting(Neighbour::frame).containsExactly(4, 5);
    }

    @Test
    void repeatWithCodingNoiseCountsOnceButAStillSceneIsNoRepeat() {
        List<Picture> frames = new ArrayList<>(Footage.film(Footage.landscape(1), 5));
        Picture again = frames.get(2).copy();
        Random random = new Random(1);
        for (int i = 0; i < again.plane(0).samples().length; i++) {
            again.plane(0).samples()[i] += (short) (random.nextInt(3) - 1);
        }
        frames.add(3, again);
        assertThat(Reels.run(Analysis.TRANSITION, frames)).containsExactly(CUT, NEXT, NEXT, REPEAT, NEXT, NEXT);
        Neighbourhood repeat = Reels.run(Analysis.NEIGHBOURHOOD, frames).get(3);
        assertThat(repeat.filmFrame()).isEqualTo(2);
        assertThat(repeat.neighbours()).extracting(Neighbour::frame).containsExactly(1, 4, 0, 5);
    }

    @Test
    void ringFindsAShiftToAFractionOfAPixel() {
        List<Picture> frames = Footage.film(Footage.landscape(1).panned(2.3, -1.6), 2, 0, Layout.grey(12), 80, 80);
        Box box = new Box(25, 25, 24, 24);
        Ring ring = new Ring(
                frames.get(0).plane(0),
                box,
                IntStream.range(0, 576).map(i -> 25 + i % 24).toArray(),
                IntStream.range(0, 576).map(i -> 25 + i / 24).toArray(),
                576);
        Ring.Match match = ring.find(frames.get(1).plane(0), List.of(Shift.NONE), 1);
        assertThat(match.dx()).isCloseTo(-2.3f, within(0.25f));
        assertThat(match.dy()).isCloseTo(1.6f, within(0.25f));
    }
}
