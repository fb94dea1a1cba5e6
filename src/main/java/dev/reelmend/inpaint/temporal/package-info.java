/** Internal: the methods that fill a hole from other frames of the shot. */
@NullMarked
package dev.reelmend.inpaint.temporal;

import org.jspecify.annotations.NullMarked;
