package dev.reelmend.detect.text;

import dev.reelmend.picture.Mask;
import org.jspecify.annotations.Nullable;

/**
 * One row of a subtitle, as found in a searched frame.
 *
 * @param shape the ink with its outline and shadow
 * @param signature identifies the same text in other frames
 * @param logOdds the log-odds that it is a subtitle, minus the threshold
 * @param captionBox the box behind it, or null if it has none
 */
record SubtitleLine(
        Mask shape,
        TextSignature signature,
        float logOdds,
        @Nullable CaptionBox captionBox) {}
