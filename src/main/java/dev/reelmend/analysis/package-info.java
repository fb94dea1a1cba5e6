/**
 * Internal: measures how each frame relates to the frames around it: motion, flicker, grain, cuts and repeated frames.
 * Start at {@link dev.reelmend.analysis.AnalysisSteps}.
 */
@NullMarked
package dev.reelmend.analysis;

import org.jspecify.annotations.NullMarked;
