/** Runs a job from file to file. The only package meant for Java callers: start at {@link dev.reelmend.pipeline.Restoration}. */
@NullMarked
package dev.reelmend.pipeline;

import org.jspecify.annotations.NullMarked;
