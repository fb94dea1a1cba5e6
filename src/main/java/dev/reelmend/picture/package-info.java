/** Internal: pictures, planes, masks and their memory pool, with the scalar and vector kernels that process them. */
@NullMarked
package dev.reelmend.picture;

import org.jspecify.annotations.NullMarked;
