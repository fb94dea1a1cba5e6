/**
 * Internal: file handling that needs no FFmpeg. It covers media paths, numbered sequences, fingerprints, and output
 * files that appear atomically.
 */
@NullMarked
package dev.reelmend.media.file;

import org.jspecify.annotations.NullMarked;
