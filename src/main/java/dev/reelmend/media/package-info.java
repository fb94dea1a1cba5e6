/** Internal: reading and writing video through FFmpeg. No other package imports bytedeco. */
@NullMarked
package dev.reelmend.media;

import org.jspecify.annotations.NullMarked;
