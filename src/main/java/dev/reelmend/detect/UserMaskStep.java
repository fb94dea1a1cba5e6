package dev.reelmend.detect;

import dev.reelmend.defect.Defect;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;

/** Turns what the user marked, in a mask or by a {@link ColourKey}, into one more defect of each frame. */
public final class UserMaskStep {
    private UserMaskStep() {}

    /**
     * Appends the marked pixels to the detected defects. A key that selects the whole frame, as levels do in a fade to
     * black, is ignored because nothing would be left to fill from.
     */
    public static Step<List<Defect>> addedTo(
            FrameSource source, Step<List<Defect>> detected, ColourKey key, ColourSpace colours) {
        List<Step.Dependency> dependencies =
                List.of(detected.here(), source.drawn().here(), source.picture().here());
        return new Step<>("detected and marked", Step.BufferRetention.NO_PLANE, dependencies, (inputs, frame) -> {
            Mask shape = inputs.get(source.drawn(), frame);
            if (key.isActive()) {
                Mask both = key.pixels(inputs.get(source.picture(), frame), colours);
                both.add(shape);
                shape = both.area() < both.box().area() ? both : shape;
            }
            List<Defect> defects = new ArrayList<>(inputs.get(detected, frame));
            if (!shape.isEmpty()) {
                defects.add(Defect.marked(shape));
            }
            return defects;
        });
    }
}
