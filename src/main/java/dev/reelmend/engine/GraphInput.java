package dev.reelmend.engine;

import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.SharedSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.PixelLayout;

/** The steps through which whole frames enter a graph, and their format. Graphs on the same input share the steps that are alike. */
public record GraphInput(
        FrameSource source,
        Step<FrameOverrides> overrides,
        Box frame,
        PixelLayout layout,
        ColourSpace colourSpace,
        SharedSteps shared) {}
