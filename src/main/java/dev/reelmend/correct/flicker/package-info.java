/** Measures how brightness and colour waver, and evens them out. */
@NullMarked
package dev.reelmend.correct.flicker;

import org.jspecify.annotations.NullMarked;
