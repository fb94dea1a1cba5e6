package dev.reelmend.repair;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Layer;
import dev.reelmend.defect.OffsetLayer;
import dev.reelmend.defect.Verdict;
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
import java.util.stream.Stream;

/**
 * Builds the graph steps that repair each frame, given its defects. Translucent damage is lifted, which means that its
 * layer is divided out of the picture. An {@link Inpainter} fills what is opaque.
 */
public final class Repair {
    /**
     * One finished frame.
     *
     * @param changedPixels how many pixels differ from the input in any plane
     * @param cut whether it begins a shot; false unless cuts were requested
     * @param verdicts the detectors' reasons; empty unless they were requested
     */
    public record Result(
            Picture picture, List<Defect> defects, long changedPixels, boolean cut, List<Verdict> verdicts) {
        public Result(Picture picture, List<Defect> defects, long changedPixels, boolean cut) {
            this(picture, defects, changedPixels, cut, List.of());
        }

        public static Result of(Picture before, Picture after, List<Defect> defects) {
            return new Result(after, defects, before.differences(after, Defect.union(defects, before.bounds())), false);
        }

        public Result withCut(boolean begins) {
            return new Result(picture, defects, changedPixels, begins, verdicts);
        }

        public Result withVerdicts(List<Verdict> reasons) {
            return new Result(picture, defects, changedPixels, cut, reasons);
        }
    }

    /**
     * Fixes the order in which layers are lifted. The result depends slightly on that order, and a defect list does not
     * preserve the order in which the detectors reported them.
     */
    private static final Comparator<Defect> LIFTING_ORDER = Comparator.comparing(
                    (Defect defect) -> defect.layer() instanceof OffsetLayer)
            .thenComparingInt(defect -> -defect.shape().area())
            .thenComparingLong(defect -> defect.shape().start());

    /** A frame after the method's first pass, with the second pass that it still needs, if any. */
    private record Draft(InpaintRequest.MaskedFrame frame, Optional<Inpainter.SecondPass> secondPass) {}

    private final AnalysisSteps analysis;
    private final Step<List<Defect>> defects;
    private final Inpainter method;
    private final boolean liftLayers;
    private final Mask barriers;
    private final Step<InpaintRequest.MaskedFrame> maskedFrames;
    private final Step<TemporalWindow> windows;

    private Repair(
            AnalysisSteps analysis, Step<List<Defect>> defects, Inpainter method, boolean liftLayers, Mask barriers) {
        this.analysis = analysis;
        this.defects = defects;
        this.method = method;
        this.liftLayers = liftLayers;
        this.barriers = barriers;
        windows = analysis.window(method.reach());
        maskedFrames = new Step<>("holes", List.of(analysis.picture().here(), defects.here()), this::maskedFrame);
    }

    /**
     * Returns the repair step. If {@code liftLayers} is false, translucent damage is inpainted like opaque damage. The
     * same barriers apply to every frame.
     */
    public static Step<Result> of(
            AnalysisSteps analysis, Step<List<Defect>> defects, Inpainter method, boolean liftLayers, Mask barriers) {
        Repair repair = new Repair(analysis, defects, method, liftLayers, barriers);
        List<Step.Dependency> dependencies = repair.dependencies();
        if (method.secondPassReach() == 0) {
            return new Step<>(
                    "repair",
                    dependencies,
                    (inputs, frame) -> repair.result(
                            inputs,
                            frame,
                            repair.draft(inputs, frame, List.of()).frame().picture()));
        }
        Step<Draft> drafts = repair.drafts();
        return new Step<>(
                "second pass",
                List.of(
                        analysis.picture().here(),
                        defects.here(),
                        repair.maskedFrames.here(),
                        repair.windows.here(),
                        drafts.within(method.secondPassReach())),
                (inputs, frame) -> repair.result(inputs, frame, repair.finished(inputs, frame, drafts)));
    }

    /** What is filled in a repaired frame, and the barriers for that. */
    public record Refill(Mask holes, Mask barriers) {}

    /** Returns a step that fills holes in each repaired frame with a method. In other frames, the defects are what it takes nothing from. */
    public static Step<Result> refill(
            AnalysisSteps analysis,
            Step<Result> repaired,
            Step<List<Defect>> defects,
            Step<Refill> where,
            Inpainter method) {
        Repair repair = new Repair(analysis, defects, method, false, Mask.NONE);
        List<Step.Dependency> dependencies = repair.dependencies();
        dependencies.addAll(List.of(repaired.here(), where.here()));
        return new Step<>("repair", dependencies, (inputs, frame) -> {
            Result first = inputs.get(repaired, frame);
            Refill refill = inputs.get(where, frame);
            if (refill.holes.isEmpty()) {
                return first;
            }
            Picture result = first.picture().copy(inputs.allocator());
            Mask holes = new Mask(result.bounds());
            holes.add(refill.holes);
            InpaintRequest request = repair.request(
                    inputs,
                    frame,
                    new InpaintRequest.MaskedFrame(result, holes),
                    method.reach(),
                    other -> inputs.get(repair.maskedFrames, other));
            method.fill(
                    new InpaintRequest(
                            request.frame(), request.sources(), request.grain(), refill.barriers, request.seed()),
                    result);
            Mask added = refill.holes.without(Defect.union(first.defects(), result.bounds()));
            return Result.of(
                    inputs.get(analysis.picture(), frame),
                    result,
                    added.isEmpty()
                            ? first.defects()
                            : Stream.concat(first.defects().stream(), Stream.of(Defect.marked(added)))
                                    .toList());
        });
    }

    private List<Step.Dependency> dependencies() {
        List<Step.Dependency> dependencies = new ArrayList<>(
                List.of(analysis.picture().here(), defects.here(), maskedFrames.within(method.reach())));
        if (method.reach() > 0) {
            dependencies.add(windows.here());
        }
        return dependencies;
    }

