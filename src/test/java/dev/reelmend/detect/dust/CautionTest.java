package dev.reelmend.detect.dust;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CautionTest {
    /** A faint white speck among many, on film with no dark dirt. */
    private static FeatureVector whiteSpeck(double matchInTheNextFrames, double contrast) {
        FeatureVector features = new FeatureVector();
        features.set(CandidateFeature.BRIGHT, 1);
        features.set(CandidateFeature.LIKELY_OF_SIGN, 3);
        features.set(CandidateFeature.UNLIKELY_OF_SIGN, 3.5);
        features.set(CandidateFeature.MATCH_OF_SIGN, matchInTheNextFrames);
        features.set(CandidateFeature.CONTRAST, Math.log(contrast));
        return features;
    }

    @Test
    void whiteDirtIsWeatherOnlyIfItHasLookAlikesOrGlares() {
        assertThat(Caution.WEATHER.degree(whiteSpeck(0.5, 15))).isZero();
        assertThat(Caution.WEATHER.degree(whiteSpeck(0.4, 15))).isOne();
        assertThat(Caution.WEATHER.degree(whiteSpeck(0.5, 100))).isOne();
    }

    @Test
    void largePatchGetsAnAllowanceOnlyIfThePictureShowsThrough() {
        FeatureVector features = new FeatureVector();
        features.set(CandidateFeature.AREA, Math.log(8000));
        features.set(CandidateFeature.CLOSE_DISAGREEMENT, -3);
        assertThat(Caution.total(features)).isNegative();
        assertThat(Caution.reasons(features)).contains("shows through (+");
        features.set(CandidateFeature.HIDDEN, 1);
        assertThat(Caution.total(features)).isZero();
    }
}
