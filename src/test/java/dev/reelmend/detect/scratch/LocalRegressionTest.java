package dev.reelmend.detect.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LocalRegressionTest {
    @Test
    void parabolaIsKeptToItsEndsAndAValueWithNoWeightIsReplaced() {
        float[] parabola = new float[30];
        float[] weights = new float[parabola.length];
        for (int i = 0; i < parabola.length; i++) {
            parabola[i] = 100 + 0.05f * (i - 8) * (i - 8);
            weights[i] = i == 12 ? 0 : 1;
        }
        float[] spoilt = parabola.clone();
        spoilt[12] += 9;
        assertThat(LocalRegression.smoothed(spoilt, weights, 5)).containsExactly(parabola, within(0.02f));
    }
}
