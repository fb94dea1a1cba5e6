package dev.reelmend.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseMapTest {
    /** Gives arrays as a pool does, with something in them. */
    private static final PlaneAllocator USED = new PlaneAllocator() {
        @Override
        public short[] take(int length) {
            return new short[length];
        }

        @Override
        public float[] takeFloats(int length) {
            float[] values = new float[length];
            Arrays.fill(values, 77);
            return values;
        }
    };

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "3, 1, 1", "3, 2, 1", "3, 1, 2", "4, 2, 1", "6, 4, 1"})
    void convolutionIsTheSumOverItsWindowWithZerosOutside(int side, int step, int dilation) {
        Random random = new Random(1);
        DenseMap input = new DenseMap(12, 8, 3, USED);
        Mask.where(new Box(0, 0, 12, 8), (x, y) -> true)
                .forEach((x, y) -> IntStream.range(0, 3)
                        .forEach(channel -> input.values()[input.index(x, y) + channel] = random.nextInt(9)));
        float[] weights = new float[side * side * 3 * 16];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = random.nextInt(9) - 4;
        }

        DenseMap output = input.convolved(
                NetworkLayer.byInput(weights, new float[16]), step, dilation, NetworkLayer.Activation.LINEAR);

        int early = side == 1 ? 0 : dilation;
        Mask.where(new Box(0, 0, 12 / step, 8 / step), (x, y) -> true).forEach((x, y) -> {
            float sum = 0;
            for (int tap = 0; tap < side * side * 3; tap++) {
                int u = step * x - early + dilation * (tap / 3 % side);
                int v = step * y - early + dilation * (tap / 3 / side);
                sum += new Box(0, 0, 12, 8).contains(u, v) ? weights[16 * tap + 5] * input.get(u, v, tap % 3) : 0;
            }
            assertThat(output.get(x, y, 5)).isEqualTo(sum);
        });
    }
}
