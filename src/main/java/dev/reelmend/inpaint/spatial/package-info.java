/** Internal: the methods that fill a hole from the picture around it. */
@NullMarked
package dev.reelmend.inpaint.spatial;

import org.jspecify.annotations.NullMarked;
