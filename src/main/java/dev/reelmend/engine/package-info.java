/**
 * Internal: turns a request into a running graph. It declares the options, opens the inputs, builds the graph of steps,
 * and streams frames through it on several threads.
 *
 * <p>Start at {@link dev.reelmend.engine.Request}, {@link dev.reelmend.engine.GraphBuilder} and
 * {@link dev.reelmend.engine.StreamingPass}.
 */
@NullMarked
package dev.reelmend.engine;

import org.jspecify.annotations.NullMarked;
