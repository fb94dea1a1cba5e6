package dev.reelmend.seek;

import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.GraphInput;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.MemoryBudget;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RestoredFrame;
import dev.reelmend.graph.FrameSource;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.PullEvaluator;
import dev.reelmend.graph.SharedSteps;
import dev.reelmend.graph.Step;
import dev.reelmend.media.FrameTimes;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.repair.Repair;
import dev.reelmend.review.Edits;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Restores single frames of an input in any order, under edits and settings that may change between them. It builds the graph that a run
 * builds, so its frames are a run's. Any thread may call it.
 */
public final class RandomAccessRun implements AutoCloseable {
    /** The cache may hold planes of this many pictures' size, but no more than this fraction of the heap. */
    private static final int CACHED_PICTURES = 80;

    private static final double CACHED_HEAP = 0.2;

    /**
     * One frame.
     *
     * @param found the defects that were repaired before any edit
     * @param place the part of the original that the result shows
     */
    public record Frame(Picture original, List<Defect> found, Picture result, Box place) {}

    /** What is kept while the inputs are read with the same settings. */
    private record Source(
            List<Object> settings, SeekingInputs reader, GraphInput steps, PullEvaluator<JobInputs.Input> evaluator)
            implements AutoCloseable {
        @Override
        public void close() {
            evaluator.close();
            reader.close();
        }
    }

    private record Graph(Edits edits, Step<Frame> repaired, Step<Frame> corrected) {}

    private final JobInputs model;
    private final FrameIndex index;
    private final SeekingInputs originals;

    private final boolean convertsToRgb;
    private volatile boolean closed;
    private volatile Source source;
    private @Nullable Graph graph;

    /** The request has the files and options that stay the same. It has no edits, regions or crop. */
    public RandomAccessRun(Request request, Preset preset) throws IOException {
        model = new JobInputs(request, preset);
        try {
            MemoryBudget.requireRoomForOne(format());
            // A single picture is repaired in RGB when it is written without loss.
            convertsToRgb = model.reader.isStill() && format().layout().model() == PixelLayout.Model.YUV;
            index = new FrameIndex(model.reader);
        } catch (IOException | RuntimeException e) {
            model.close();
            throw e;
        }
        originals = new SeekingInputs(model, preset, index, this::converted);
        source = source(preset);
    }

    private Picture converted(Picture picture) {
        return convertsToRgb ? format().colourSpace().rgb(picture) : picture;
    }

    /** A reader of the input, for its format and tags. It must not be read from. */
    public VideoReader header() {
        return model.reader;
    }

    public VideoFormat format() {
        return model.reader.format();
    }

    /** The number of frames. It is the header's estimate until they have been counted. */
    public int length() {
        return index.likelyLength();
    }

    private static List<Object> inputSettings(Preset preset) {
        return List.of(StepFactory.colourKey(preset).growth(), StepFactory.infrared(preset));
    }

    private Source source(Preset preset) {
        long pictureBytes = Short.BYTES * format().layout().samples(format().width(), format().height());
        return source(preset, model.request.threads(), Math.min(CACHED_PICTURES * pictureBytes, (long)
                (CACHED_HEAP * Runtime.getRuntime().maxMemory())));
    }

    private Source source(Preset preset, int threads, long budget) {
        SeekingInputs reader = new SeekingInputs(model, preset, index, this::converted);
        Step<JobInputs.Input> input = Step.source("input");
        PixelLayout stored = format().layout();
        GraphInput steps = new GraphInput(
                new FrameSource(
                        input.view("picture", each -> each.frame().picture()),
                        input.map("drawn mask", JobInputs.Input::drawn),
                        input.map("given cut", JobInputs.Input::cut)),
                input.map("overrides", JobInputs.Input::overrides),
                format().bounds(),
                convertsToRgb ? new PixelLayout(PixelLayout.Model.RGB, stored.depth(), 0, 0, stored.alpha()) : stored,
                convertsToRgb ? ColourSpace.JPEG : format().colourSpace(),
                new SharedSteps());

        return new Source(inputSettings(preset), reader, steps, new PullEvaluator<>(input, reader, threads, budget));
    }

    /** Turns the regions and the crop that were typed into pixels of this input. */
    public Request resolved(Request typed) throws IOException {
        return typed.resolvedFor(model.reader, new FrameTimes(model.reader, typed::warn));
    }

    /** The request for a run with these edits. */
    public Request request(Edits edits) {
        return model.request
                .with(Options.LOADED_EDITS, Optional.of(edits))
                .with(Options.REGIONS, edits.regions())
                .with(Options.CROP, edits.crop());
    }

