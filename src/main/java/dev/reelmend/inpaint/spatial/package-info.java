/**
 * Internal: the inpainting methods that fill a hole from the pixels around it in the same frame.
 *
 * <p>Each implements {@link dev.reelmend.inpaint.spatial.SpatialMethod} and names the paper that it follows. The other
 * classes are shared parts: cropping, fast marching, the narrow band and the coarse-to-fine pyramid.
 */
@NullMarked
package dev.reelmend.inpaint.spatial;

import org.jspecify.annotations.NullMarked;
