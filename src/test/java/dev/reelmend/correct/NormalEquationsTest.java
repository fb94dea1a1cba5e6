package dev.reelmend.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormalEquationsTest {
    private static final int UNKNOWNS = 12;
    private static final double[] BEND = {1, -2, 1};

    private static NormalEquations measured(Random random) {
        NormalEquations equations = new NormalEquations(UNKNOWNS, 2);
        for (int i = 0; i < UNKNOWNS; i++) {
            equations.add(i, 3 + 2 * i, 0.1 + random.nextDouble());
        }
        return equations;
    }

    @Test
    void straightLineSurvivesAnyPenaltyOnBends() {
        NormalEquations equations = measured(new Random(1));
        equations.addRuns(BEND, new Random(2).doubles(UNKNOWNS - 2, 1, 99).toArray());

        assertThat(equations.solve())
                .containsExactly(
                        IntStream.range(0, UNKNOWNS).mapToDouble(i -> 3 + 2 * i).toArray(), within(1e-9));
    }

    @Test
    void variancesAreTheDiagonalOfTheInverseHoweverTheEquationsWereAdded() {
        double[] weights = new Random(2).doubles(UNKNOWNS - 2, 1, 99).toArray();
        NormalEquations together = measured(new Random(1));
        together.addRuns(BEND, weights);
        NormalEquations singly = measured(new Random(1));
        for (int i = 0; i < weights.length; i++) {
            singly.add(new int[] {i, i + 1, i + 2}, BEND, 0, weights[i]);
        }

        assertThat(together.variances())
                .containsExactly(
                        IntStream.range(0, UNKNOWNS)
                                .mapToDouble(i -> singly.covariances(i)[i])
                                .toArray(),
                        within(1e-9));
    }
}