    /**
     * Prepares a frame as a source for other frames. Every defect counts as a hole, even a translucent one, which
     * avoids a copy with the layers lifted.
     */
    private InpaintRequest.MaskedFrame maskedFrame(StepInputs inputs, int frame) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        Mask holes = Defect.union(list, original.bounds());
        if (list.stream().noneMatch(defect -> defect.kind().isOverlay())) {
            return new InpaintRequest.MaskedFrame(original, holes);
        }
        // Alignment and interpolation read slightly into holes, and text or what a user masked must not affect them.
        InpaintRequest.MaskedFrame result = new InpaintRequest.MaskedFrame(original.copy(inputs.allocator()), holes);
        for (int plane = 0; plane < original.layout().colourPlanes(); plane++) {
            result.picture().plane(plane).bridge(result.holesIn(plane));
        }
        return result;
    }

    /** The first passes. Those of key frames come first, and the frames between build on them. */
    private Step<Draft> drafts() {
        int interval = method.keyInterval();
        Step<Optional<Draft>> keys = new Step<>(
                "repair",
                dependencies(),
                (inputs, frame) ->
                        frame % interval == 0 ? Optional.of(draft(inputs, frame, List.of())) : Optional.empty());
        List<Step.Dependency> dependencies = dependencies();
        dependencies.addAll(List.of(keys.within(interval - 1), windows.within(interval - 1)));
        return new Step<>(
                "repair",
                dependencies,
                (inputs, frame) ->
                        inputs.get(keys, frame).orElseGet(() -> draft(inputs, frame, keysAround(inputs, frame, keys))));
    }

    /** The key frames before and after a frame, or none unless both are in its shot. */
    private List<Inpainter.KeyDraft> keysAround(StepInputs inputs, int frame, Step<Optional<Draft>> keys) {
        int before = frame - frame % method.keyInterval();
        List<Inpainter.KeyDraft> found = new ArrayList<>();
        for (int other = before;
                other <= before + method.keyInterval() && inputs.has(other);
                other += method.keyInterval()) {
            Draft key = inputs.get(keys, other).orElseThrow();
            motionTo(inputs, frame, inputs.get(windows, other).filmFrame())
                    .ifPresent(reference -> found.add(new Inpainter.KeyDraft(
                            new InpaintRequest.Source(
                                    new InpaintRequest.MaskedFrame(key.frame.picture(), Mask.NONE), reference),
                            key.secondPass.map(Inpainter.SecondPass::pixels).orElse(Mask.NONE))));
        }
        return found.size() == 2 ? found : List.of();
    }

    /** A key frame may repeat the frame itself, or one of its references. */
    private Optional<ReferenceFrame> motionTo(StepInputs inputs, int frame, int filmFrame) {
        TemporalWindow window = inputs.get(windows, frame);
        return window.filmFrame() == filmFrame
                ? Optional.of(ReferenceFrame.unmoved(frame))
                : window.within(method.keyInterval() - 1).stream()
                        .filter(reference ->
                                inputs.get(windows, reference.frame()).filmFrame() == filmFrame)
                        .findFirst();
    }

    private Draft draft(StepInputs inputs, int frame, List<Inpainter.KeyDraft> keys) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        if (list.isEmpty()) {
            return new Draft(new InpaintRequest.MaskedFrame(original, Mask.NONE), Optional.empty());
        }
        Picture result = original.copy(inputs.allocator());
        Mask holes = new Mask(original.bounds());
        for (Defect defect : list.stream().sorted(LIFTING_ORDER).toList()) {
            Layer layer = defect.layer();
            if (layer != null && liftLayers) {
                layer.liftFrom(result);
                holes.add(layer.lostPart());
            } else {
                holes.add(defect.shape());
            }
        }
        InpaintRequest.MaskedFrame current = new InpaintRequest.MaskedFrame(result, holes);
        if (holes.isEmpty()) {
            return new Draft(current, Optional.empty());
        }
        InpaintRequest request =
                request(inputs, frame, current, method.reach(), other -> inputs.get(maskedFrames, other));
        return new Draft(current, method.firstPassBetween(request, keys, result));
    }

    private Picture finished(StepInputs inputs, int frame, Step<Draft> drafts) {
        Draft draft = inputs.get(drafts, frame);
        if (draft.secondPass().isEmpty()) {
            return draft.frame().picture();
        }
        Picture result = draft.frame().picture().copy(inputs.allocator());
        InpaintRequest request = request(
                inputs,
                frame,
                draft.frame(),
                method.secondPassReach(),
                other -> inputs.get(drafts, other).frame());
        draft.secondPass().get().finish(request, result);
        return result;
    }

    private Result result(StepInputs inputs, int frame, Picture picture) {
        Picture original = inputs.get(analysis.picture(), frame);
        List<Defect> list = inputs.get(defects, frame);
        return new Result(
                picture,
                list,
                original.differences(picture, inputs.get(maskedFrames, frame).holes()),
                false);
    }

    private InpaintRequest request(
            StepInputs inputs,
            int frame,
            InpaintRequest.MaskedFrame current,
            int reach,
            IntFunction<InpaintRequest.MaskedFrame> others) {
        if (reach == 0) {
            return new InpaintRequest(current, List.of(), GrainModel.UNKNOWN, barriers, frame);
        }
        TemporalWindow window = inputs.get(windows, frame);
        List<InpaintRequest.Source> sources = window.within(reach).stream()
                .map(reference -> new InpaintRequest.Source(others.apply(reference.frame()), reference))
                .toList();
        return new InpaintRequest(current, sources, window.grain(), barriers, window.filmFrame());
    }
}
