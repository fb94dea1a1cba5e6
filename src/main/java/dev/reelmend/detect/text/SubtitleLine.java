package dev.reelmend.detect.text;

import dev.reelmend.picture.Mask;
import org.jspecify.annotations.Nullable;

/**
 * One row of a subtitle, as a searched frame shows it.
 *
 * @param odds the logarithm of the odds that it is one, less what was demanded
 */
record SubtitleLine(
        Mask shape,
        TextSignature imprint,
        float odds,
        @Nullable CaptionBox backing) {}
