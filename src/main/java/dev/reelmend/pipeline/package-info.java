/**
 * The public Java API. Start at {@link dev.reelmend.pipeline.Restoration} for files, or at
 * {@link dev.reelmend.pipeline.FrameRestorer} for frames in memory. All other packages are internal.
 */
@NullMarked
package dev.reelmend.pipeline;

import org.jspecify.annotations.NullMarked;
