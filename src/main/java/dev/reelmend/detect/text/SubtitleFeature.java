package dev.reelmend.detect.text;

/**
 * What speaks for a row of strokes being a subtitle, or against it. Each is measured from 0 to 1, and the weighted sum is
 * the logarithm of the odds. The weights come from a logistic regression; {@code docs/subtitles.md} says on what.
 */
enum SubtitleFeature {
    /** How near the middle it is, across. */
    CENTRED(3.5f),
    /** Whether it lies low or high in the picture. */
    AT_MARGIN(2.5f),
    /** How many glyphs long it is. */
    LONG(5.2f),
    /** How much of it stands on one line. */
    RULED(3.6f),
    /** How often its strokes turn, both ways, where railings, ripples and window frames do not. */
    WINDING(2.4f),
    /** How much of its ink has one level. Light in a scene is never so even. */
    EVEN(3.8f),

    /** How far its ink stands above what is beside it. */
    CONTRAST(8.4f),
    /** How far its level goes on above and below it, as with the gaps between dark letters on a light sign. */
    GROUND(-2.0f),
    /** How many other strokes lie around it: foliage, gravel, glitter. */
    CLUTTERED(-2.5f),
    /** Whether it is too low to be read at a glance. */
    TINY(-3.8f),
    /** Whether it is taller than subtitles usually are. */
    TALL(-6.2f),
    /** How much of it was drawn with a pen of one width. */
    ONE_PEN(3.4f),
    /** How deep its outline is. This and the signs below take several frames to see. */
    OUTLINED(3.0f),
    /** Whether it appears or vanishes within a shot. */
    SUDDEN(2.0f),
    /** How much of the scene right beside it changes while it stays. */
    SCENE_MOVES(1.3f),
    /** How long it stays. What sways may hold still for a moment. */
    LASTING(1.0f),
    /** How much its ink changes meanwhile. */
    RESTLESS(-1.3f),
    /** How much ink lies off the row: accents and tails, or foliage that goes on above and below. */
    STRAY(-1f),
    /** Whether like strokes go on as far as they are followed. */
    ENDLESS(-1.5f),
    /** Whether it runs from one side of the picture to the other. Subtitles keep a margin. */
    EDGE_TO_EDGE(-8f),
    /** Whether a row of the same ink, just above or below it, is a subtitle. */
    COMPANION(5.0f);

    /** The odds with every measure at 0. */
    static final float START = -16.6f;

    private final float weight;

    SubtitleFeature(float weight) {
        this.weight = weight;
    }

    float times(float measure) {
        return weight * measure;
    }
}
