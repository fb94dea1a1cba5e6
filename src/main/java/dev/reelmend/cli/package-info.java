/** Internal: commands, progress and messages. No image logic. */
@NullMarked
package dev.reelmend.cli;

import org.jspecify.annotations.NullMarked;
