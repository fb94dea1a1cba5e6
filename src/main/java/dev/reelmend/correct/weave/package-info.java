/** Measures how the film shakes, and steadies it. */
@NullMarked
package dev.reelmend.correct.weave;

import org.jspecify.annotations.NullMarked;
