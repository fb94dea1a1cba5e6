package dev.reelmend.detect.dust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.picture.Box;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CensusTest {
    private static final Box FRAME = new Box(0, 0, 640, 480);
    private static final Census.Entry DOUBTFUL = bright(320, 240, 0);

    private static Census.Entry bright(float x, float y, float logOdds) {
        FeatureVector features = new FeatureVector();
        features.set(CandidateFeature.BRIGHT, 1);
        return new Census.Entry(x, y, features, logOdds);
    }

    /** The features of the doubtful entry, when the next frame has a row of others that far from the top. */
    private static FeatureVector among(float y, float logOdds) {
        List<Census.Entry> others =
                IntStream.range(0, 40).mapToObj(i -> bright(16 * i, y, logOdds)).toList();
        return new Census(List.of(List.of(DOUBTFUL), others), FRAME).completed(DOUBTFUL);
    }

    @Test
    void likelyAndUnlikelyCandidatesAreCountedApart() {
        FeatureVector dirty = among(10, 5);
        FeatureVector hail = among(10, -5);
        assertThat(dirty.get(CandidateFeature.LIKELY_ALIKE)).isGreaterThan(hail.get(CandidateFeature.LIKELY_ALIKE) + 3);
        assertThat(hail.get(CandidateFeature.UNLIKELY_ALIKE))
                .isGreaterThan(dirty.get(CandidateFeature.UNLIKELY_ALIKE) + 3);
        assertThat(dirty.get(CandidateFeature.LIKELY_OF_OTHER_SIGN))
                .isEqualTo(hail.get(CandidateFeature.LIKELY_OF_OTHER_SIGN));
    }

    @Test
    void crowdOfDoubtfulBrightSpecksCallsForCautionAndDarkDirtBesideItLiftsThat() {
        List<Census.Entry> hail = IntStream.range(0, 90)
                .mapToObj(i -> bright(7 * i, 10, i % 3 == 0 ? 4 : -4))
                .collect(Collectors.toList());
        hail.add(DOUBTFUL);
        assertThat(Caution.WEATHER.degree(new Census(List.of(hail), FRAME).completed(DOUBTFUL)))
                .isEqualTo(1);

        FeatureVector dark = new FeatureVector();
        dark.set(CandidateFeature.BRIGHT, -1);
        hail.addAll(Collections.nCopies(20, new Census.Entry(50, 300, dark, 4)));
        assertThat(Caution.WEATHER.degree(new Census(List.of(hail), FRAME).completed(DOUBTFUL)))
                .isZero();
    }

    @Test
    void longLineWithOneDarkSideCallsForCaution() {
        FeatureVector line = new FeatureVector();
        line.set(CandidateFeature.SCRATCH, 1);
        line.set(CandidateFeature.AREA, 7);
        line.set(CandidateFeature.SPATIAL_CONTRAST, 1.4);
        assertThat(Caution.reasons(line)).contains("along a strong edge");
        line.set(CandidateFeature.CLOSURE, 1.1);
        assertThat(Caution.reasons(line)).doesNotContain("edge");
    }

    @Test
    void onlyThoseCloseByAreNearby() {
        assertThat(among(10, 5).get(CandidateFeature.MEAN_NEARBY)).isZero();
        assertThat(among(245, 5).get(CandidateFeature.MEAN_NEARBY)).isGreaterThan(2);
    }

    @Test
    void candidateIsNoEvidenceForItself() {
        Census.Entry sure = bright(639, 479, 9);
        FeatureVector alone = new Census(List.of(List.of(sure)), FRAME).completed(sure);
        assertThat(alone.get(CandidateFeature.MEAN_ALIKE)).isZero();
        assertThat(alone.get(CandidateFeature.MEAN_NEARBY)).isZero();
    }
}
