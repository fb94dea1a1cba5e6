/** Internal: finds burned-in subtitles. Start at {@link dev.reelmend.detect.text.SubtitleDetector}. */
@NullMarked
package dev.reelmend.detect.text;

import org.jspecify.annotations.NullMarked;
