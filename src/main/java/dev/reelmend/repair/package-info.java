/** Internal: applies a list of defects to a frame with an inpainting method. */
@NullMarked
package dev.reelmend.repair;

import org.jspecify.annotations.NullMarked;
