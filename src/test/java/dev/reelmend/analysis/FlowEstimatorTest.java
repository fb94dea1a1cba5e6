package dev.reelmend.analysis;

import static dev.reelmend.Footage.disc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.graph.InMemoryRun;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FlowEstimatorTest {
    private static List<Optional<FlowEstimator.Pair>> flows(Shot shot) {
        return InMemoryRun.run(InMemoryRun.ANALYSIS.flows(), Footage.film(shot, 3));
    }

    private static void assertMoves(Flow flow, int x, int y, double dx, double dy) {
        assertThat((double) flow.dx(flow.cellAt(x, y))).isCloseTo(dx, within(0.3));
        assertThat((double) flow.dy(flow.cellAt(x, y))).isCloseTo(dy, within(0.3));
    }

    @Test
    void panIsMeasuredToAFractionOfAPixelBothWaysAndOverTwoFrames() {
        List<Optional<FlowEstimator.Pair>> flows = flows(Footage.landscape(1).panned(2.5, -1.4));
        FlowEstimator.Pair first = flows.get(1).orElseThrow();
        assertMoves(first.forward().smooth(), 160, 120, -2.5, 1.4);
        assertMoves(first.backward().smooth(), 160, 120, 2.5, -1.4);
        assertMoves(
                first.forward()
                        .smooth()
                        .then(flows.get(2).orElseThrow().forward().smooth()),
                160,
                120,
                -5,
                2.8);
    }

    @Test
    void blotchDoesNotMisleadTheSmoothFlow() {
        Shot blotched = Footage.landscape(1)
                .panned(3, 0)
                .under((x, y, frame) -> frame == 0 ? disc(x - 168, y - 120, 12) : 0, 20);
        assertMoves(flows(blotched).get(1).orElseThrow().forward().smooth(), 168, 120, -3, 0);
    }
}
