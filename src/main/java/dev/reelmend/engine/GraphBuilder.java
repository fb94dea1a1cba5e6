package dev.reelmend.engine;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.base.UsageException;
import dev.reelmend.correct.CorrectedPicture;
import dev.reelmend.correct.Correction;
import dev.reelmend.correct.SurveySteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.SharedSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.CorrectionFactory;
import dev.reelmend.preset.DetectorType;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Builds the graph of steps that a request, its settings and the user's overrides call for. */
public final class GraphBuilder {
    private final Request request;
    private final Preset preset;
    private final FrameOverrides.ReelSummary overrides;
    private final Box frame;
    private final Orientation orientation;
    private final Mask barriers;
    private final List<FieldParity> fields;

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
        if (reader.isStill()
                && !request.marksAnything(preset)
                && request.get(Options.CROP).isEmpty()
                && new CorrectionFactory(preset).corrections().isEmpty()) {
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
                FieldGraph.withCuts(
                                analysis,
                                FieldGraph.unrepaired(
                                        analysis,
                                        Detector.all(analysis, List.of()).defects()))
                        .andThen(RestoredFrame::uncorrected),
                List.of());
    }

    public FrameGraph build(VideoFormat format) {
        return build(format.layout(), format.colourSpace());
    }

    public FrameGraph build(PixelLayout layout, ColourSpace colourSpace) {
        FrameSource source = FrameSource.decoded();
        Step<FrameOverrides> supplied = source.picture().suppliedWith("overrides", FrameOverrides.NONE);
        Stages stages = stages(new GraphInput(source, supplied, frame, layout, colourSpace, new SharedSteps()));
        return new FrameGraph(
                source,
                supplied,
                stages.corrected.orElseGet(() -> stages.repaired.andThen(RestoredFrame::uncorrected)),
                corrections());
    }

    /**
     * The steps for whole frames.
     * @param detected the defects, without the work of repairing them
     * @param found the defects that were repaired before any edit
     * @param corrected empty if there is neither a correction nor a crop
     */
    public record Stages(
            Step<List<Defect>> detected,
            Step<List<Defect>> found,
            Step<Repair.Result> repaired,
            Optional<Step<RestoredFrame>> corrected) {}

    private List<Correction> corrections() {
        return request.mode() == Request.Mode.DETECT ? List.of() : new CorrectionFactory(preset).corrections();
    }

    public Stages stages(GraphInput input) {
        List<FieldGraph> parts = fields.stream()
                .map(field -> new FieldGraph(request, overrides, input, field))
                .toList();
        List<FieldGraph.Unedited> unedited = parts.stream()
                .map(part -> part.unedited(preset, orientation, barriers))
                .toList();
        Step<List<Defect>> found = joined(
                unedited.stream()
                        .map(part -> part.result().map("defects", Repair.Result::defects))
                        .toList(),
                FieldGraph::inFrame);
        Step<List<Defect>> detected = FrameOverrides.outside(
                input.overrides(),
                joined(unedited.stream().map(FieldGraph.Unedited::defects).toList(), FieldGraph::inFrame),
                FrameOverrides::rejectedArea);
        Optional<EditSteps> edits = request.get(Options.LOADED_EDITS)
                .filter(loaded -> !loaded.list().isEmpty())
                .map(loaded -> new EditSteps(loaded, input, found, barriers));
        List<Step<Repair.Result>> repairs = IntStream.range(0, parts.size())
                .mapToObj(i -> parts.get(i)
                        .annotated(
                                edits.map(steps -> steps.appliedTo(parts.get(i), unedited.get(i), preset))
                                        .orElse(unedited.get(i).result()),
                                unedited.get(i).verdicts()))
                .toList();
        Step<Repair.Result> repaired = joined(repairs, FieldGraph::woven);
        Box crop = request.get(Options.CROP).orElse(frame);
        if (corrections().isEmpty() && crop.equals(frame)) {
            return new Stages(detected, found, repaired, Optional.empty());
        }
        Step<CorrectedPicture> corrected = corrected(input, parts, repairs, crop);
        return new Stages(
                detected,
                found,
                repaired,
                Optional.of(new Step<>("crop", List.of(repaired.here(), corrected.here()), (inputs, number) -> {
                    CorrectedPicture whole = inputs.get(corrected, number);
                    return new RestoredFrame(
                            inputs.get(repaired, number),
                            crop.equals(frame)
                                    ? whole
                                    : new CorrectedPicture(whole.picture().cropped(crop), whole.adjustment()));
                })));
    }

    private Step<CorrectedPicture> corrected(
            GraphInput input, List<FieldGraph> parts, List<Step<Repair.Result>> repairs, Box crop) {
        CorrectionFactory factory = new CorrectionFactory(preset);
        Step<CorrectedPicture> frames = joined(
                IntStream.range(0, parts.size())
                        .mapToObj(i -> factory.ofField(
                                parts.get(i).analysis,
                                frame,
                                repairs.get(i).view("fields", result -> CorrectedPicture.untouched(result.picture()))))
                        .toList(),
                (top, bottom) ->
                        new CorrectedPicture(FieldParity.woven(top.picture(), bottom.picture()), top.adjustment()));
        AnalysisSteps whole = (parts.size() == 1
                        ? parts.get(0)
                        : new FieldGraph(request, overrides, input, FieldParity.BOTH))
                .analysis;
        return factory.ofFrame(
                input.shared().get(List.of("survey", crop), () -> new SurveySteps(whole, frame, crop)),
                frame,
                input.layout(),
                input.colourSpace(),
                fields,
                frames);
    }

    /** The step for whole frames, from that step or from one for each field. Weaving makes new planes on the heap. */
    private static <T> Step<T> joined(List<Step<T>> parts, BinaryOperator<T> weaver) {
        return parts.size() == 1
                ? parts.get(0)
                : new Step<>(
                        "fields",
                        Step.BufferRetention.NO_PLANE,
                        parts.stream().map(Step::here).toList(),
                        (inputs, number) ->
                                weaver.apply(inputs.get(parts.get(0), number), inputs.get(parts.get(1), number)));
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
