/**
 * Internal: reads and writes video, picture sequences and masks through FFmpeg, and carries audio, subtitles and
 * metadata over to the output. No other package calls FFmpeg.
 *
 * <p>Start at {@link dev.reelmend.media.VideoReader}, {@link dev.reelmend.media.VideoWriter} and
 * {@link dev.reelmend.media.ChunkedOutput}.
 */
@NullMarked
package dev.reelmend.media;

import org.jspecify.annotations.NullMarked;
