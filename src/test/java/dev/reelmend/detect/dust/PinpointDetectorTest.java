package dev.reelmend.detect.dust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.PixelLayout;
import java.util.List;
import org.junit.jupiter.api.Test;

class PinpointDetectorTest {
    private static final int SIDE = 1700;

    private static boolean isIn(double x, double y, int left, int top) {
        return x >= left && x < left + 2 && y >= top && y < top + 2;
    }

    @Test
    void speckOfTwoPixelsIsTakenAtFullSizeAndADriftingStarIsLeft() {
        Shot sky = (x, y, frame) -> (frame == 1 && isIn(x, y, 301, 501)) || isIn(x, y, 900 + 5 * frame, 700)
                ? 220
                : 90 + x / 40 + 20 * Math.sin(y / 90);
        Detector.Steps steps = Detector.all(InMemoryRun.ANALYSIS, List.of(new PinpointDetector(1)));

        List<List<Verdict>> verdicts =
                InMemoryRun.run(steps.verdicts(), Footage.film(sky, 3, 2, PixelLayout.grey(8), SIDE, SIDE));

        assertThat(verdicts.get(1)).map(Verdict::taken).containsExactly(true, false);
        assertThat(verdicts.get(1).get(0).box()).isEqualTo(new Box(301, 501, 2, 2));
        assertThat(verdicts.get(0)).map(Verdict::taken).containsExactly(false);
    }
}
