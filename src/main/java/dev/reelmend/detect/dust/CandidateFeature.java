package dev.reelmend.detect.dust;

/**
 * What is measured of a {@link Candidate}, for the {@link CandidateClassifier}. The weights are apart, in a resource
 * that lists these names. Contrast is the mean magnitude of the error, weighted by itself.
 */
public enum CandidateFeature {
    /** The logarithm of its area. */
    AREA(Topic.SIZE),

    /** The logarithm of its box's diagonal. */
    LENGTH(Topic.SHAPE),

    /** The logarithm of its box's height over its width. */
    UPRIGHT(Topic.SHAPE),

    /** How oblong it is, from 0 to 1. */
    ELONGATION(Topic.SHAPE),

    /** The fraction of the frame's height that it spans, up to 250 rows. */
    HEIGHT_SPANNED(Topic.SHAPE),

    /** The same of the frame's whole height. */
    FRAME_SPANNED(Topic.SHAPE),

    /** How many of the frame's top and bottom edges it reaches. */
    ENDS_OUTSIDE(Topic.SHAPE),

    /** The logarithm of its area over its length. */
    THICKNESS(Topic.SHAPE),

    /** The fraction of its pixels at the frame's edge. */
    AT_FRAME_EDGE(Topic.SHAPE),

    /** The network's highest log-odds in it. */
    PEAK_LOG_ODDS(Topic.NETWORK),

    /** The mean of those log-odds, weighted by the error. */
    MEAN_LOG_ODDS(Topic.NETWORK),

    /** The mean log-odds of its cells. */
    SCREENING(Topic.NETWORK),

    /** The highest of those. */
    PEAK_SCREENING(Topic.NETWORK),

    /** The mean log-odds of cells near it. */
    SURROUNDING_SCREENING(Topic.SURROUNDINGS),

    /** The fraction of it that hides the picture. */
    HIDDEN(Topic.LOOK),

    /** The probability that it is a scratch. */
    SCRATCH(Topic.LOOK),

    /** The probability that it is a stain. */
    STAIN(Topic.LOOK),

    /** The probability that it is a splice. */
    SPLICE(Topic.LOOK),

    /** The probability that it is in the gate. */
    GATE(Topic.LOOK),

    /** The logarithm of its contrast. */
    CONTRAST(Topic.CONTRAST),

    /** 1 if it is all brighter than what it covers, and -1 if all darker. */
    BRIGHT(Topic.LOOK),

    /** Its brightness, from -1 to 1. */
    TONE(Topic.LOOK),

    /** How much its brightness varies, as a fraction of its contrast. */
    TONE_VARIATION(Topic.LOOK),

    /** Its error in chroma, as a fraction of its contrast. */
    COLOUR_ERROR(Topic.LOOK),

    /** The logarithm of its own saturation. */
    SATURATION(Topic.LOOK),

    /** The slope of its difference from the references just outside it, as a fraction of its contrast. A hard edge leaves none there. */
    OUTLINE_SLOPE(Topic.SHAPE),

    /** The same within it. */
    ROUGHNESS(Topic.LOOK),

    /** How much of that difference is left on its rim. */
    LEFT_ON_RIM(Topic.SHAPE),

    /** The factor by which it has changed the detail behind it. */
    DETAIL_GAIN(Topic.LOOK),

    /** The logarithm of that detail's variance. */
    DETAIL_BEHIND(Topic.LOOK),

    /** How far it takes the picture towards white or black. */
    OPACITY(Topic.CONTRAST),

    /** How far it stands out from its rim, as a fraction of its contrast. */
    SPATIAL_CONTRAST(Topic.CONTRAST),

    /** The same for the quarter of its rim from which it stands out least. */
    CLOSURE(Topic.SHAPE),

    /** The fraction of its rim that has nearly its tone, as where a limb joins a body. */
    OPEN_RIM(Topic.SHAPE),

    /** How much of its error lies outside the range of the nearest references. */
    NEAR_AGREEMENT(Topic.REFERENCES),

    /** The same for the far references. */
    FAR_AGREEMENT(Topic.REFERENCES),

    /** The same for the mean of the references that are not aligned. */
    UNALIGNED_AGREEMENT(Topic.REFERENCES),

