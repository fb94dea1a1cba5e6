/** What the whole-frame corrections share: the frames of a shot, smoothing along it, and the film frame within a scan. */
@NullMarked
package dev.reelmend.correct;

import org.jspecify.annotations.NullMarked;
