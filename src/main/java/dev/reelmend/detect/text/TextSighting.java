package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/**
 * One block of lettering, as the segmenter saw it in one frame.
 *
 * @param covered the ink with its soft edge, outline and shadow
 * @param captionBox the box behind it
 * @param lettering the log-odds that it is lettering at all
 * @param overlaid the log-odds, by its look alone, that it was laid over the picture and not filmed
 */
record TextSighting(
        Mask ink, SoftMask covered, SoftMask captionBox, float lettering, float overlaid, TextSignature signature) {

    Box bounds() {
        Box text = covered.box().area() == 0 ? ink.box() : covered.box().around(ink.box());
        return captionBox.box().area() == 0 ? text : text.around(captionBox.box());
    }

    /** Whether both lie along one row or one column, with a gap of no more than three letters, or one if their sizes differ. */
    boolean isInLineWith(TextSighting other) {
        Box own = ink.box();
        Box both = own.around(other.ink.box());
        int height = Math.max(own.height(), other.ink.box().height());
        int width = Math.max(own.width(), other.ink.box().width());
        return (4 * both.height() <= 5 * height
                        && both.width() - own.width() - other.ink.box().width() <= (isAsThickAs(other) ? 3 : 1) * height
                        && both.width() > height)
                || (4 * both.width() <= 5 * width
                        && both.height() - own.height() - other.ink.box().height() <= width
                        && both.height() > 2 * width);
    }

    /** Whether the rows or columns are of about the same size across. */
    private boolean isAsThickAs(TextSighting other) {
        return 3 * Math.min(thickness(), other.thickness()) >= 2 * Math.max(thickness(), other.thickness());
    }

    private int thickness() {
        return Math.min(ink.box().width(), ink.box().height());
    }

    /** The ink's area over half the length of its edge, which is about 1.3 times shorter than the steps along it. */
    static float strokeWidth(Mask ink) {
        int edge = ink.count((x, y) -> !ink.has(x - 1, y)) + ink.count((x, y) -> !ink.has(x, y - 1));
        return 1.3f * ink.area() / edge;
    }
}
