/**
 * Internal: runs a whole job from input file to output file. It chooses between direct, chunked and single-picture
 * output, runs the chunks of a plan, and writes the side outputs. Start at {@link dev.reelmend.job.Job}.
 */
@NullMarked
package dev.reelmend.job;

import org.jspecify.annotations.NullMarked;
