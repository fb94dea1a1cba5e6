package dev.reelmend.engine;

import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.repair.Repair;
import java.util.Map;

/**
 * The graph of steps for a run, with the steps through which its input enters.
 *
 * @param goals the final step for each part of a frame that is repaired on its own: the whole frame, or each field
 */
public record FrameGraph(
        FrameSource source, Step<FrameOverrides> overrides, Map<FieldParity, Step<Repair.Result>> goals) {}
