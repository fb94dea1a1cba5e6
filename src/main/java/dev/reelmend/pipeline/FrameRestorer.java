package dev.reelmend.pipeline;

import static java.util.Objects.requireNonNull;

import dev.reelmend.base.UsageException;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.FrameOverrides;
import dev.reelmend.engine.FrameProcessor;
import dev.reelmend.engine.GraphBuilder;
import dev.reelmend.engine.JobInputs;
import dev.reelmend.engine.MemoryBudget;
import dev.reelmend.engine.OptionValues;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.engine.RestoredFrame;
import dev.reelmend.engine.UserCode;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.media.JavaCvFrames;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.bytedeco.javacv.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Restores JavaCV frames in memory: packed grey, BGR or BGRA, of 8 or 16 unsigned bits. Frames are copied on the way
 * in, and come out as new ones with their timestamps, for the caller to close. An instance serves one reel, and is not
 * thread-safe.
 */
public final class FrameRestorer implements AutoCloseable {
    private Request request = blankRequest();
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private boolean alphaFirst;
    private @Nullable Run run;
    private int delivered;
    private boolean ended;

    /** What a frame under way gets back when it is finished. */
    private record Waiting(long timestamp, boolean alphaFirst) {}

    /** The state that is created from the first frame. */
    private record Run(FrameProcessor processor, PixelLayout layout, Box bounds) {}

    private FrameRestorer(String preset) {
        request = request.with(Options.PRESET, Optional.of(preset));
    }

    /** Takes the name of a built-in preset, or the path of a TOML file. */
    public static FrameRestorer withPreset(String nameOrPath) {
        return new FrameRestorer(nameOrPath);
    }

    /** Overrides one setting of the preset. Like the other options, it must come before the first frame. */
    public FrameRestorer set(String key, String value) {
        request = unstarted().withSetting(key, value);
        return this;
    }

    public FrameRestorer threads(int count) {
        request = unstarted().with(Options.THREADS, OptionValues.threads(count));
        return this;
    }

    /** Fills holes by this method, in place of the preset's. */
    public FrameRestorer method(FillMethod method) {
        request = unstarted().with(Options.OWN_METHOD, Optional.of(UserCode.of(new FillMethodAdapter(method), method)));
        return this;
    }

    /** Runs this detector after the preset's. */
    public FrameRestorer detector(DamageFinder finder) {
        request = unstarted().plus(Options.OWN_DETECTORS, UserCode.of(DamageFinderAdapter.of(finder), finder));
        return this;
    }

    private Request unstarted() {
        if (run != null) {
            throw new IllegalStateException("options must be set before the first frame");
        }
        return request;
    }

    /**
     * Takes the next frame, and returns those that are finished, in order. A frame depends on later ones, so they come
     * out a second or more behind.
     *
     * @throws IllegalArgumentException if a setting is wrong, or the frame is unlike the first
     */
    public List<Frame> accept(Frame frame) throws IOException {
        if (ended) {
            throw new IllegalStateException("the reel has ended; make another FrameRestorer");
        }
        alphaFirst = JavaCvFrames.hasAlphaFirst(frame, alphaFirst);
        Picture picture = JavaCvFrames.picture(frame, alphaFirst);
        if (run == null) {
            run = new Run(processor(request, request.settings(), picture), picture.layout(), picture.bounds());
        }
        if (!picture.layout().equals(run.layout) || !picture.bounds().equals(run.bounds)) {
            throw new UsageException("frame " + (delivered + waiting.size())
                    + " has another size, depth or number of channels than the first");
        }
        run.processor.supply(input(picture, Mask.NONE), run.processor.planePool.new Lease());
        waiting.add(new Waiting(frame.timestamp, alphaFirst));
        return run.processor.needsInputFor(endOfBatch()) ? List.of() : nextBatch(run.processor);
    }

    /** Ends the reel, and returns the frames that were still under way. */
    public List<Frame> finish() {
        List<Frame> rest = new ArrayList<>();
        if (run != null && !ended) {
            run.processor.endOfInput();
            while (!waiting.isEmpty()) {
                rest.addAll(nextBatch(run.processor));
            }
        }
        close();
        return rest;
    }

    /**
     * Fills the pixels of a single picture that are white in a mask of the same size. The picture is independent of the
     * reel, and nothing is detected.
     */
    public Frame inpaint(Frame picture, Frame mask) throws IOException {
        Waiting form = new Waiting(picture.timestamp, JavaCvFrames.hasAlphaFirst(picture, false));
        Picture source = JavaCvFrames.picture(picture, form.alphaFirst);
        Mask holes = JavaCvFrames.mask(mask);
        if (mask.imageWidth != source.width() || mask.imageHeight != source.height()) {
            throw new UsageException("the mask is %dx%d, but the picture is %dx%d"
                    .formatted(mask.imageWidth, mask.imageHeight, source.width(), source.height()));
        }
        Preset preset = request.settings().with("detect", "none").with("correct", "none");
        holes = holes.grown(StepFactory.colourKey(preset).growth(), source.bounds());
        if (holes.area() == source.bounds().area()) {
            throw new UsageException("the mask covers the whole picture, which leaves nothing to fill it from");
        }
        Request plain = blankRequest().with(Options.OWN_METHOD, request.get(Options.OWN_METHOD));
        try (FrameProcessor processor = processor(plain, preset, source)) {
            return frame(processor.restoreAlone(input(source, holes)), form);
        }
    }

    private static Request blankRequest() {
        return new Request(
                new MediaPath(Path.of("-")), new MediaPath(Path.of("-")), Request.Mode.RESTORE, new Cancellation());
    }

    private FrameProcessor processor(Request asked, Preset preset, Picture first) {
        return new FrameProcessor(
                GraphBuilder.inMemory(asked, preset, first.bounds()).build(first.layout(), ColourSpace.JPEG),
                0,
                request.threads());
    }

    private static JobInputs.Input input(Picture picture, Mask drawn) {
        return new JobInputs.Input(new VideoFrame(picture, 0, 1), drawn, FrameOverrides.NONE, Optional.empty());
    }

    private int endOfBatch() {
        return delivered + Math.min(request.threads(), MemoryBudget.LARGEST_BATCH);
    }

    private List<Frame> nextBatch(FrameProcessor processor) {
        // After a failure the frames under way are lost, so nothing may follow.
        ended = true;
        List<Frame> frames = new ArrayList<>();
        for (Leased<RestoredFrame> result : StepScheduler.await(requireNonNull(processor.begin(endOfBatch())))) {
            frames.add(frame(result, waiting.remove()));
            delivered++;
        }
        ended = false;
        return frames;
    }

    private static Frame frame(Leased<RestoredFrame> result, Waiting form) {
        Frame frame = JavaCvFrames.frame(result.value().picture(), form.alphaFirst);
        frame.timestamp = form.timestamp;
        result.lease().release();
        return frame;
    }

    /** Stops its threads, and drops any frames under way. */
    @Override
    public void close() {
        ended = true;
        if (run != null) {
            run.processor.close();
        }
    }
}
