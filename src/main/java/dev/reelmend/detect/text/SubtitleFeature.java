package dev.reelmend.detect.text;

/**
 * The measurements that tell a subtitle from other rows of strokes, each from 0 to 1. {@link SubtitleFeatures} measures
 * them, and {@link SubtitleModel} weights them.
 */
enum SubtitleFeature {
    /** How close the row is to the horizontal centre. */
    CENTRED,
    /** How close the row is to the top or the bottom of the picture. */
    NEAR_TOP_OR_BOTTOM,
    /** The row's width over its height, which is roughly its length in glyphs. */
    ASPECT_RATIO,
    /** How much of the row stands on one baseline. */
    BASELINE_ALIGNMENT,
    /** How many strokes are crossed both horizontally and vertically. Railings, ripples and window frames score low. */
    STROKE_CROSSINGS,
    /** How much of the ink has the same level. Light in a scene is never so uniform. */
    INK_UNIFORMITY,

    /** How much brighter the ink is than the pixels beside it. */
    CONTRAST,
    /**
     * How much of the background above and below is as bright as the ink, as with the gaps between dark letters on a
     * light signboard.
     */
    BRIGHT_BACKGROUND,
    /** The density of other strokes around the row, as in foliage, gravel or glitter. */
    CLUTTER,
    /** Whether the text is too small to read at a glance. */
    TOO_SMALL,
    /** Whether the text is taller than subtitles usually are. */
    TOO_TALL,
    /** How much of the row has the same stroke width. */
    STROKE_WIDTH_UNIFORMITY,
    /** How much darker the outline is than the scene. This and the following features need several frames. */
    OUTLINE_DEPTH,
    /** Whether the row appears or vanishes within a shot. */
    ABRUPT_START_OR_END,
    /** How much of the scene right beside the row changes while it is shown. */
    BACKGROUND_MOTION,
    /** How long the row stays unchanged. A swaying object may hold still for a moment. */
    DURATION,
    /** How much the ink's level changes while the row is shown. */
    INK_CHANGE,
    /** How much ink lies outside the row: accents and descenders, or foliage that continues above and below. */
    INK_OFF_ROW,
    /** Whether similar strokes continue across the whole area that was searched. */
    SPANS_SEARCH_AREA,
    /** Whether the row runs from one side of the picture to the other. Subtitles keep a margin. */
    SPANS_PICTURE,
    /** Whether an adjacent row of the same ink was accepted as a subtitle. */
    ADJACENT_SUBTITLE
}
