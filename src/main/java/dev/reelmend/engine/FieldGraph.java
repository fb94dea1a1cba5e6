package dev.reelmend.engine;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.UserMaskStep;
import dev.reelmend.graph.FrameSource;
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

    private final Request request;
    private final FrameOverrides.ReelSummary overrides;
    private final FieldParity field;
    private final Box frame;
    private final PixelLayout layout;
    private final ColourSpace colourSpace;
    private final Step<FrameOverrides> frameOverrides;

    /** What all the parts share: the steps through which whole frames enter, and their format. */
    record Input(
            FrameSource source,
            Step<FrameOverrides> overrides,
            Box frame,
            PixelLayout layout,
            ColourSpace colourSpace) {}

    FieldGraph(Request request, FrameOverrides.ReelSummary overrides, Input input, FieldParity field) {
        this.request = request;
        this.overrides = overrides;
        this.field = field;
        frame = input.frame;
        layout = input.layout;
        colourSpace = input.colourSpace;
        Step<FrameOverrides> own = input.overrides.map("overrides", whole -> whole.in(field, input.layout));
        frameOverrides = own;
        FrameSource source = input.source;
        Step<Mask> drawn = new Step<>(
                "drawn mask",
                Step.BufferRetention.NO_PLANE,
                List.of(source.drawn().here(), own.here()),
                (inputs, number) -> field.of(inputs.get(source.drawn(), number))
                        .without(inputs.get(own, number).protectedArea()));
        analysis = new AnalysisSteps(new FrameSource(
                field == FieldParity.BOTH ? source.picture() : source.picture().view("field", field::of),
                drawn,
                source.givenCut()));
    }

    Step<Repair.Result> step(Preset preset, Orientation orientation, Mask barriers) {
        Preset fieldPreset = StepFactory.forField(preset, field, frame);
        Detector.Steps detected = StepFactory.detected(
                analysis,
                fieldPreset,
                field.of(frame),
                orientation,
                regions(),
                request.get(Options.OWN_DETECTORS).stream()
                        .map(UserCode::adapter)
                        .toList());
        Step<List<Defect>> defects = defects(detected.defects(), fieldPreset);
        boolean reports = request.get(Options.REPORT).isPresent();
        Step<Repair.Result> result = request.mode() == Request.Mode.DETECT && !reports
                ? unrepaired(analysis, defects)
                : repaired(fieldPreset, defects, field.of(barriers));
        result = reports ? withCuts(analysis, result) : result;
        return request.get(Options.EXPLANATION).isPresent() ? withVerdicts(result, detected.verdicts()) : result;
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
        Inpainter defaultMethod =
                request.get(Options.OWN_METHOD).map(UserCode::adapter).orElseGet(() -> StepFactory.method(fieldPreset));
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
                    FrameOverrides.filledBy(frameOverrides, method),
                    StepFactory.method(fieldPreset.with("method", method)),
                    fieldBarriers);
        }
        return overrides.excludesAnything()
                ? FrameOverrides.revertExcluded(frameOverrides, analysis.picture(), repaired)
                : repaired;
    }

    /** Joins the repairs of two fields. */
    static Repair.Result woven(Repair.Result top, Repair.Result bottom) {
        return new Repair.Result(
                FieldParity.woven(top.picture(), bottom.picture()),
                Stream.concat(
                                top.defects().stream().map(defect -> defect.inFrame(FieldParity.TOP)),
                                bottom.defects().stream().map(defect -> defect.inFrame(FieldParity.BOTTOM)))
                        .toList(),
                top.changedPixels() + bottom.changedPixels(),
                top.cut(),
                Stream.concat(
                                top.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.TOP)),
                                bottom.verdicts().stream().map(verdict -> verdict.inFrame(FieldParity.BOTTOM)))
                        .toList());
    }
}
