/**
 * Internal: reads and writes the metadata of PNG, JPEG, TIFF, DPX and EXR files, which FFmpeg's encoders drop. It also
 * edits DPX samples in place. Start at {@link dev.reelmend.media.tags.StillTags}.
 */
@NullMarked
package dev.reelmend.media.tags;

import org.jspecify.annotations.NullMarked;
