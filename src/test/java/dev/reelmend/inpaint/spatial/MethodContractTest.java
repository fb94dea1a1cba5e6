package dev.reelmend.inpaint.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method owes its caller, on a short pan, so that the temporal ones have frames to draw on. */
@ParameterizedClass
@MethodSource("dev.reelmend.preset.StepFactory#methodNames")
class MethodContractTest {
    private static final Box FRAME = new Box(0, 0, 121, 99);

    /** On every corner and border, a whole row, a lone pixel, and a block too wide for any window to span. */
    private static final Mask HOLES = Mask.where(FRAME, (x, y) -> {
        boolean side = x < 4 || x >= FRAME.width() - 3;
        boolean end = y < 3 || y >= FRAME.height() - 5;
        return (side && end)
                || (side && Math.abs(y - 40) < 4)
                || (end && Math.abs(x - 30) < 6)
                || y == 15
                || (x == 11 && y == 60)
                || new Box(50, 30, 52, 48).contains(x, y);
    });

    private static final List<PixelLayout> LAYOUTS = List.of(
            PixelLayout.grey(16),
            new PixelLayout(PixelLayout.Model.YUV, 10, 1, 1, false),
            new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, true));

    private final Preset preset;

    MethodContractTest(String method) {
        preset = PresetFile.load("film").with("detect", "none").with("method", method);
    }

    private List<Picture> filled(List<Picture> frames, Mask holes, int threads) {
        Step<List<Defect>> marked = new Step<>("marked", List.of(), (reel, frame) -> List.of(Defect.marked(holes)));
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            return InMemoryRun.run(
                            StepFactory.repair(
                                    InMemoryRun.ANALYSIS, preset, StepFactory.method(preset), marked, Mask.NONE),
                            frames,
                            holes,
                            pool)
                    .stream()
                    .map(Repair.Result::picture)
                    .toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static List<Picture> pan(PixelLayout layout) {
        return Footage.film(Footage.landscape(1).panned(2.3, 0.6), 3, 2, layout, FRAME.width(), FRAME.height());
    }

    private static Picture scribbled(Picture picture, long seed) {
        Picture result = picture.copy();
        PixelLayout layout = picture.layout();
        Random random = new Random(seed);
        for (int index = 0; index < layout.colourPlanes(); index++) {
            Plane plane = result.plane(index);
            HOLES.subsampled(layout.shiftX(index), layout.shiftY(index))
                    .forEach((x, y) -> plane.set(x, y, random.nextInt(layout.maxSample() + 1)));
        }
        return result;
    }

    @Test
    void onlyTheMaskChangesWhateverLayUnderItAndOnAnyThreadCount() {
        for (PixelLayout layout : LAYOUTS) {
            List<Picture> clean = pan(layout);
            List<Picture> fromClean = filled(clean, HOLES, 1);
            List<Picture> fromScribbled =
                    filled(clean.stream().map(frame -> scribbled(frame, 5)).toList(), HOLES, 3);

            assertThat(Footage.squaredError(fromClean, fromScribbled))
                    .as("%s", layout)
                    .isZero();
            Footage.assertSameOutside(HOLES, clean.get(1), fromScribbled.get(1));
        }
    }

    @Test
    void aMethodOnItsOwnIgnoresWhatIsInTheHoles() {
        Picture clean = pan(LAYOUTS.get(1)).get(0);
        List<Picture> results = new ArrayList<>();
        for (Picture input : List.of(clean, scribbled(clean, 6))) {
            Picture result = input.copy();
            StepFactory.method(preset).fill(InpaintRequest.still(input, HOLES), result);
            results.add(result);
        }
        assertThat(Footage.squaredError(results.subList(0, 1), results.subList(1, 2)))
                .isZero();
    }

    /** A NaN would come out as 0, and an overflow at the other end of the scale. */
    @Test
    void flatPictureStaysFlatToOneLevelAtSixteenBits() {
        for (int[] colour : new int[][] {{65535, 65535, 65535}, {1234, 40001, 65534}}) {
            Picture flat = Picture.blank(
                    new PixelLayout(PixelLayout.Model.RGB, 16, 0, 0, false), FRAME.width(), FRAME.height());
            for (int plane = 0; plane < 3; plane++) {
                Arrays.fill(flat.plane(plane).samples(), (short) colour[plane]);
            }
            Picture result = filled(List.of(scribbled(flat, 7)), HOLES, 1).get(0);
            for (int index = 0; index < 3; index++) {
                Plane plane = result.plane(index);
                int level = colour[index];
                assertThat(HOLES.count((x, y) -> Math.abs(plane.get(x, y) - level) > 1))
                        .isZero();
            }
        }
    }

    /**
     * Every method fills a pan over random pixels of two levels. A NaN would be stored as 0, and a diverging value at
     * one end of the scale, so the levels leave room on both sides. A spatial method is also run at full contrast, on
     * floats, where no rounding can hide either fault.
     */
    @Test
    void harshestContrastGivesNoNaN() {
        Footage.Shot noise = (x, y, frame) -> PositionalRandom.normal(8, (int) x + 2 * frame, (int) y) > 0 ? 160 : 96;
        PixelLayout layout = PixelLayout.grey(16);
        List<Picture> frames = Footage.film(noise, 3, 0, layout, FRAME.width(), FRAME.height());
        List<Picture> results =
                filled(frames.stream().map(frame -> scribbled(frame, 8)).toList(), HOLES, 1);
        assertThat(results)
                .hasSize(3)
                .allSatisfy(result -> assertThat(
                                HOLES.count((x, y) -> result.plane(0).get(x, y) == 0
                                        || result.plane(0).get(x, y) == layout.maxSample()))
                        .as("samples at either end of the scale")
                        .isZero());

        if (StepFactory.method(preset) instanceof SpatialMethod method) {
            Random random = new Random(8);
            boolean[] unknown = HOLES.window(FRAME);
            float[] plane = new float[FRAME.area()];
            for (int i = 0; i < plane.length; i++) {
                plane[i] = unknown[i] ? 0 : random.nextInt(2);
            }
            method.fill(WorkingCrop.of(FRAME.width(), new float[][] {plane}, unknown));
            assertThat(IntStream.range(0, plane.length).mapToDouble(i -> plane[i]))
                    .allMatch(value -> Math.abs(value) < 20);
        }
    }

    @Test
    void oneKnownPixelIsEnough() {
        for (Box frame : List.of(new Box(0, 0, 2, 1), new Box(0, 0, 1, 7), new Box(0, 0, 45, 40))) {
            Picture picture = Picture.blank(PixelLayout.grey(8), frame.width(), frame.height());
            picture.plane(0).set(0, 0, 99);
            Picture result = filled(List.of(picture), Mask.where(frame, (x, y) -> x + y > 0), 1)
                    .get(0);
            assertThat(result.plane(0).samples()).containsOnly((short) 99);
        }
    }
}
