/** Internal: reads and writes the headers of picture files. */
@NullMarked
package dev.reelmend.media.tags;

import org.jspecify.annotations.NullMarked;
