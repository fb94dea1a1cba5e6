/** Internal: test damage with a known answer. */
@NullMarked
package dev.reelmend.measure;

import org.jspecify.annotations.NullMarked;
