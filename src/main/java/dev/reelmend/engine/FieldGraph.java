package dev.reelmend.engine;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.UserMaskStep;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.SharedSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.PerChannelRepair;
import dev.reelmend.repair.Repair;
import java.util.List;
import java.util.stream.Stream;

/** Builds the steps that detect and repair one part of each frame: the whole of it, or one field. */
final class FieldGraph {
    final AnalysisSteps analysis;
    final FieldParity field;

    private final Request request;
    private final FrameOverrides.ReelSummary overrides;
    private final SharedSteps shared;
    private final Box frame;
    private final PixelLayout layout;
    private final ColourSpace colourSpace;
    private final Step<FrameOverrides> frameOverrides;

    /** A part's repair before any edit, with what it was made from. */
    record Unedited(Step<Repair.Result> result, Step<List<Defect>> defects, Step<List<Verdict>> verdicts) {}

    FieldGraph(Request request, FrameOverrides.ReelSummary overrides, GraphInput input, FieldParity field) {
        this.request = request;
        this.overrides = overrides;
        this.field = field;
        frame = input.frame();
        layout = input.layout();
        colourSpace = input.colourSpace();
        shared = input.shared();
        Step<FrameOverrides> own = shared.get(
                List.of("overrides", field),
                () -> input.overrides().map("overrides", whole -> whole.in(field, input.layout())));
        frameOverrides = own;
        analysis = shared.get(List.of("analysis", field), () -> analysisOf(input.source(), own, field));
    }

    private static AnalysisSteps analysisOf(FrameSource source, Step<FrameOverrides> own, FieldParity field) {
        Step<Mask> drawn = new Step<>(
                "drawn mask",
                Step.BufferRetention.NO_PLANE,
                List.of(source.drawn().here(), own.here()),
                (inputs, number) -> field.of(inputs.get(source.drawn(), number))
                        .without(inputs.get(own, number).protectedArea()));
        return new AnalysisSteps(new FrameSource(
                field == FieldParity.BOTH ? source.picture() : source.picture().view("field", field::of),
                drawn,
                source.givenCut()));
    }

    Unedited unedited(Preset preset, Orientation orientation, Mask barriers) {
        Preset fieldPreset = StepFactory.forField(preset, field, frame);
        Detector.Steps detected =
                shared.get(List.of("detection", field, StepFactory.detectionSettings(preset), regions()), () -> {
                    Detector.Steps found = StepFactory.detected(
                            analysis,
                            fieldPreset,
                            field.of(frame),
                            orientation,
                            regions(),
                            request.get(Options.OWN_DETECTORS).stream()
                                    .map(UserCode::adapter)
                                    .toList());
                    return new Detector.Steps(defects(found.defects(), fieldPreset), found.verdicts());
                });
        Step<Repair.Result> result = shared.get(
                List.of("repair", detected, StepFactory.repairSettings(preset)),
                () -> request.mode() == Request.Mode.DETECT
                                && request.get(Options.REPORT).isEmpty()
                        ? unrepaired(analysis, detected.defects())
                        : repaired(fieldPreset, detected.defects(), field.of(barriers)));
        return new Unedited(result, detected.defects(), detected.verdicts());
    }

    /** Adds the cuts and the verdicts to the results, if a side output needs them. */
    Step<Repair.Result> annotated(Step<Repair.Result> results, Step<List<Verdict>> verdicts) {
        Step<Repair.Result> result = request.get(Options.REPORT).isPresent() ? withCuts(analysis, results) : results;
        return request.get(Options.EXPLANATION).isPresent() ? withVerdicts(result, verdicts) : result;
    }

    /** The method of this name, or the run's own if the name is empty. */
    Inpainter method(Preset preset, String name) {
        return name.isEmpty()
                ? request.get(Options.OWN_METHOD).map(UserCode::adapter).orElseGet(() -> StepFactory.method(preset))
                : StepFactory.method(preset.with("method", name));
    }

