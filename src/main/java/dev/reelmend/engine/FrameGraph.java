package dev.reelmend.engine;

import dev.reelmend.correct.Correction;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import java.util.List;

/**
 * The graph of steps for a run, with the steps through which its input enters.
 *
 * @param corrections those that its goal makes
 */
public record FrameGraph(
        FrameSource source, Step<FrameOverrides> overrides, Step<RestoredFrame> goal, List<Correction> corrections) {}
