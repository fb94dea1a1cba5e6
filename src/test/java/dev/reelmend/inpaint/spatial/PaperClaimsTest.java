package dev.reelmend.inpaint.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.analysis.GrainModel;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PositionalRandom;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.StepFactory;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What each paper says its method can do, and what the method that it improves on cannot. Errors are in 8-bit levels. */
class PaperClaimsTest {
    private static final Box FRAME = new Box(0, 0, 160, 120);

    private static Inpainter method(String name, String... settings) {
        Preset preset = PresetFile.load("film").with("method", name);
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            preset = preset.with(name + "." + setting.substring(0, equals), setting.substring(equals + 1));
        }
        return StepFactory.method(preset);
    }

    private static Picture drawn(Footage.Shot shot) {
        return Footage.film(shot, 1, 0, PixelLayout.grey(8), FRAME.width(), FRAME.height())
                .get(0);
    }

    private static Footage.Shot shape(Footage.Shot opacity) {
        Footage.Shot ground = (x, y, frame) -> 40;
        return ground.under(opacity, 220);
    }

    private static Mask block(int x, int y, int width, int height) {
        return Mask.where(FRAME, new Box(x, y, width, height)::contains);
    }

    private static Picture filled(Inpainter method, Picture picture, Mask holes, Mask barriers) {
        Picture result = picture.copy();
        method.fill(
                new InpaintRequest(
                        new InpaintRequest.MaskedFrame(picture, holes), List.of(), GrainModel.UNKNOWN, barriers, 0),
                result);
        return result;
    }

    private static double error(Inpainter method, Picture picture, Mask holes) {
        return difference(filled(method, picture, holes, Mask.NONE), picture, holes);
    }

    private static double difference(Picture a, Picture b, Mask holes) {
        return Math.sqrt(Footage.squaredError(List.of(a), List.of(b)) / holes.area());
    }

    @Test
    void barriersKeepAnEdgeSharp() {
        Picture edge = drawn(shape((x, y, frame) -> x - 79));
        Mask hole = block(60, 50, 40, 16);
        Inpainter plain = method("diffusion", "auto-barriers=false");

        assertThat(error(plain, edge, hole)).isGreaterThan(25);
        Picture barred = filled(plain, edge, hole, block(79, 0, 2, 120));
        assertThat(difference(barred, edge, hole)).isLessThan(8);
        assertThat(error(method("diffusion"), edge, hole)).isLessThan(8);
    }

    @Test
    void diffusionSettlesOnTheSamePictureWithEitherKernelAndFromAnyStart() {
        Picture ramp = drawn((x, y, frame) -> 20 + x + y / 2);
        Mask hole = block(60, 40, 40, 40);

        assertThat(error(method("diffusion"), ramp, hole)).isLessThan(1);
        assertThat(error(method("diffusion", "kernel=even", "coarse-to-fine=false"), ramp, hole))
                .isLessThan(1);
        assertThat(error(method("diffusion", "iterations=5", "coarse-to-fine=false"), ramp, hole))
                .isGreaterThan(4);
    }

    @Test
    void teleaContinuesARamp() {
        Picture ramp = drawn((x, y, frame) -> Math.min(250, 2 * x));
        assertThat(error(method("telea"), ramp, block(30, 50, 60, 6))).isLessThan(1);
        assertThat(error(method("telea", "second-pass=true"), ramp, block(30, 50, 60, 6)))
                .isLessThan(1);
    }

    /** Bornemann and März, figure 8. */
    @Test
    void coherenceClosesTheSlantedEdgeThatTeleaBends() {
        double slope = Math.tan(Math.toRadians(18.2));
        Picture edge = drawn(shape((x, y, frame) -> 0.5 + y - 59.5 - slope * (x - 79.5)));
        Mask hole = block(35, 40, 90, 40);
        Picture closed =
                filled(method("coherence", "radius=6", "sharpness=100", "direction=18.2"), edge, hole, Mask.NONE);
        Picture bent = filled(method("telea", "radius=6"), edge, hole, Mask.NONE);

        assertThat(furthestStray(closed, hole, slope)).isLessThan(2);
        assertThat(furthestStray(bent, hole, slope)).isGreaterThan(6);
    }

    /** With the settings of their figure 11. */
    @Test
    void coherenceFindsTheEdgesDirectionByItself() {
        double slope = Math.tan(Math.toRadians(18.2));
        Picture edge = drawn(shape((x, y, frame) -> 0.5 + y - 59.5 - slope * (x - 79.5)));
        Mask hole = block(65, 40, 30, 40);
        Inpainter wide = method("coherence", "radius=6", "sharpness=125", "smoothing=12", "integration=18");
        assertThat(furthestStray(filled(wide, edge, hole, Mask.NONE), hole, slope))
                .isLessThan(2);
        assertThat(furthestStray(filled(method("telea", "radius=6"), edge, hole, Mask.NONE), hole, slope))
                .isGreaterThan(3);
    }

    /** How far from the true edge a pixel has the other side's colour. */
    private static double furthestStray(Picture result, Mask hole, double slope) {
        double[] furthest = {0};
        hole.forEach((x, y) -> {
            double below = y - 59.5 - slope * (x - 79.5);
            if (below > 0 != result.plane(0).get(x, y) > 130) {
                furthest[0] = Math.max(furthest[0], Math.abs(below));
            }
        });
        return furthest[0];
    }

    @Test
    void coherenceStaysWithinTheRangeOfWhatIsKnown() {
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            Picture noise = drawn((x, y, frame) -> PositionalRandom.normal(2, (int) x / 3, (int) y / 2) > 0 ? 90 : 160);
            Mask hole = block(random.nextInt(140), random.nextInt(100), 5 + random.nextInt(40), 5 + random.nextInt(40));
            Plane result = filled(method("coherence", "sharpness=" + 100 * round), noise, hole, Mask.NONE)
                    .plane(0);
            assertThat(hole.count((x, y) -> result.get(x, y) < 90 || result.get(x, y) > 160))
                    .isZero();
        }
    }

    @Test
    void coherenceRecoversAPictureFromEightyPercentImpulseNoise() {
        Picture scene = drawn(Footage.landscape(3).under((x, y, frame) -> Footage.disc(x - 80, y - 60, 30), 230));
        Random random = new Random(2);
        Mask struck = Mask.where(FRAME, (x, y) -> random.nextInt(5) > 0);

        assertThat(error(method("coherence", "smoothing=1", "integration=2"), scene, struck))
                .isLessThan(9);
    }

    private static final Mask RING = Mask.where(FRAME, (x, y) -> Math.abs(Math.hypot(x - 80, y - 60) - 35) < 3);
    private static final Picture LINES =
            drawn(shape((x, y, frame) -> 5 - Math.min(Math.abs(x - 80), Math.abs(y - 60))));

    @Test
    void bertalmioContinuesLinesThroughARingShapedHole() {
        double smooth = error(method("diffusion", "auto-barriers=false"), LINES, RING);
        Picture result = filled(method("bertalmio", "rounds=300"), LINES, RING, Mask.NONE);

        assertThat(difference(result, LINES, RING)).isLessThan(smooth / 2);
        assertThat(List.of(result.plane(0).get(115, 60), result.plane(0).get(80, 25)))
                .allMatch(level -> level > 200);
    }

    @Test
    void bertalmioReachesTheSameResultFromDifferentStarts() {
        boolean[] unknown = RING.window(FRAME);
        Random random = new Random(3);
        float[][] results = new float[2][];
        for (int start = 0; start < 2; start++) {
            float[] plane = LINES.plane(0).window(FRAME);
            for (int i = 0; i < plane.length; i++) {
                plane[i] = !unknown[i] ? plane[i] / 255 : start == 0 ? 0.5f : random.nextFloat();
            }
            new Bertalmio(2000, 15, 2, 0.1, false)
                    .evolve(WorkingCrop.of(FRAME.width(), new float[][] {plane}, unknown));
            results[start] = plane;
        }
        double squares = IntStream.range(0, FRAME.area())
                .mapToDouble(i -> Math.pow(results[0][i] - results[1][i], 2))
                .sum();
        assertThat(255 * Math.sqrt(squares / RING.area())).isLessThan(3);
    }

    @Test
    void navierStokesCarriesLinesFurtherThanDiffusion() {
        assertThat(error(method("navier-stokes"), LINES, RING))
                .isLessThan(0.8 * error(method("diffusion", "auto-barriers=false"), LINES, RING));
    }

    @Test
    void cddJoinsABarThatTvLeavesBroken() {
        Picture bar = drawn(shape((x, y, frame) -> 3.5 - Math.abs(y - 59.5)));
        Mask gap = block(75, 45, 10, 30);

        assertThat(filled(method("tv", "iterations=1000"), bar, gap, Mask.NONE)
                        .plane(0)
                        .get(80, 60))
                .isLessThan(80);
        assertThat(filled(method("cdd", "steps=3000"), bar, gap, Mask.NONE)
                        .plane(0)
                        .get(80, 60))
                .isGreaterThan(180);
    }

    @Test
    void spectralAndPatchRestoreTextureThatTeleaCannot() {
        Picture weave = drawn((x, y, frame) -> 128 + 50 * Math.sin(x * 0.8 + y * 0.3) + 30 * Math.sin(y * 0.9));
        Mask stroke = block(30, 56, 100, 8);
        Mask blotch = block(60, 40, 36, 36);

        assertThat(error(method("telea"), weave, stroke)).isGreaterThan(30);
        assertThat(error(method("spectral"), weave, stroke)).isLessThan(12);
        assertThat(error(method("patch"), weave, blotch)).isLessThan(20);
        assertThat(error(method("auto"), weave, blotch)).isLessThan(20);
    }
}
