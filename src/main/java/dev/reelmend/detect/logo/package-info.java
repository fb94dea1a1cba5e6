/**
 * Internal: detects fixed logos and date stamps within regions that the user gives. Start at
 * {@link dev.reelmend.detect.logo.LogoDetector}.
 */
@NullMarked
package dev.reelmend.detect.logo;

import org.jspecify.annotations.NullMarked;
