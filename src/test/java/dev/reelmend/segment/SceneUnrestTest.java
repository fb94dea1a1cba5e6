package dev.reelmend.segment;

import static dev.reelmend.Footage.disc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.picture.Box;
import org.junit.jupiter.api.Test;

class SceneUnrestTest {
    private static float disagreementAround(Footage.Shot opacity) {
        return FeatureSourceTest.read(
                        Footage.landscape(1).panned(2, 0).under(opacity, 250),
                        5,
                        (planes, owner) -> planes.active().unrest().disagreement(new Box(90, 40, 120, 120)))
                .orElseThrow();
    }

    @Test
    void thingThatChangesShapeAsItPassesShowsAndABlotchDoesNot() {
        float passing =
                disagreementAround((x, y, frame) -> disc((x - 150 - 30 * (frame - 2)) / (1 + frame % 3), y - 100, 5));
        float blotch = disagreementAround((x, y, frame) -> frame == 2 ? disc(x - 150, y - 100, 8) : 0);
        assertThat(passing).isGreaterThan(10 * blotch + 100_000);
    }
}
