package dev.reelmend.engine;

import dev.reelmend.base.UsageException;
import dev.reelmend.defect.Defect;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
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
            List<Object> settings,
            SeekingInputs reader,
            FieldGraph.Input steps,
            PullEvaluator<JobInputs.Input> evaluator) {}

    private record Graph(Edits edits, Step<Frame> repaired, Step<Frame> corrected) {}

    private final JobInputs model;
    private final FrameIndex index;
    private final SeekingInputs originals;
    private final AtomicLong latestCall = new AtomicLong();
    private final boolean convertsToRgb;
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
        SeekingInputs reader = new SeekingInputs(model, preset, index, this::converted);
        Step<JobInputs.Input> input = Step.source("input");
        PixelLayout stored = format().layout();
        FieldGraph.Input steps = new FieldGraph.Input(
                new FrameSource(
                        input.view("picture", each -> each.frame().picture()),
                        input.map("drawn mask", JobInputs.Input::drawn),
                        input.map("given cut", JobInputs.Input::cut)),
                input.map("overrides", JobInputs.Input::overrides),
                format().bounds(),
                convertsToRgb ? new PixelLayout(PixelLayout.Model.RGB, stored.depth(), 0, 0, stored.alpha()) : stored,
                convertsToRgb ? ColourSpace.JPEG : format().colourSpace(),
                new SharedSteps());
        long budget =
                Math.min(CACHED_PICTURES * Short.BYTES * stored.samples(format().width(), format().height()), (long)
                        (CACHED_HEAP * Runtime.getRuntime().maxMemory()));
        return new Source(
                inputSettings(preset),
                reader,
                steps,
                new PullEvaluator<>(input, reader, model.request.threads(), budget));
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

    /** Passes an input frame to {@code use}, which must not keep it. One that lies far from a frame that is being restored cancels that. */
    public <R> R original(int frame, Function<Picture, R> use) throws IOException {
        Optional<Leased<JobInputs.Input>> cached = source.evaluator.cachedInput(frame);
        if (cached.isPresent()) {
            return cached.get().use(input -> use.apply(input.frame().picture()));
        }
        cancel();
        JobInputs.Input input = originals.read(frame, PlaneAllocator.HEAP);
        if (input == null) {
            throw new UsageException(
                    "there is no frame %d: the input's frames run from 0 to %d".formatted(frame, length() - 1));
        }
        return use.apply(input.frame().picture());
    }

    /**
     * Passes a restored frame to {@code use}, which must not keep its pictures.
     *
     * @param corrected whether the corrections and the crop are applied
     * @throws CancellationException if another call comes before the work is done
     */
    public <R> R restored(Edits edits, int frame, boolean corrected, Function<Frame, R> use) throws IOException {
        long call = latestCall.incrementAndGet();
        return evaluate(edits, frame, corrected, call).use(use);
    }

    /** Stops the work on a frame that is no longer wanted. What it has done is kept. */
    private void cancel() {
        latestCall.incrementAndGet();
    }

    private synchronized Leased<Frame> evaluate(Edits edits, int frame, boolean corrected, long call)
            throws IOException {
        if (latestCall.get() != call) {
            throw new CancellationException("another frame was asked for");
        }
        if (graph == null || !graph.edits.equals(edits)) {
            graph = graph(edits);
        }
        return source.evaluator.get(
                corrected ? graph.corrected : graph.repaired, frame, () -> latestCall.get() != call);
    }

    private Graph graph(Edits edits) throws IOException {
        GraphBuilder builder = GraphBuilder.of(request(edits), edits.settings(), model);
        if (!source.settings.equals(inputSettings(edits.settings()))) {
            closeSource();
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

    private void closeSource() {
        source.evaluator.close();
        source.reader.close();
    }

    @Override
    public void close() {
        cancel();
        synchronized (this) {
            closeSource();
            originals.close();
            model.close();
        }
    }
}
