package dev.reelmend.detect.dust;

/**
 * What speaks for a spot being dirt, or against it, and by how much for each unit of its measure. The weighted sum is
 * the logarithm of the odds. The weights are mostly those of a logistic regression;
 * {@code docs/detection.md} says on what.
 */
enum DustFeature {
    /** The logarithm of its contrast over what either reference misses at its rim, up to a factor of eight. */
    QUIET_ENOUGH(1.5f),

    /** The logarithm of its contrast over the grain, more for several pixels, up to where grain is ruled out. */
    OVER_GRAIN(4.4f),

    /** How far the picture steps across the weaker parts of its outline. A part of something has an open side. */
    CLOSED(1.8f),

    /** How much of it one reference has too, as with a limb that has moved only a little. */
    SHARED(-3.3f),

    /** The logarithm of its contrast over what the better reference misses at each pixel of its rim. */
    ONE_QUIET(1.9f),

    /** How much its tone varies. */
    UNEVEN(-3.4f),

    /** How far it has a colour that is neither neutral nor that of its surroundings. */
    COLOURED(-5.4f),

    /** How far both references show a spot of its sign in its place, as with a glint that swells and fades. */
    FORESHADOWED(-7f),

    /** How far a shift by one pixel would explain it, as at the ends of lettering that weaves. */
    SLIPPED(-7f),

    /** The misfit of its best {@link MovingObjectSearch}. */
    UNMATCHED(10.1f),

    /** How closely it clings to the frame's edge, where things dip in and out. */
    AT_EDGE(-2f),

    /** With both references on one side, how far they disagree: something is being covered or uncovered. */
    UNCOVERED(-4.7f),

    /** The logarithm of the number of spots as strong around it, now and in the references: water, leaves, limbs. */
    CROWDED(-2.7f),

    /** A crowd and a restless rim have one cause, so this takes back what both would count. */
    CROWD_EXPLAINED(3.2f),

    /** How like it a spot close by in a reference is. */
    TWIN(-5.4f),

    /** How well it points at a like spot in a reference, as the blur of a fast ball or a raindrop does. */
    STREAK(-8.9f),

    /** How well like spots in both references lie on one path with it. */
    IN_FLIGHT(-4.4f),

    /** The logarithm of the number of like spots that are in flight elsewhere in the frame: snow, hail, a flock. */
    WEATHER(-3.5f);

    /** The odds with every measure at 0. */
    static final float START = -20.2f;

    private final float weight;

    DustFeature(float weight) {
        this.weight = weight;
    }

    float times(float measure) {
        return weight * measure;
    }
}
