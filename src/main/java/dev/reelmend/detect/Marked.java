package dev.reelmend.detect;

import dev.reelmend.media.Colours;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;

/** Turns what the user marked, in a mask or by a {@link Selection}, into one more defect of each frame. */
public final class Marked {
    private Marked() {}

    /** A selection that takes a whole frame, as levels do in a fade to black, is dropped: nothing could fill it. */
    public static Step<List<Defect>> addedTo(Step<List<Defect>> detected, Selection selection, Colours colours) {
        List<Step.Need> needs = List.of(detected.here(), Step.DRAWN.here(), Step.PICTURE.here());
        return new Step<>("detected and marked", Step.Keeps.NO_PLANE, needs, (reel, frame) -> {
            Mask shape = reel.get(Step.DRAWN, frame);
            if (selection.isActive()) {
                Mask both = selection.pixels(reel.get(Step.PICTURE, frame), colours);
                both.add(shape);
                shape = both.area() < both.box().area() ? both : shape;
            }
            List<Defect> defects = new ArrayList<>(reel.get(detected, frame));
            if (!shape.isEmpty()) {
                defects.add(Defect.marked(shape));
            }
            return defects;
        });
    }
}
