/**
 * Internal: stores encoded frames on disk in chunks, so that a run can be resumed or spread over machines. It holds the
 * formats of chunk files, plans and resume state, and the planner that divides a job.
 */
@NullMarked
package dev.reelmend.chunk;

import org.jspecify.annotations.NullMarked;
