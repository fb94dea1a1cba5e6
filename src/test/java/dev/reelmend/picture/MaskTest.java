package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaskTest {
    private static final Box FRAME = new Box(0, 0, 37, 23);

    private static Mask random(long seed, double share) {
        Random random = new Random(seed);
        return Mask.where(new Box(3, 2, 34, 17), (x, y) -> random.nextDouble() < share);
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
    void distancesAreCloseToStraightLines() {
        int[] distance = Distances.from(Mask.where(FRAME, (x, y) -> x == 20 && y == 9), FRAME);
        for (int i = 0; i < distance.length; i++) {
            int row = i / FRAME.width();
            double straight = Math.hypot(i % FRAME.width() - 20, row - 9);
            assertThat(distance[i] / (double) Distances.PIXEL).isCloseTo(straight, within(0.08 * straight));
        }
    }
}
