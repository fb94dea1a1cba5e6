/** Internal: paths, numbered sequences, fingerprints, and files that appear whole or not at all. */
@NullMarked
package dev.reelmend.media.file;

import org.jspecify.annotations.NullMarked;
