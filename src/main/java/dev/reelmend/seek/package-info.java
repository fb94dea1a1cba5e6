/** Internal: restores single frames in any order, for the workbench. Start at {@link dev.reelmend.seek.RandomAccessRun}. */
@NullMarked
package dev.reelmend.seek;

import org.jspecify.annotations.NullMarked;