    /** How far the nearest references disagree behind it, as a fraction of its contrast. */
    INNER_UNREST(Topic.REFERENCES),

    /** The same for the far references. */
    INNER_FAR_UNREST(Topic.REFERENCES),

    /** The fraction of its rim that differs from a nearest reference by half its contrast or more. */
    RIM_MISMATCH(Topic.SURROUNDINGS),

    /** The logarithm of the fine detail on its rim. */
    RIM_DETAIL(Topic.SURROUNDINGS),

    /** How far its rim stands out from the picture further off, as a fraction of its contrast. A spark glows. */
    GLOW(Topic.LOOK),

    /** The logarithm of the excess over the nearest references on its rim. */
    RIM_EXCESS(Topic.SURROUNDINGS),

    /** The logarithm of the nearest references' disagreement on its rim. */
    RIM_UNREST(Topic.SURROUNDINGS),

    /** The same for the far references. */
    RIM_FAR_UNREST(Topic.SURROUNDINGS),

    /** The logarithm of the larger difference from the nearest references, further out. */
    SURROUNDING_UNREST(Topic.SURROUNDINGS),

    /** The same for the difference from the references that are not aligned. */
    SURROUNDING_MOTION(Topic.SURROUNDINGS),

    /** The logarithm of the references' disagreement close around it, over its own squared error. */
    CLOSE_DISAGREEMENT(Topic.MOVING),

    /** The same further out. */
    WIDE_DISAGREEMENT(Topic.MOVING),

    /** The same for an area of that size elsewhere in the frame, on average. */
    USUAL_DISAGREEMENT(Topic.FILM),

    /** The logarithm of how fast the picture close around it moves against the pan. */
    CLOSE_SPEED(Topic.MOVING),

    /** The same further out. */
    WIDE_SPEED(Topic.MOVING),

    /** The logarithm of the lower error with which its rim is found in the nearest references. */
    BEST_RIM_ERROR(Topic.SURROUNDINGS),

    /** The same for the higher error. */
    WORST_RIM_ERROR(Topic.SURROUNDINGS),

    /** The lower of its contrasts with those references, aligned on its rim. */
    LEAST_ALIGNED_CONTRAST(Topic.REFERENCES),

    /** The higher of them. */
    MOST_ALIGNED_CONTRAST(Topic.REFERENCES),

    /** The lower error of the {@link MovingObjectSearch} in the two references. */
    BEST_MATCH(Topic.MOVING),

    /** The higher of them. */
    WORST_MATCH(Topic.MOVING),

    /** The lower error with which the two references have it within a few pixels of its place in the frame. */
    BEST_UNMOVED_MATCH(Topic.REFERENCES),

    /** The higher of them. */
    WORST_UNMOVED_MATCH(Topic.REFERENCES),

    /** The logarithm of how far its rim moves from frame to frame. */
    RIM_SPEED(Topic.SURROUNDINGS),

    /** The same for the whole picture. */
    PAN_SPEED(Topic.SURROUNDINGS),

    /** The logarithm of the frame's noise. */
    NOISE(Topic.CONTRAST),

    /** 1 if the nearest references are on one side. */
    ONE_SIDED(Topic.REFERENCES),

    /** The logarithm of the number of comparable candidates near it, here and in the references. */
    CROWD(Topic.NEIGHBOURS),

    /** How well a like candidate close by in a reference could be the same thing, moved. */
    TWIN(Topic.MOVING),

    /** How many references have a like candidate at its very place. */
    SAME_PLACE(Topic.NEIGHBOURS),

    /** How many references have a scratch in its columns. */
    SAME_TRACK(Topic.NEIGHBOURS),

    /** How well it points at a like candidate in a reference, as motion blur does. */
    STREAK(Topic.MOVING),

    /** How well like candidates in both references lie on one path with it. */
    TRAJECTORY(Topic.MOVING),

    /** The fraction of the frame's like candidates that lie on such paths. */
    LIKE_TRAJECTORIES(Topic.MOVING),

    /** The logarithm of the number of other likely candidates near it, in its frame and those around. */
    LIKELY_NEARBY(Topic.NEIGHBOURS),

