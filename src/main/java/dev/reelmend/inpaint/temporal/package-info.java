/**
 * Internal: the inpainting methods that fill a hole from other frames of the same shot, by motion compensation.
 *
 * <p>Start at {@link dev.reelmend.inpaint.temporal.TemporalInpainter}, which suits dust and scratches, or at
 * {@link dev.reelmend.inpaint.temporal.LongRangeTemporalInpainter}, which suits subtitles and logos. Both cut holes
 * into segments ({@code HoleSegment}), predict each from aligned frames ({@code TemporalPrediction}), and leave the
 * rest to a spatial method.
 */
@NullMarked
package dev.reelmend.inpaint.temporal;

import org.jspecify.annotations.NullMarked;
