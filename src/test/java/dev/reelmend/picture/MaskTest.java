package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MaskTest {
    private static final Box FRAME = new Box(0, 0, 37, 23);

    private static Mask random(long seed, double fraction) {
        Random random = new Random(seed);
        return Mask.where(new Box(3, 2, 34, 17), (x, y) -> random.nextDouble() < fraction);
    }

    @Test
    void growingAddsExactlyThePixelsWithinTheRadius() {
        for (int seed = 0; seed < 40; seed++) {
            Mask mask = random(seed, seed % 2 == 0 ? 0.02 : 0.6);
            double radius = seed / 9.0;
            Mask expected = Mask.where(FRAME, (x, y) -> mask.count((u, v) -> Math.hypot(u - x, v - y) <= radius) > 0);
            assertThat(mask.grown(radius, FRAME).window(FRAME)).isEqualTo(expected.window(FRAME));
        }
    }

    private static Set<List<Integer>> pixels(Mask mask) {
        Set<List<Integer>> pixels = new HashSet<>();
        mask.forEach((x, y) -> pixels.add(List.of(x, y)));
        return pixels;
    }

    private static Box anyBox(Random random) {
        return new Box(random.nextInt(200) - 130, random.nextInt(9) - 4, random.nextInt(200), random.nextInt(9));
    }

    @Test
    void masksCombineAsSetsDoWhereverTheirBoxesLie() {
        Random random = new Random(4);
        for (int round = 0; round < 200; round++) {
            Mask one = Mask.where(anyBox(random), (x, y) -> random.nextInt(3) > 0);
            Mask other = Mask.where(anyBox(random), (x, y) -> random.nextInt(40) == 0);
            Box window = anyBox(random);
            double radius = random.nextInt(8) == 0 ? 70 : 4 * random.nextDouble();
            Set<List<Integer>> sparse = pixels(other);
            Box all = new Box(-140, -9, 420, 30);

            assertThat(pixels(one.with(other)))
                    .isEqualTo(pixels(Mask.where(all, (x, y) -> one.has(x, y) || other.has(x, y))));
            assertThat(pixels(one.without(other)))
                    .isEqualTo(pixels(Mask.where(all, (x, y) -> one.has(x, y) && !other.has(x, y))));
            assertThat(one.overlap(other)).isEqualTo(one.count(other::has));
            assertThat(pixels(one.within(window))).isEqualTo(pixels(Mask.where(window, one::has)));
            assertThat(one.within(window).area()).isEqualTo(one.count(window::contains));
            Mask near = Mask.where(
                    window,
                    (x, y) -> sparse.stream().anyMatch(at -> Math.hypot(at.get(0) - x, at.get(1) - y) <= radius));
            assertThat(pixels(other.grown(radius, window))).isEqualTo(pixels(near));
            assertThat(other.grown(radius, window).area()).isEqualTo(near.area());
        }
    }

    @Test
    void partsCoverTheMaskAndDoNotTouch() {
        Mask mask = random(1, 0.25);
        List<Mask> parts = mask.parts();
        assertThat(parts).hasSizeGreaterThan(5);
        assertThat(parts.stream().mapToInt(Mask::area).sum()).isEqualTo(mask.area());
        for (Mask part : parts) {
            assertThat(part.grown(1.5, FRAME).count(mask::has)).isEqualTo(part.area());
        }
    }

    @Test
    void lastPixelOfAnOddFrameHasAChromaSample() {
        Mask corner = Mask.where(FRAME, (x, y) -> x == 36 && y == 22).subsampled(1, 1);
        assertThat(corner.box()).isEqualTo(new Box(0, 0, 19, 12));
        assertThat(corner.has(18, 11)).isTrue();
    }

    @Test
    void partsAreExactlyWhatTouches() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            Mask mask = Mask.where(FRAME, (x, y) -> random.nextInt(5) < 2);
            List<Mask> parts = mask.parts();
            assertThat(parts.stream().mapToInt(Mask::area).sum()).isEqualTo(mask.area());
            for (Mask part : parts) {
                assertThat(part.grown(1.5, FRAME).count(mask::has)).isEqualTo(part.area());
                Mask reached = Mask.where(
                        FRAME,
                        (x, y) -> y == part.box().y() && part.has(x, y) && part.count((u, v) -> v == y && u < x) == 0);
                for (int before = 0; before < reached.area(); ) {
                    before = reached.area();
                    reached = reached.grown(1.5, FRAME).filtered(part::has);
                }
                assertThat(reached.area()).isEqualTo(part.area());
            }
        }
    }

    @Test
    void quantilesAreThoseOfTheSortedValues() {
        Random random = new Random(2);
        for (int count = 1; count < 80; count++) {
            float[] values = new float[count];
            for (int i = 0; i < count; i++) {
                values[i] = random.nextInt(count) - 9;
            }
            float[] sorted = values.clone();
            Arrays.sort(sorted);
            double fraction = random.nextDouble();
            assertThat(Quantiles.of(values, count, fraction)).isEqualTo(sorted[(int) (fraction * count)]);
        }
    }

    @Test
    void sparseWideMaskGivesExactlyItsPixels() {
        Random random = new Random(2);
        Box wide = new Box(0, 0, 1111, 60);
        Mask mask = Mask.where(wide, (x, y) -> random.nextInt(700) == 0);
        Mask visited = new Mask(wide);
        mask.forEach(visited::add);

        assertThat(visited.area()).isEqualTo(mask.area()).isEqualTo(visited.count(mask::has));
    }

    @Test
    void changedPixelsAreThoseThatDifferInAnyPlane() {
        Random random = new Random(3);
        Picture a = Picture.blank(new PixelLayout(PixelLayout.Model.YUV, 16, 1, 1, false), 99, 71);
        Picture b = a.copy();
        for (Plane plane : b.planes()) {
            Mask.where(plane.bounds(), (x, y) -> random.nextInt(5) == 0).forEach((x, y) -> plane.set(x, y, 0x8000));
        }
        Mask where = Mask.where(a.bounds(), (x, y) -> random.nextInt(9) > 0);

        assertThat(a.differences(b, where))
                .isEqualTo(where.count((x, y) -> b.plane(0).get(x, y)
                                + b.plane(1).get(x / 2, y / 2)
                                + b.plane(2).get(x / 2, y / 2)
                        > 0));
    }
}
