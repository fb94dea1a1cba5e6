/** Internal: finds dirt. Start at {@link dev.reelmend.detect.dust.DustDetector}. */
@NullMarked
package dev.reelmend.detect.dust;

import org.jspecify.annotations.NullMarked;
