package dev.reelmend.repair;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Applies a list of defects to each frame: lifts what is translucent, and has a method fill what is lost. */
public final class Repair {
    /**
     * One finished frame.
     *
     * @param changedPixels how many pixels differ from the input in any plane
     * @param cut whether it begins a shot; false unless that was asked for
     */
    public record Result(Picture picture, List<Defect> defects, long changedPixels, boolean cut) {
        public static Result of(Picture before, Picture after, List<Defect> defects) {
            return new Result(after, defects, before.differences(after, Defect.union(defects, before.bounds())), false);
        }

        public Result withCut(boolean begins) {
            return new Result(picture, defects, changedPixels, begins);
        }
    }

    /** Lifting is not quite the same in another order, and a defect list does not keep the detectors'. */
    private static final Comparator<Defect> LIFTING_ORDER = Comparator.comparingInt(
                    (Defect defect) -> -defect.shape().area())
            .thenComparingLong(defect -> defect.shape().start());

    /** A frame whose holes are filled, and what the method has still to do in it. */
    private record Draft(InpaintRequest.MaskedFrame frame, Optional<Inpainter.SecondPass> secondPass) {}

    private final AnalysisSteps analysis;
    private final Step<List<Defect>> defects;
    private final Inpainter method;
    private final boolean liftLayers;
    private final Mask barriers;
    private final Step<InpaintRequest.MaskedFrame> holed;
    private final Step<TemporalWindow> windows;

    private Repair(
            AnalysisSteps analysis, Step<List<Defect>> defects, Inpainter method, boolean liftLayers, Mask barriers) {
        this.analysis = analysis;
        this.defects = defects;
        this.method = method;
        this.liftLayers = liftLayers;
        this.barriers = barriers;
        windows = analysis.window(method.reach());
        holed = new Step<>("holes", List.of(analysis.picture().here(), defects.here()), this::prepare);
    }

    /** With {@code liftLayers} off, translucent damage is inpainted like any other. Barriers hold for all frames. */
    public static Step<Result> of(
            AnalysisSteps analysis, Step<List<Defect>> defects, Inpainter method, boolean liftLayers, Mask barriers) {
        Repair repair = new Repair(analysis, defects, method, liftLayers, barriers);
        List<Step.Dependency> needs = repair.needs();
        if (method.secondPassReach() == 0) {
            return new Step<>(
                    "repair",
                    needs,
                    (inputs, frame) -> repair.result(
                            inputs, frame, repair.draft(inputs, frame).frame().picture()));
        }
        Step<Draft> drafts = new Step<>("repair", needs, repair::draft);
        return new Step<>(
                "second pass",
                List.of(
                        analysis.picture().here(),
                        defects.here(),
                        repair.holed.here(),
                        repair.windows.here(),
                        drafts.within(method.secondPassReach())),
                (inputs, frame) -> repair.result(inputs, frame, repair.finished(inputs, frame, drafts)));
    }

    /** Fills part of each repaired frame once more, by another method. */
    public static Step<Result> again(
            AnalysisSteps analysis,
            Step<Result> repaired,
            Step<List<Defect>> defects,
            Step<Mask> where,
            Inpainter method,
            Mask barriers) {
        Repair repair = new Repair(analysis, defects, method, false, barriers);
        List<Step.Dependency> needs = repair.needs();
        needs.addAll(List.of(repaired.here(), where.here()));
        return new Step<>("repair", needs, (inputs, frame) -> {
            Result first = inputs.get(repaired, frame);
            if (inputs.get(where, frame).isEmpty()) {
                return first;
            }
            Picture result = first.picture().copy(inputs.allocator());
            Mask holes = new Mask(result.bounds());
            holes.add(inputs.get(where, frame));
            method.fill(
                    repair.scene(
                            inputs,
                            frame,
                            new InpaintRequest.MaskedFrame(result, holes),
                            method.reach(),
                            other -> inputs.get(repair.holed, other)),
                    result);
            return Result.of(inputs.get(analysis.picture(), frame), result, first.defects());
        });
    }

    private List<Step.Dependency> needs() {
        List<Step.Dependency> needs =
                new ArrayList<>(List.of(analysis.picture().here(), defects.here(), holed.within(method.reach())));
        if (method.reach() > 0) {
            needs.add(windows.here());
        }
        return needs;
    }

    /** A frame as others may borrow from it: with every defect a hole, which saves a copy with the layers lifted. */
    private InpaintRequest.MaskedFrame prepare(StepInputs inputs, int frame) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        Mask holes = Defect.union(list, original.bounds());
        if (list.stream().noneMatch(defect -> defect.kind() == Defect.Kind.MASK)) {
            return new InpaintRequest.MaskedFrame(original, holes);
        }
        // Lining frames up and interpolating them glances into their holes, and must find nothing of a mask's content.
        InpaintRequest.MaskedFrame result = new InpaintRequest.MaskedFrame(original.copy(inputs.allocator()), holes);
        for (int plane = 0; plane < original.layout().colourPlanes(); plane++) {
            result.picture().plane(plane).bridge(result.holesIn(plane));
        }
        return result;
    }

    private Draft draft(StepInputs inputs, int frame) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        if (list.isEmpty()) {
            return new Draft(new InpaintRequest.MaskedFrame(original, Mask.NONE), Optional.empty());
        }
        Picture result = original.copy(inputs.allocator());
        Mask holes = new Mask(original.bounds());
        for (Defect defect : list.stream().sorted(LIFTING_ORDER).toList()) {
            TranslucentLayer layer = defect.layer();
            if (layer != null && liftLayers) {
                layer.liftFrom(result);
                holes.add(layer.lostPart());
            } else {
                holes.add(defect.shape());
            }
        }
        InpaintRequest.MaskedFrame own = new InpaintRequest.MaskedFrame(result, holes);
        if (holes.isEmpty()) {
            return new Draft(own, Optional.empty());
        }
        InpaintRequest scene = scene(inputs, frame, own, method.reach(), other -> inputs.get(holed, other));
        return new Draft(own, method.firstPass(scene, result));
    }

    private Picture finished(StepInputs inputs, int frame, Step<Draft> drafts) {
        Draft draft = inputs.get(drafts, frame);
        if (draft.secondPass().isEmpty()) {
            return draft.frame().picture();
        }
        Picture result = draft.frame().picture().copy(inputs.allocator());
        InpaintRequest scene = scene(
                inputs,
                frame,
                draft.frame(),
                method.secondPassReach(),
                other -> inputs.get(drafts, other).frame());
        draft.secondPass().get().finish(scene, result);
        return result;
    }

    private Result result(StepInputs inputs, int frame, Picture picture) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        return new Result(
                picture,
                list,
                original.differences(picture, inputs.get(holed, frame).holes()),
                false);
    }

    private InpaintRequest scene(
            StepInputs inputs,
            int frame,
            InpaintRequest.MaskedFrame own,
            int reach,
            IntFunction<InpaintRequest.MaskedFrame> others) {
        if (reach == 0) {
            return new InpaintRequest(own, List.of(), GrainModel.UNKNOWN, barriers, frame);
        }
        TemporalWindow neighbourhood = inputs.get(windows, frame);
        List<InpaintRequest.Source> sources = neighbourhood.within(reach).stream()
                .map(neighbour -> new InpaintRequest.Source(others.apply(neighbour.frame()), neighbour))
                .toList();
        return new InpaintRequest(own, sources, neighbourhood.grain(), barriers, neighbourhood.filmFrame());
    }
}
