package dev.reelmend.engine;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.Transition;
import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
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
    private final FrameOverrides.Extent overrides;
    private final Box frame;
    private final Mask barriers;
    private final List<FieldParity> fields;
    private final AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
    private final Step<FrameOverrides> frameOverrides =
            analysis.picture().suppliedWith("overrides", FrameOverrides.NONE);

    private GraphBuilder(
            Request request,
            Preset preset,
            FrameOverrides.Extent overrides,
            Box frame,
            boolean interlaced,
            Mask barriers) {
        this.request = request;
        this.preset = preset;
        this.overrides = overrides;
        this.frame = frame;
        this.barriers = barriers;
        fields = StepFactory.fields(preset, frame, interlaced);
        checkRegions();
    }

    /** For progressive frames that come from no file. */
    public static GraphBuilder inMemory(Request request, Preset preset, Box frame) {
        return new GraphBuilder(request, preset, FrameOverrides.Extent.NONE, frame, false, Mask.NONE);
    }

    /** Refuses what cannot work on this input, and warns of what will have no effect. */
    public static GraphBuilder of(Request request, Preset preset, JobInputs source) throws IOException {
        VideoReader reader = source.reader;
        GraphBuilder builder = new GraphBuilder(
                request,
                preset,
                source.overrides.extent(),
                reader.format().bounds(),
                reader.format().isInterlaced(),
                MaskFeed.barriers(request.get(Options.BARRIERS).orElse(null), reader));
        if (request.get(Options.BARRIERS).isPresent()
                && !StepFactory.method(preset).heedsBarriers()) {
            request.warn("only the method diffusion heeds barriers; pass --method diffusion");
        }
        if (request.mode() == Request.Mode.DETECT
                && StepFactory.selection(preset).isActive()) {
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
        for (Box region : request.get(Options.REGIONS)) {
            if (region.clippedTo(frame).area() == 0) {
                throw new UsageException("the region at %d,%d lies outside the picture, which is %dx%d"
                        .formatted(region.x(), region.y(), frame.width(), frame.height()));
            }
        }
        if (DetectorType.in(preset).contains(DetectorType.LOGO)
                && request.get(Options.REGIONS).isEmpty()
                && !overrides.listsDefects()) {
            throw new UsageException("a logo is looked for only in a region; pass --region X,Y,W,H around it");
        }
    }

    /** Steps that repair nothing, and only tell where shots begin. */
    public static FrameGraph onlyCuts() {
        AnalysisSteps analysis = new AnalysisSteps(FrameSource.decoded());
        return new FrameGraph(
                analysis.source(),
                analysis.picture().suppliedWith("overrides", FrameOverrides.NONE),
                Map.of(FieldParity.BOTH, withCuts(analysis, unrepaired(analysis, Detector.all(analysis, List.of())))));
    }

    public FrameGraph build(VideoFormat format) {
        return build(format.layout(), format.colourSpace());
    }

    public FrameGraph build(PixelLayout layout, ColourSpace colours) {
        Map<FieldParity, Step<Repair.Result>> steps = new EnumMap<>(FieldParity.class);
        fields.forEach(field -> steps.put(field, step(field, layout, colours)));
        return new FrameGraph(analysis.source(), frameOverrides, steps);
    }

    private Step<Repair.Result> step(FieldParity field, PixelLayout layout, ColourSpace colours) {
        Preset own = StepFactory.forField(preset, field, frame);
        Step<List<Defect>> defects = defects(own, field, layout, colours);
        if (request.mode() == Request.Mode.DETECT && request.get(Options.REPORT).isEmpty()) {
            return unrepaired(analysis, defects);
        }
        Step<Repair.Result> repaired = repaired(own, defects, field.of(barriers), layout, colours);
        return request.get(Options.REPORT).isEmpty() ? repaired : withCuts(analysis, repaired);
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

    private Step<List<Defect>> defects(Preset own, FieldParity field, PixelLayout layout, ColourSpace colours) {
        List<Box> regions = request.get(Options.REGIONS).stream().map(field::of).toList();
        Step<List<Defect>> found = overrides.listsDefects()
                ? FrameOverrides.listedDefects(frameOverrides)
                : StepFactory.detected(
                        analysis,
                        own,
                        regions,
                        request.get(Options.OWN_DETECTORS).stream()
                                .map(UserCode::adapter)
                                .toList());
        if (!regions.isEmpty()) {
            Mask elsewhere = Mask.where(
                            field.of(frame), (x, y) -> regions.stream().noneMatch(region -> region.contains(x, y)))
                    .inWholeSamples(layout);
            found = FrameOverrides.outside(frameOverrides, found, any -> elsewhere);
        }
        Step<List<Defect>> all = UserMaskStep.addedTo(analysis.source(), found, StepFactory.selection(own), colours);
        return request.get(Options.PROTECT).isEmpty()
                ? all
                : FrameOverrides.outside(frameOverrides, all, FrameOverrides::barred);
    }

    private Step<Repair.Result> repaired(
            Preset own, Step<List<Defect>> defects, Mask lines, PixelLayout layout, ColourSpace colours) {
        ColourKey selection = StepFactory.selection(own);
        Inpainter usual =
                request.get(Options.OWN_METHOD).map(UserCode::adapter).orElseGet(() -> StepFactory.method(own));
        Step<Repair.Result> repaired = selection.splits(layout)
                ? new PerChannelRepair(usual, StepFactory.liftsLayers(own), selection, colours, lines)
                        .of(analysis.picture(), defects)
                : StepFactory.repair(analysis, own, usual, defects, lines);
        for (String method : overrides.methods()) {
            repaired = Repair.again(
                    analysis,
                    repaired,
                    defects,
                    FrameOverrides.filledBy(frameOverrides, method),
                    StepFactory.method(own.with("method", method)),
                    lines);
        }
        return overrides.refusesAnything()
                ? FrameOverrides.takenBack(frameOverrides, analysis.picture(), repaired)
                : repaired;
    }

    /** Says what to try if text was looked for in vain. */
    public void adviseOn(RunStatistics statistics) {
        if (statistics.resumedFrames() > 0 || overrides.listsDefects()) {
            return;
        }
        for (DetectorType type : DetectorType.in(preset)) {
            if (statistics.count(type.finds()) == 0) {
                type.adviceIfNothingIsFound().ifPresent(request::warn);
            }
        }
    }
}
