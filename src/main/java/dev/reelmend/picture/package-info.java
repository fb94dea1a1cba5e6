/** Internal: planes, pixel layouts, masks, and the kernels that run on them. */
@NullMarked
package dev.reelmend.picture;

import org.jspecify.annotations.NullMarked;