    private List<Box> regions() {
        return request.get(Options.REGIONS).stream().map(field::of).toList();
    }

    private static Step<Repair.Result> withVerdicts(Step<Repair.Result> results, Step<List<Verdict>> verdicts) {
        return new Step<>(
                "explanation",
                List.of(results.here(), verdicts.here()),
                (inputs, number) -> inputs.get(results, number).withVerdicts(inputs.get(verdicts, number)));
    }

    static Step<Repair.Result> unrepaired(AnalysisSteps analysis, Step<List<Defect>> defects) {
        return new Step<>(
                "listing",
                List.of(analysis.picture().here(), defects.here()),
                (inputs, number) -> new Repair.Result(
                        inputs.get(analysis.picture(), number), inputs.get(defects, number), 0, false));
    }

    static Step<Repair.Result> withCuts(AnalysisSteps analysis, Step<Repair.Result> repaired) {
        return new Step<>(
                "cuts",
                List.of(repaired.here(), analysis.transition().here()),
                (inputs, number) -> inputs.get(repaired, number)
                        .withCut(inputs.get(analysis.transition(), number) == Transition.CUT));
    }

    private Step<List<Defect>> defects(Step<List<Defect>> detected, Preset fieldPreset) {
        List<Box> regions = regions();
        Step<List<Defect>> found = overrides.listsDefects() ? FrameOverrides.listedDefects(frameOverrides) : detected;
        if (!regions.isEmpty()) {
            Mask elsewhere = Mask.where(
                            field.of(frame), (x, y) -> regions.stream().noneMatch(region -> region.contains(x, y)))
                    .inWholeSamples(layout);
            found = FrameOverrides.outside(frameOverrides, found, any -> elsewhere);
        }
        Step<List<Defect>> all =
                UserMaskStep.addedTo(analysis.source(), found, StepFactory.colourKey(fieldPreset), colourSpace);
        return request.get(Options.PROTECT).isEmpty()
                ? all
                : FrameOverrides.outside(frameOverrides, all, FrameOverrides::protectedArea);
    }

    private Step<Repair.Result> repaired(Preset fieldPreset, Step<List<Defect>> defects, Mask fieldBarriers) {
        ColourKey colourKey = StepFactory.colourKey(fieldPreset);
        Inpainter defaultMethod = method(fieldPreset, "");
        Step<Repair.Result> repaired = colourKey.splits(layout)
                ? new PerChannelRepair(
                                defaultMethod,
                                StepFactory.liftsLayers(fieldPreset),
                                colourKey,
                                colourSpace,
                                fieldBarriers)
                        .of(analysis.picture(), defects)
                : StepFactory.repair(analysis, fieldPreset, defaultMethod, defects, fieldBarriers);
        for (String method : overrides.methods()) {
            repaired = Repair.refill(
                    analysis,
                    repaired,
                    defects,
                    FrameOverrides.filledBy(frameOverrides, method, fieldBarriers),
                    method(fieldPreset, method));
        }
        return overrides.excludesAnything()
                ? FrameOverrides.revertExcluded(frameOverrides, analysis.picture(), repaired)
                : repaired;
    }

    /** Joins the defects of two fields. */
    static List<Defect> inFrame(List<Defect> top, List<Defect> bottom) {
        return Stream.concat(
                        top.stream().map(defect -> defect.inFrame(FieldParity.TOP)),
                        bottom.stream().map(defect -> defect.inFrame(FieldParity.BOTTOM)))
                .toList();
    }

    /** Joins the repairs of two fields. */
    static Repair.Result woven(Repair.Result top, Repair.Result bottom) {
        return new Repair.Result(
                FieldParity.woven(top.picture(), bottom.picture()),
                inFrame(top.defects(), bottom.defects()),
                top.changedPixels() + bottom.changedPixels(),
                top.cut(),
                Stream.concat(
                                top.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.TOP)),
                                bottom.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.BOTTOM)))
                        .toList());
    }
}
