package dev.reelmend.detect.dust;

/**
 * The measurements that tell dirt from scene content. {@link BlobFeatures} measures those up to {@link #OCCLUSION},
 * {@link ContextFeatures} measures the rest, and {@link DustModel} weights them.
 *
 * <p>The core and the rim are zones of a blob: see {@link BlobSegmenter.Zone}.
 */
enum DustFeature {
    /**
     * The log of the contrast over the rim error, taking the worse reference at each pixel. The ratio is capped at
     * about eight.
     */
    CONTRAST_TO_MAX_RIM_ERROR,

    /** The log of the contrast over the grain's σ, raised for larger cores, and capped where grain is ruled out. */
    CONTRAST_TO_GRAIN,

    /** The luma step across the weaker parts of the core's edge. A part of a larger object has an open side. */
    EDGE_CLOSURE,

    /** How much of the core also appears in one reference, as with a limb that has moved only a little. */
    REFERENCE_OVERLAP,

    /** The log of the contrast over the rim error, taking the better reference at each pixel. */
    CONTRAST_TO_MIN_RIM_ERROR,

    /** The mean absolute difference of the core's luma from its mean, relative to the contrast. */
    TONE_VARIATION,

    /** How far the core's colour is from both neutral and the colour of its rim. */
    CHROMA_DISTANCE,

    /**
     * The contrast of the same sign that both references have at this position, as with a glint that swells and fades.
     */
    CONTRAST_IN_REFERENCES,

    /** How much of the contrast a one-pixel shift would explain, as at the ends of lettering under gate weave. */
    MISALIGNMENT,

    /** The lowest matching error that {@link MovingObjectSearch} finds in either reference. */
    MATCH_RESIDUAL,

    /** How much the core touches the frame's edge, where objects move in and out of view. */
    AT_FRAME_EDGE,

    /** How much the references differ when both are on one side in time, which indicates covering or uncovering. */
    OCCLUSION,

    /**
     * The log of the number of comparably strong candidates nearby, in this frame and the references. It is high for
     * water, leaves and limbs.
     */
    CANDIDATE_DENSITY,

    /**
     * An interaction term: candidate density times rim error. Both have the same cause, so this offsets counting it
     * twice.
     */
    DENSITY_TIMES_RIM_ERROR,

    /** The similarity to a nearby candidate in a reference. */
    NEARBY_SIMILARITY,

    /**
     * How well the long axis points at a similar candidate in a reference, as the motion blur of a ball or a raindrop
     * does.
     */
    STREAK_ALIGNMENT,

    /** How well the candidate and similar ones in both references fit one trajectory. */
    TRAJECTORY,

    /**
     * The log of the number of similar candidates in the frame that are on trajectories, as in snow, hail or a flock.
     */
    TRAJECTORY_COUNT
}
