/** Internal: finds fixed logos. Start at {@link dev.reelmend.detect.logo.LogoDetector}. */
@NullMarked
package dev.reelmend.detect.logo;

import org.jspecify.annotations.NullMarked;
