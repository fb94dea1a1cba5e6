package dev.reelmend.detect.text;

import dev.reelmend.analysis.Transition;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.Plane;

/** Gives access to the brightness and the cuts of the frames through which a row of text is tracked. */
record NearbyFrames(StepInputs inputs, Step<Plane> brightness, Step<Transition> transitions) {
    boolean has(int frame) {
        return inputs.has(frame);
    }

    Plane brightnessOf(int frame) {
        return inputs.get(brightness, frame);
    }

    boolean beginsShot(int frame) {
        return inputs.get(transitions, frame) == Transition.CUT;
    }
}
