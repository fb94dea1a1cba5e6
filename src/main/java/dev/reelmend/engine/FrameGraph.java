package dev.reelmend.engine;

import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.repair.Repair;
import java.util.Map;

/**
 * The steps of a run, and the places where its input enters them.
 *
 * @param goals the last step for each part of a frame that is repaired on its own: the whole, or each field
 */
public record FrameGraph(
        FrameSource source, Step<FrameOverrides> overrides, Map<FieldParity, Step<Repair.Result>> goals) {}
