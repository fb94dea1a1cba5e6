/** Internal: the graph of per-frame steps, and the scheduler that runs it over a sliding window of frames. */
@NullMarked
package dev.reelmend.graph;

import org.jspecify.annotations.NullMarked;
