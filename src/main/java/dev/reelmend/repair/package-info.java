/**
 * Internal: the graph steps that repair a frame, given its defects. They remove translucent layers, and pass the opaque
 * damage to an inpainting method. Start at {@link dev.reelmend.repair.Repair}.
 */
@NullMarked
package dev.reelmend.repair;

import org.jspecify.annotations.NullMarked;
