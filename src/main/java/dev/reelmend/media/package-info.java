/** Internal: reading and writing video through FFmpeg. No other package calls it. */
@NullMarked
package dev.reelmend.media;

import org.jspecify.annotations.NullMarked;
