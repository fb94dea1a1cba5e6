/** Decides from a picture file's header whether FFmpeg can be trusted with it, and reads it otherwise. */
@NullMarked
package dev.reelmend.media.still;

import org.jspecify.annotations.NullMarked;
