package dev.reelmend.segment;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DamageNetworkTest {
    private static final Shot PAN = Footage.landscape(1).panned(2.4, 0.7);
    private static final Box FRAME = new Box(0, 0, Footage.WIDTH, Footage.HEIGHT);

    private static DamageMap mapOf(Shot shot) {
        return FeatureSourceTest.read(
                        shot, 11, (planes, owner) -> DamageNetwork.shipped().apply(planes, FRAME, owner))
                .orElseThrow();
    }

    @Test
    void opaqueSpeckIsOutlinedAndHidden() {
        DamageMap map = mapOf(PAN.under((x, y, frame) -> frame == 5 ? disc(x - 150, y - 100, 4) : 0, 10));
        Mask marked = map.above(0);
        assertThat(marked.count((x, y) -> disc(x - 150, y - 100, 3) > 0))
                .isEqualTo(Mask.where(FRAME, (x, y) -> disc(x - 150, y - 100, 3) > 0)
                        .area());
        assertThat(marked.count((x, y) -> disc(x - 150, y - 100, 7) < 0)).isLessThan(10);
        assertThat(map.hidden(150, 100)).isPositive();
    }

    @Test
    void faintLineIsAScratchWhoseErrorIsEstimated() {
        DamageMap map = mapOf((x, y, frame) -> PAN.at(x, y, frame) + (frame == 5 ? 25 * line(x - 150, 2) : 0));
        assertThat(IntStream.range(40, 200)
                        .mapToDouble(y -> map.error(150, y))
                        .average()
                        .orElseThrow())
                .isCloseTo(25, within(4.0));
        assertThat(map.hidden(150, 100)).isNegative();
        assertThat(map.kind(150, 100, DamageMap.KINDS.indexOf(Defect.Kind.SCRATCH)))
                .isGreaterThan(0.5f);
    }

    @Test
    void layerGivesTheSameForOneInputAsForMany() {
        int inputs = 3;
        int outputs = 48;
        float[] weights = new float[inputs * outputs];
        float[] biases = new float[outputs];
        float[] expected = new float[outputs];
        for (int k = 0; k < outputs; k++) {
            weights[k] = k;
            weights[2 * outputs + k] = -1;
            biases[k] = 1;
            expected[k] = Math.max(0, 2 * k - 7 + 1);
        }
        NetworkLayer layer = NetworkLayer.byInput(weights, biases);
        assertThat(layer.of(new float[] {2, 5, 7}, NetworkLayer.Activation.RECTIFIED))
                .isEqualTo(expected);

        float[] many = new float[4 * outputs];
        layer.apply(new float[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 5, 7}, 4, NetworkLayer.Activation.RECTIFIED, many);
        assertThat(Arrays.copyOfRange(many, 3 * outputs, many.length)).isEqualTo(expected);
    }
}
