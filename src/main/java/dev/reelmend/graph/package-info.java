/**
 * Internal: the dataflow graph. A {@link dev.reelmend.graph.Step} computes one value per frame from other steps, and
 * the {@link dev.reelmend.graph.StepScheduler} runs the steps over a sliding window of frames. The
 * {@link dev.reelmend.graph.PullEvaluator} computes single frames in any order.
 */
@NullMarked
package dev.reelmend.graph;

import org.jspecify.annotations.NullMarked;
