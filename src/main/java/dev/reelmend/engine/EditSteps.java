package dev.reelmend.engine;

import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.preset.Preset;
import dev.reelmend.repair.Repair;
import dev.reelmend.review.Edits;
import dev.reelmend.review.FrameEdits;
import java.util.List;

/**
 * Builds the steps that apply a restorer's edits to frames which are already repaired. Detection never sees an edit. So an edit changes no
 * other repair, and showing it costs only its own fill.
 */
final class EditSteps {
    /** One frame's or field's edits. */
    private record Resolved(FrameOverrides overrides, Mask barriers) {}

    private final Edits edits;
    private final GraphInput input;
    private final Step<Resolved> resolved;

    /** {@code found} lists the repairs of whole frames, and {@code barriers} are those for all frames. */
    EditSteps(Edits edits, GraphInput input, Step<List<Defect>> found, Mask barriers) {
        this.edits = edits;
        this.input = input;
        resolved = new Step<>(
                "edits",
                Step.BufferRetention.NO_PLANE,
                List.of(found.here(), input.overrides().here()),
                (inputs, frame) -> {
                    FrameEdits own = new FrameEdits(edits.near(frame, 0), inputs.get(found, frame), input.frame());
                    if (own.painted().area() == input.frame().area()) {
                        throw new UsageException(
                                "the edits fill all of frame " + frame + ", which leaves nothing to fill it from");
                    }
                    Mask protectedArea = own.protectedArea()
                            .with(inputs.get(input.overrides(), frame).protectedArea());
                    return new Resolved(
                            new FrameOverrides(List.of(), protectedArea, own.reverted(), own.holes()),
                            barriers.with(own.barriers()));
                });
    }

    Step<Repair.Result> appliedTo(FieldGraph part, FieldGraph.Unedited unedited, Preset preset) {
        Step<Resolved> own = resolved.map(
                "edits",
                whole -> new Resolved(whole.overrides.in(part.field, input.layout()), part.field.of(whole.barriers)));
        Step<Repair.Result> result = FrameOverrides.revertExcluded(
                own.map("edits", Resolved::overrides), part.analysis.picture(), unedited.result());
        for (String name : edits.methods()) {
            Inpainter method = part.method(preset, name);
            result = Repair.refill(
                    part.analysis,
                    result,
                    unusable(part.field, unedited.defects(), method.reach()),
                    own.map(
                            "edits",
                            each -> new Repair.Refill(
                                    each.overrides.methodOverrides().getOrDefault(name, Mask.NONE), each.barriers)),
                    method);
        }
        return result;
    }

    /** What a fill must not take from other frames: their defects, and what is painted there. Nothing is listed where no fill looks. */
    private Step<List<Defect>> unusable(FieldParity field, Step<List<Defect>> defects, int reach) {
        return new Step<>("edits", Step.BufferRetention.NO_PLANE, List.of(defects.here()), (inputs, frame) -> {
            if (reach == 0 || edits.with(edits.near(frame, reach)).methods().isEmpty()) {
                return List.of();
            }
            Mask painted = field.of(new FrameEdits(edits.near(frame, 0), List.of(), input.frame()).painted());
            List<Defect> found = inputs.get(defects, frame);
            return painted.isEmpty() ? found : OptionValues.plus(found, Defect.marked(painted));
        });
    }
}