    /** The same for unlikely candidates. */
    UNLIKELY_NEARBY(Topic.NEIGHBOURS),

    /** The mean first log-odds of all those near it. */
    MEAN_NEARBY(Topic.NEIGHBOURS),

    /** The logarithm of the length of likely scratches in its columns. */
    LIKELY_ON_TRACK(Topic.NEIGHBOURS),

    /** The same for unlikely scratches. */
    UNLIKELY_ON_TRACK(Topic.NEIGHBOURS),

    /** The logarithm of the density of other likely candidates of its sign, size and kind. */
    LIKELY_ALIKE(Topic.FILM),

    /** The same for unlikely candidates. */
    UNLIKELY_ALIKE(Topic.FILM),

    /** The mean first log-odds of all those alike. */
    MEAN_ALIKE(Topic.FILM),

    /** The mean {@link #OUTLINE_SLOPE} of those alike and itself. */
    SLOPE_ALIKE(Topic.FILM),

    /** The same for {@link #OPACITY}. */
    OPACITY_ALIKE(Topic.FILM),

    /** The same for {@link #THICKNESS}. */
    THICKNESS_ALIKE(Topic.FILM),

    /** The same for {@link #ELONGATION}. */
    ELONGATION_ALIKE(Topic.FILM),

    /** The same for {@link #BEST_MATCH}. */
    MATCH_ALIKE(Topic.FILM),

    /** Its {@link #OUTLINE_SLOPE} less the mean of the likely candidates. The dirt of one reel tends to look alike. */
    SLOPE_AGAINST_LIKELY(Topic.FILM),

    /** The same for {@link #OPACITY}. */
    OPACITY_AGAINST_LIKELY(Topic.FILM),

    /** The same for {@link #SATURATION}. */
    SATURATION_AGAINST_LIKELY(Topic.FILM),

    /** The same for {@link #AREA}. */
    AREA_AGAINST_LIKELY(Topic.FILM),

    /** The same for {@link #DETAIL_GAIN}. */
    DETAIL_AGAINST_LIKELY(Topic.FILM),

    /** The logarithm of the density of other likely candidates of its sign. */
    LIKELY_OF_SIGN(Topic.FILM),

    /** The same for unlikely candidates. */
    UNLIKELY_OF_SIGN(Topic.FILM),

    /** The logarithm of the density of likely candidates of the other sign. Weather and sparks have only one. */
    LIKELY_OF_OTHER_SIGN(Topic.FILM),

    /** The fraction of the frame over which the likely candidates are spread. */
    SPREAD(Topic.FILM),

    /** The fraction of the likely candidates of its sign that are long and thin. This and the next four are for {@link Caution}. */
    LINES_OF_SIGN(Topic.FILM),

    /** The mean {@link #BEST_MATCH} of the candidates of its sign. */
    MATCH_OF_SIGN(Topic.FILM),
    /** The fraction of the frame that the likely candidates cover. */
    COVERED(Topic.FILM),
    /** 1 if it is a splice that neither crosses half the frame nor reaches a side. */
    STRANDED_SPLICE(Topic.SHAPE),
    /** The first classifier's log-odds. */
    FIRST_LOG_ODDS(Topic.NETWORK);

    /** Groups of features that speak of one thing, by which a decision is explained. */
    enum Topic {
        SIZE("its size"),
        SHAPE("its shape"),
        LOOK("its tone and colour"),
        CONTRAST("its contrast against the grain"),
        NETWORK("the network's verdict on its pixels"),
        REFERENCES("how far nearby frames lack it"),
        SURROUNDINGS("how well the picture around it matches nearby frames"),
        MOVING("the search for a moving thing like it"),
        NEIGHBOURS("the other candidates near it"),
        FILM("how dirty the film is here");

        final String words;

        Topic(String words) {
            this.words = words;
        }
    }

    final Topic topic;

    CandidateFeature(Topic topic) {
        this.topic = topic;
    }

    /** Whether a classifier is fitted on it. */
    public boolean isInput() {
        return compareTo(LINES_OF_SIGN) < 0;
    }

    /** Whether it is measured by the {@link Census}, after the first classifier has run. */
    public boolean needsCensus() {
        return compareTo(LIKELY_NEARBY) >= 0;
    }
}
