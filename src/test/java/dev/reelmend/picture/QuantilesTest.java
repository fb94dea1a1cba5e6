package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void equalsWhatSortingGivesAndLeavesTheValuesAlone() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            float[] values = new float[1 + random.nextInt(90)];
            int spread = 1 + random.nextInt(200);
            for (int i = 0; i < values.length; i++) {
                values[i] = random.nextInt(30) == 0 ? Float.NEGATIVE_INFINITY : (random.nextInt(spread) - 40) / 3f;
            }
            float[] before = values.clone();
            int count = 1 + random.nextInt(values.length);
            float[] sorted = Arrays.copyOf(values, count);
            Arrays.sort(sorted);
            double fraction = random.nextDouble();
            assertThat(Quantiles.of(values, count, fraction)).isEqualTo(sorted[(int) (fraction * count)]);
            assertThat(Quantiles.medianOfFew(values, count)).isEqualTo(sorted[count / 2]);
            assertThat(values).isEqualTo(before);
        }
    }
}
