/**
 * Internal: detects burned-in subtitles. {@link dev.reelmend.detect.text.SubtitleDetector} lists the stages and the
 * class that implements each.
 *
 * <p>Here, <em>ink</em> is the bright body of the glyphs, an <em>outline</em> is the dark border drawn around them, and
 * a <em>cue</em> is the one or more lines that are shown together.
 */
@NullMarked
package dev.reelmend.detect.text;

import org.jspecify.annotations.NullMarked;
