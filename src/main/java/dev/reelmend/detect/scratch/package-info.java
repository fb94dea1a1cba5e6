/** Internal: finds scratches. Start at {@link dev.reelmend.detect.scratch.ScratchDetector}. */
@NullMarked
package dev.reelmend.detect.scratch;

import org.jspecify.annotations.NullMarked;
