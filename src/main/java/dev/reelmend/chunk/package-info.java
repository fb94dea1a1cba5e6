/** Internal: finished frames on disk, which make it possible to resume a run or to spread it over machines. */
@NullMarked
package dev.reelmend.chunk;

import org.jspecify.annotations.NullMarked;
