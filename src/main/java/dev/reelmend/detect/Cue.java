package dev.reelmend.detect;

import dev.reelmend.picture.Mask;
import org.jspecify.annotations.Nullable;

/**
 * One row of a subtitle, as a searched frame shows it.
 *
 * @param odds the logarithm of the odds that it is one, less what was demanded
 */
record Cue(
        Mask shape, Imprint imprint, float odds, @Nullable Backing backing) {}
