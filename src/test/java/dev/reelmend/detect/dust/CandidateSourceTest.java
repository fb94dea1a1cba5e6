package dev.reelmend.detect.dust;

import static dev.reelmend.Footage.disc;
import static dev.reelmend.Footage.line;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.Footage.Shot;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.graph.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The stages between the network and the defects: grouping, features and the classifiers. */
class CandidateSourceTest {
    private static final Shot PAN = Footage.landscape(1).panned(2.4, 0.7);
    private static final Shot SPECK = PAN.under((x, y, frame) -> frame == 3 ? disc(x - 150, y - 100, 3) : 0, 245);

    private static List<Candidate> candidates(Shot shot) {
        Step<CandidateSource.Found> found = CandidateSource.step(
                InMemoryRun.ANALYSIS,
                Detector.all(InMemoryRun.ANALYSIS, List.of()).defects());
        return InMemoryRun.run(CandidateSource.counted(InMemoryRun.ANALYSIS, found), Footage.film(shot, 7))
                .get(3)
                .candidates();
    }

    private static FeatureVector featuresAtTheSpot(Shot shot) {
        return candidates(shot).stream()
                .filter(each -> each.shape().has(150, 100))
                .findFirst()
                .orElseThrow()
                .features();
    }

    @Test
    void separateSpecksAreSeparateCandidatesFromLeftToRight() {
        List<Candidate> candidates =
                candidates(SPECK.under((x, y, frame) -> frame == 3 ? disc(x - 60, y - 180, 5) : 0, 10));
        assertThat(candidates)
                .map(each -> List.of(Math.round(each.x()), Math.round(each.y()), each.sign()))
                .containsExactly(List.of(60, 180, -1), List.of(150, 100, 1));
    }

    @Test
    void brightAndDarkBlotchesThatTouchAreJudgedApart() {
        Shot touching = PAN.under((x, y, frame) -> frame == 3 ? disc(x - 150, y - 100, 6) : 0, 245)
                .under((x, y, frame) -> frame == 3 ? disc(x - 161, y - 100, 6) : 0, 10);
        assertThat(candidates(touching))
                .filteredOn(each -> each.shape().area() > 60)
                .map(Candidate::sign)
                .containsExactly(1, -1);
    }

    @Test
    void ballHasATrajectoryAndAMatchAndASpeckHasNeither() {
        FeatureVector speck = featuresAtTheSpot(SPECK);
        FeatureVector ball = featuresAtTheSpot(PAN.under(
                (x, y, frame) -> disc(x - 150 - 19 * (frame - 3), y - 100 + 11 * (frame - 3), 3), 245));

        assertThat(speck.get(CandidateFeature.TRAJECTORY)).isZero();
        assertThat(ball.get(CandidateFeature.TRAJECTORY)).isGreaterThan(0.6f);
        assertThat(ball.get(CandidateFeature.BEST_MATCH)).isLessThan(speck.get(CandidateFeature.BEST_MATCH) / 2);
        for (CandidateClassifier classifier : List.of(CandidateClassifier.first(), CandidateClassifier.second())) {
            assertThat(classifier.logOdds(speck)).isPositive();
            assertThat(classifier.logOdds(ball)).isNegative();
        }
        assertThat(CandidateClassifier.second().contributions(ball).get(CandidateFeature.Topic.MOVING))
                .isNegative();
    }

    @Test
    void softSpeckSlopesOnBeyondItsOutlineAndIsLessOpaque() {
        FeatureVector hard = featuresAtTheSpot(SPECK);
        FeatureVector soft = featuresAtTheSpot(PAN.under(
                (x, y, frame) -> frame == 3 ? 0.4 * line(Math.hypot(x - 150, y - 100), 8) : 0, 245));
        assertThat(soft.get(CandidateFeature.OUTLINE_SLOPE)).isGreaterThan(hard.get(CandidateFeature.OUTLINE_SLOPE));
        assertThat(soft.get(CandidateFeature.OPACITY)).isLessThan(0.5f);
        assertThat(hard.get(CandidateFeature.OPACITY)).isGreaterThan(0.7f);
    }
}
