package dev.reelmend.detect.dust;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Further log-odds that a candidate needs in the situations where the classifier is too sure of itself, because
 * real scenes hold more of them than its examples do. The amounts are chosen, on footage that it was not fitted on.
 */
enum Caution {
    /** Hail and sparks that are too fast to have a path look like bright dirt, but come in a crowd with no dark dirt and no sharp lines. Unlike dirt printed from the negative, hail has look-alikes close by in the next frame, and sparks glare. */
    WEATHER("it may be weather or a spark", 9) {
        @Override
        float degree(FeatureVector features) {
            float lead =
                    features.get(CandidateFeature.LIKELY_OF_SIGN) - features.get(CandidateFeature.LIKELY_OF_OTHER_SIGN);
            float restless = ramp(features.get(CandidateFeature.MATCH_OF_SIGN), 0.475f, 0.435f);
            float glaring = ramp(features.get(CandidateFeature.CONTRAST), 3.4f, 4);
            return ramp(features.get(CandidateFeature.BRIGHT), 0, 0.1f)
                    * Math.max(restless, glaring)
                    * ramp(lead, 1, 2.5f)
                    * ramp(features.get(CandidateFeature.LINES_OF_SIGN), 0.15f, 0.05f)
                    * ramp(features.get(CandidateFeature.UNLIKELY_OF_SIGN), 2, 3)
                    * ramp(features.get(CandidateFeature.ELONGATION), 0.9f, 0.65f)
                    * (1 - features.get(CandidateFeature.SCRATCH));
        }
    },

    /** Where many bright things lie on paths, so do those whose path was not found, as when rain leaves the frame. */
    RAIN("many like it are on their way through the picture", 6) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.BRIGHT), 0, 0.1f)
                    * ramp(features.get(CandidateFeature.LIKE_TRAJECTORIES), 0.07f, 0.15f)
                    * ramp(features.get(CandidateFeature.UNLIKELY_OF_SIGN), 2, 3);
        }
    },

    /** A thing that is just entering or leaving the picture has no match in the next frame. {@link #MOVEMENT} covers large ones. */
    FRAME_EDGE("the frame's edge cuts it off", 1) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.AT_FRAME_EDGE), 0.05f, 0.15f)
                    * ramp(features.get(CandidateFeature.WIDE_DISAGREEMENT), -3, -1)
                    * ramp(features.get(CandidateFeature.AREA), 5, 4);
        }
    },

    /** A doubtful thing amid movement may be a hand or a racket, whose loss is worse than a blotch that stays. */
    MOVEMENT("it lies amid movement", 3.5f) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.AREA), 3, 5)
                    * ramp(features.get(CandidateFeature.CLOSE_DISAGREEMENT), -2, 0)
                    * Math.max(0.15f, ramp(features.get(CandidateFeature.FIRST_LOG_ODDS), 1.5f, -2));
        }
    },

    /** The bright rim of a perforation, or of anything else, looks like a scratch but has very different sides. */
    EDGE("it runs along a strong edge", 3) {
        @Override
        float degree(FeatureVector features) {
            float unevenness = features.get(CandidateFeature.SPATIAL_CONTRAST) - features.get(CandidateFeature.CLOSURE);
            return ramp(unevenness, 0.7f, 1.1f)
                    * ramp(features.get(CandidateFeature.AREA), 4, 6)
                    * features.get(CandidateFeature.SCRATCH);
        }
    },

    /** A band in mid-picture is more often a rail that rushes by. The network sees too little to know how far it runs. */
    STRANDED_SPLICE("it neither crosses the film nor reaches its edge", 4) {
        @Override
        float degree(FeatureVector features) {
            return features.get(CandidateFeature.STRANDED_SPLICE);
        }
    },

    /** Where dirt covers much of the frame, the census makes anything seem likely.  */
    FILTH("the film is so dirty that the references may mislead", 2.8f) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.SPREAD), 0.7f, 1)
                    * ramp(features.get(CandidateFeature.COVERED), 0.02f, 0.045f);
        }
    },

    /** The one allowance. The examples are too small to hold such a patch, and nothing that moves is both so large and so thin. */
    VEIL("it is a large patch that the picture shows through", -6) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.AREA), 7, 8.5f)
                    * ramp(features.get(CandidateFeature.HIDDEN), 0.7f, 0.3f)
                    * ramp(features.get(CandidateFeature.ELONGATION), 0.95f, 0.8f);
        }
    },

    /** A large thing is as suspect as a doubtful one where the picture moves fast. It may be a limb. */
    LIMB("it is large and the picture around it moves fast", 2.3f) {
        @Override
        float degree(FeatureVector features) {
            return ramp(features.get(CandidateFeature.AREA), 5, 7)
                    * ramp(features.get(CandidateFeature.CLOSE_SPEED), 1, 2)
                    * (1 - features.get(CandidateFeature.SCRATCH) - features.get(CandidateFeature.SPLICE));
        }
    };

    private final String words;
    private final float most;

    Caution(String words, float most) {
        this.words = words;
        this.most = most;
    }

    /** How far the situation holds, from 0 to 1. */
    abstract float degree(FeatureVector features);

    /** Goes from 0 to 1 as the value goes from one limit to the other. */
    private static float ramp(float value, float from, float to) {
        return Math.max(0, Math.min(1, (value - from) / (to - from)));
    }

    static float total(FeatureVector features) {
        float total = 0;
        for (Caution each : values()) {
            total += each.most * each.degree(features);
        }
        return total;
    }

    /** Those that matter, as clauses that each begin with a semicolon. */
    static String reasons(FeatureVector features) {
        return Arrays.stream(values())
                .filter(each -> each.degree(features) > 0.1f)
                .map(each -> String.format(Locale.ROOT, "; %s (%+.1f)", each.words, -each.most * each.degree(features)))
                .collect(Collectors.joining());
    }
}