    /** Returns how far a frame depends on others with these edits. Fails if a run would refuse their settings. */
    public FrameProcessor.Reach reach(Edits edits) throws IOException {
        return FrameProcessor.reach(GraphBuilder.of(request(edits), edits.settings(), model)
                .build(source.steps.layout(), source.steps.colourSpace()));
    }

    /** Passes an input frame to {@code use}, which must not keep it. It does not wait for a frame that is being restored. */
    public <R> R original(int frame, Function<Picture, R> use) throws IOException {
        Optional<Leased<JobInputs.Input>> cached = source.evaluator.cachedInput(frame);
        if (cached.isPresent()) {
            return cached.get().use(input -> use.apply(input.frame().picture()));
        }
        JobInputs.Input input = originals.read(frame, PlaneAllocator.HEAP);
        if (input == null) {
            throw pastTheEnd(frame);
        }
        return use.apply(input.frame().picture());
    }

    /**
     * Passes a restored frame to {@code use}, which must not keep its pictures.
     *
     * @param corrected whether the corrections and the crop are applied
     * @throws CancellationException if {@code cancelled} comes true. The work done so far is kept.
     */
    public <R> R restored(Edits edits, int frame, boolean corrected, BooleanSupplier cancelled, Function<Frame, R> use)
            throws IOException {

        return evaluate(edits, frame, corrected, () -> closed || cancelled.getAsBoolean())
                .use(use);
    }

    /**
     * Passes the defects of every frame to a sink, from one frame to the end and then from the start. It has its own reader and threads, and
     * leaves one processor free.
     *
     * @param cancelled is asked before each task, and may hold it up
     */
    public void search(Edits edits, int from, BooleanSupplier cancelled, ObjIntConsumer<List<Defect>> sink)
            throws IOException {
        try (Source own = source(edits.settings(), Math.max(1, model.request.threads() - 1), 0)) {
            Step<List<Defect>> detected = GraphBuilder.of(request(edits), edits.settings(), model)
                    .stages(own.steps)
                    .detected();
            own.evaluator.useGraph(detected);
            for (FrameRange range : from == 0
                    ? List.of(FrameRange.ALL)
                    : List.of(new FrameRange(from, FrameRange.OPEN), new FrameRange(0, from - 1))) {
                for (int frame = range.first(); frame <= range.last(); frame++) {
                    Optional<Leased<List<Defect>>> defects = own.evaluator.get(detected, frame, cancelled);
                    if (defects.isEmpty()) {
                        break;
                    }
                    sink.accept(defects.get().use(List::copyOf), frame);
                }
            }
        }
    }

    private UsageException pastTheEnd(int frame) {
        return new UsageException(
                "there is no frame %d: the input's frames run from 0 to %d".formatted(frame, length() - 1));
    }

    private synchronized Leased<Frame> evaluate(Edits edits, int frame, boolean corrected, BooleanSupplier cancelled)
            throws IOException {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException("another frame was asked for");
        }
        if (graph == null || !graph.edits.equals(edits)) {
            graph = graph(edits);
        }
        return source.evaluator
                .get(corrected ? graph.corrected : graph.repaired, frame, cancelled)
                .orElseThrow(() -> pastTheEnd(frame));
    }

    private Graph graph(Edits edits) throws IOException {
        GraphBuilder builder = GraphBuilder.of(request(edits), edits.settings(), model);
        if (!source.settings.equals(inputSettings(edits.settings()))) {
            source.close();
            source = source(edits.settings());
        }
        GraphBuilder.Stages stages = builder.stages(source.steps);
        Box whole = format().bounds();
        Step<Frame> repaired = frames(stages.found(), stages.repaired().view("result", Repair.Result::picture), whole);
        Step<Frame> corrected = stages.corrected()
                .map(step -> frames(
                        stages.found(),
                        step.view("result", RestoredFrame::picture),
                        edits.crop().orElse(whole)))
                .orElse(repaired);
        source.evaluator.useGraph(
                new Step<>("both results", List.of(repaired.here(), corrected.here()), (inputs, frame) -> frame));
        return new Graph(edits, repaired, corrected);
    }

    private Step<Frame> frames(Step<List<Defect>> found, Step<Picture> results, Box place) {
        Step<Picture> pictures = source.steps.source().picture();
        return new Step<>(
                "frame",
                List.of(pictures.here(), found.here(), results.here()),
                (inputs, frame) -> new Frame(
                        inputs.get(pictures, frame), inputs.get(found, frame), inputs.get(results, frame), place));
    }

    @Override
    public void close() {
        closed = true;
        synchronized (this) {
            source.close();
            originals.close();
            index.close();
            model.close();
        }
    }
}
