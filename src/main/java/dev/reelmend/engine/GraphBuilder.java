package dev.reelmend.engine;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.UserMaskStep;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.DetectorType;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.PerChannelRepair;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Builds the graph of steps that a request, its settings and the user's overrides call for. */
public final class GraphBuilder {
    private final Request request;
    private final Preset preset;
    private final FrameOverrides.ReelSummary overrides;
    private final Box frame;
    private final Orientation orientation;
    private final Mask barriers;
    private final List<FieldParity> fields;
    private final AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
    private final Step<FrameOverrides> frameOverrides =
            analysis.picture().suppliedWith("overrides", FrameOverrides.NONE);

    private GraphBuilder(
            Request request,
            Preset preset,
            FrameOverrides.ReelSummary overrides,
            Box frame,
            boolean interlaced,
            Orientation orientation,
            Mask barriers) {
        this.request = request;
        this.preset = preset;
        this.overrides = overrides;
        this.frame = frame;
        this.orientation = orientation;
        this.barriers = barriers;
        fields = StepFactory.fields(preset, frame, interlaced);
        checkRegions();
    }

    /** Returns a builder for progressive frames that are supplied from memory. */
    public static GraphBuilder inMemory(Request request, Preset preset, Box frame) {
        return new GraphBuilder(
                request, preset, FrameOverrides.ReelSummary.NONE, frame, false, Orientation.UPRIGHT, Mask.NONE);
    }

    /** Returns a builder for an open input. It rejects options that cannot work, and warns of those with no effect. */
    public static GraphBuilder of(Request request, Preset preset, JobInputs jobInputs) throws IOException {
        VideoReader reader = jobInputs.reader;
        GraphBuilder builder = new GraphBuilder(
                request,
                preset,
                jobInputs.overrides.reelSummary(),
                reader.format().bounds(),
                reader.format().isInterlaced(),
                reader.orientation(),
                MaskFeed.barriers(request.get(Options.BARRIERS).orElse(null), reader));
        if (request.get(Options.BARRIERS).isPresent()
                && !StepFactory.method(preset).heedsBarriers()) {
            request.warn("only the method diffusion heeds barriers; pass --method diffusion");
        }
        if (request.mode() == Request.Mode.DETECT
                && StepFactory.colourKey(preset).isActive()) {
            throw new UsageException(
                    "detect does not list what the mask.* settings select; use them with restore or inpaint");
        }
        if (reader.isStill() && !request.marksAnything(preset)) {
            request.warn("damage is found by comparing frames, and "
                    + request.input().asInput()
                    + " is a single picture; mark the damage and use 'reelmend inpaint --mask'");
        }
        return builder;
    }

    private void checkRegions() {

        if (DetectorType.in(preset).contains(DetectorType.LOGO)
                && request.get(Options.REGIONS).isEmpty()
                && !overrides.listsDefects()) {
            throw new UsageException("a logo is looked for only in a region; pass --region X,Y,W,H around it");
        }
    }

    /** Returns a graph that repairs nothing and only detects cuts. */
    public static FrameGraph onlyCuts() {
        AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
        return new FrameGraph(
                analysis.source(),
                analysis.picture().suppliedWith("overrides", FrameOverrides.NONE),
                Map.of(
                        FieldParity.BOTH,
                        withCuts(
                                analysis,
                                unrepaired(
                                        analysis,
                                        Detector.all(analysis, List.of()).defects()))));
    }

    public FrameGraph build(VideoFormat format) {
        return build(format.layout(), format.colourSpace());
    }

    public FrameGraph build(PixelLayout layout, ColourSpace colourSpace) {
        Map<FieldParity, Step<Repair.Result>> steps = new EnumMap<>(FieldParity.class);
        fields.forEach(field -> steps.put(field, step(field, layout, colourSpace)));
        return new FrameGraph(analysis.source(), frameOverrides, steps);
    }

    private Step<Repair.Result> step(FieldParity field, PixelLayout layout, ColourSpace colourSpace) {
        Preset fieldPreset = StepFactory.forField(preset, field, frame);
        Detector.Steps detected = StepFactory.detected(
                analysis,
                fieldPreset,
                field.of(frame),
                orientation,
                regionsIn(field),
                request.get(Options.OWN_DETECTORS).stream()
                        .map(UserCode::adapter)
                        .toList());
        Step<List<Defect>> defects = defects(detected.defects(), fieldPreset, field, layout, colourSpace);
        boolean reports = request.get(Options.REPORT).isPresent();
        Step<Repair.Result> result = request.mode() == Request.Mode.DETECT && !reports
                ? unrepaired(analysis, defects)
                : repaired(fieldPreset, defects, field.of(barriers), layout, colourSpace);
        result = reports ? withCuts(analysis, result) : result;
        return request.get(Options.EXPLANATION).isPresent() ? withVerdicts(result, detected.verdicts()) : result;
    }

    private List<Box> regionsIn(FieldParity field) {
        return request.get(Options.REGIONS).stream().map(field::of).toList();
    }

    private static Step<Repair.Result> withVerdicts(Step<Repair.Result> results, Step<List<Verdict>> verdicts) {
        return new Step<>(
                "explanation",
                List.of(results.here(), verdicts.here()),
                (inputs, number) -> inputs.get(results, number).withVerdicts(inputs.get(verdicts, number)));
    }

    private static Step<Repair.Result> unrepaired(AnalysisSteps analysis, Step<List<Defect>> defects) {
        return new Step<>(
                "listing",
                List.of(analysis.picture().here(), defects.here()),
                (inputs, number) -> new Repair.Result(
                        inputs.get(analysis.picture(), number), inputs.get(defects, number), 0, false));
    }

    private static Step<Repair.Result> withCuts(AnalysisSteps analysis, Step<Repair.Result> repaired) {
        return new Step<>(
                "cuts",
                List.of(repaired.here(), analysis.transition().here()),
                (inputs, number) -> inputs.get(repaired, number)
                        .withCut(inputs.get(analysis.transition(), number) == Transition.CUT));
    }

    private Step<List<Defect>> defects(
            Step<List<Defect>> detected,
            Preset fieldPreset,
            FieldParity field,
            PixelLayout layout,
            ColourSpace colourSpace) {
        List<Box> regions = regionsIn(field);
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

    private Step<Repair.Result> repaired(
            Preset fieldPreset,
            Step<List<Defect>> defects,
            Mask fieldBarriers,
            PixelLayout layout,
            ColourSpace colourSpace) {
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

    /** Warns with advice for each detector that found nothing and has advice to give, such as the one for subtitles. */
    public void adviseOn(RunStatistics statistics) {
        if (statistics.resumedFrames() > 0 || overrides.listsDefects()) {
            return;
        }
        // Of two detectors for one kind, the later looks for more, and its advice holds.
        Map<Defect.Kind, String> advice = new EnumMap<>(Defect.Kind.class);
        DetectorType.in(preset).stream()
                .filter(type -> statistics.count(type.finds()) == 0)
                .forEach(type -> type.adviceIfNothingIsFound().ifPresent(text -> advice.put(type.finds(), text)));
        advice.values().forEach(request::warn);
    }
}
