/** Measures grain, and reduces it along the motion and within the frame. */
@NullMarked
package dev.reelmend.correct.grain;

import org.jspecify.annotations.NullMarked;
