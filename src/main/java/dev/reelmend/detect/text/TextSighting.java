package dev.reelmend.detect.text;

import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Box;

/**
 * One block of lettering, as the segmenter saw it in one frame.
 *
 * @param covered the ink with its soft edge, outline and shadow
 * @param captionBox the box behind it
 * @param lettering the log-odds that it is lettering at all
 * @param overlaid the log-odds, by its look alone, that it was laid over the picture and not filmed
 */
record TextSighting(Mask ink, SoftMask covered, SoftMask captionBox, float lettering, float overlaid, TextSignature signature) {

    Box bounds() {
        Box text = covered.box().area() == 0 ? ink.box() : covered.box().around(ink.box());
        return captionBox.box().area() == 0 ? text : text.around(captionBox.box());
    }

    /** The ink's area over half the length of its edge, which is about 1.3 times shorter than the steps along it. */
    float strokeWidth() {
        int edge = ink.count((x, y) -> !ink.has(x - 1, y)) + ink.count((x, y) -> !ink.has(x, y - 1));
        return 1.3f * ink.area() / edge;
    }
}
