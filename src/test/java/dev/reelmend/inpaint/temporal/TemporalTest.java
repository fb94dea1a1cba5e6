package dev.reelmend.inpaint.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.spatial.Telea;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TemporalTest {
    private static final Box HOLE = new Box(150, 100, 20, 20);
    private static final Telea TELEA = new Telea(4, false);

    /** Paints the hole black in the given frames, repairs them, and returns the middle frame of five. */
    private static Picture repaired(List<Picture> clean, Inpainter method, Integer... damagedFrames) {
        Mask hole = Mask.where(HOLE, (x, y) -> true);
        List<Picture> frames = clean.stream().map(Picture::copy).toList();
        for (int frame : damagedFrames) {
            hole.forEach((x, y) -> {
                frames.get(frame).plane(0).set(x, y, 0);
                frames.get(frame).plane(1).set(x / 2, y / 2, 0);
            });
        }
        Step<List<Defect>> listed = new Step<>(
                "listed",
                List.of(),
                (reel, frame) -> List.of(damagedFrames).contains(frame)
                        ? List.of(new Defect(Defect.Kind.DUST, hole, 1, null))
                        : List.of());
        return InMemoryRun.run(Repair.of(InMemoryRun.ANALYSIS, listed, method, true, Mask.NONE), frames)
                .get(2)
                .picture();
    }

    /** The root mean square in the hole, colour included. */
    private static double error(List<Picture> clean, Inpainter method, Integer... damagedFrames) {
        return Math.sqrt(Footage.squaredError(List.of(repaired(clean, method, damagedFrames)), List.of(clean.get(2)))
                / HOLE.area());
    }

    @Test
    void realPictureIsBroughtInAlongAPanAndThroughFlicker() {
        Footage.Shot pan = Footage.landscape(1).panned(3.4, 1.5);
        List<Picture> clean = Footage.film((x, y, frame) -> pan.at(x, y, frame) * (frame == 2 ? 1.1 : 1), 5);
        assertThat(error(clean, new TemporalInpainter(TELEA, TELEA, 0, false, 4), 2))
                .isLessThan(3);
        assertThat(error(clean, new TemporalInpainter(TELEA, TELEA, 0, true, 4), 2))
                .isLessThan(3);
        assertThat(error(clean, TELEA, 2)).isGreaterThan(4);
    }

    @Test
    void damageInTheReferenceFramesIsNotCopied() {
        assertThat(error(
                        Footage.film(Footage.landscape(1), 5),
                        new TemporalInpainter(TELEA, TELEA, 0, false, 4),
                        1,
                        2,
                        3))
                .isLessThan(3);
    }

    @Test
    void holeThatNoFrameShowsIsFilledFromItsEdge() {
        List<Picture> clean = Footage.film(Footage.landscape(1), 5);
        assertThat(error(clean, new TemporalInpainter(TELEA, TELEA, 0, false, 4), 0, 1, 2, 3, 4))
                .isCloseTo(error(clean, TELEA, 2), within(1.0));
    }

    @Test
    void autoDiscountsReferenceFramesThatShowSomethingElse() {
        Footage.Shot scene = Footage.landscape(1);
        Footage.Shot passing = (x, y, frame) -> Math.hypot(x - 160, y - 110) > 70
                ? scene.at(x, y, frame)
                : frame == 2 ? 120 : 120 + 50 * Math.sin(x / 2 + frame) * Math.sin(y / 2);
        List<Picture> clean = Footage.film(passing, 5);
        assertThat(error(clean, new TemporalInpainter(TELEA, TELEA, 0, true, 4), 2))
                .isLessThan(4);
        assertThat(error(clean, new TemporalInpainter(TELEA, TELEA, 0, false, 4), 2))
                .isGreaterThan(8);
    }

    @Test
    void fillIsAsGrainyAsTheFilm() {
        List<Picture> clean = Footage.film((x, y, frame) -> 120, 5, 5, Footage.YUV420, 320, 240);
        float[] fill = repaired(clean, new TemporalInpainter(TELEA, TELEA, 1, true, 4), 2)
                .plane(0)
                .window(HOLE);
        double variance = IntStream.range(0, fill.length)
                .mapToDouble(i -> Math.pow(fill[i] - 120, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance)).isCloseTo(5, within(1.0));
    }
}
