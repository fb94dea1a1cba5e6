/** The public Java API. Start at {@link dev.reelmend.pipeline.Restoration}. */
@NullMarked
package dev.reelmend.pipeline;

import org.jspecify.annotations.NullMarked;
