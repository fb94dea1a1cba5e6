package dev.reelmend.pipeline;

import static java.util.Objects.requireNonNull;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Colours;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.JavaCvFrames;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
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
 * Restores JavaCV frames in memory: packed grey, BGR or BGRA, of 8 or 16 unsigned bits. Frames are copied on the way in,
 * and come out as new ones with their timestamps, for the caller to close. For one thread and one reel.
 */
public final class FrameRestorer implements AutoCloseable {
    private final Request request = blankRequest();
    private final Queue<Long> timestamps = new ArrayDeque<>();
    private @Nullable Run run;
    private int delivered;
    private boolean ended;

    /** What the first frame settles. */
    private record Run(Mill mill, Layout layout, Box bounds) {}

    private FrameRestorer(String preset) {
        request.preset = preset;
    }

    /** Takes the name of a built-in preset, or the path of a TOML file. */
    public static FrameRestorer withPreset(String nameOrPath) {
        return new FrameRestorer(nameOrPath);
    }

    /** Overrides one setting of the preset. Like the other options, it must come before the first frame. */
    public FrameRestorer set(String key, String value) {
        unstarted().changes.put(key, value);
        return this;
    }

    public FrameRestorer threads(int count) {
        unstarted().threads = Request.checkedThreads(count);
        return this;
    }

    /** Fills holes by this method, in place of the preset's. */
    public FrameRestorer method(FillMethod method) {
        unstarted().ownMethod = new OwnMethod(method);
        return this;
    }

    /** Runs this detector after the preset's. */
    public FrameRestorer detector(DamageFinder finder) {
        unstarted().ownDetectors.add(OwnDetector.of(finder));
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
        Picture picture = JavaCvFrames.picture(frame);
        if (run == null) {
            run = new Run(mill(request, request.settings(), picture), picture.layout(), picture.bounds());
        }
        if (!picture.layout().equals(run.layout) || !picture.bounds().equals(run.bounds)) {
            throw new UsageException("frame " + (delivered + timestamps.size())
                    + " has another size, depth or number of channels than the first");
        }
        run.mill.supply(input(picture, Mask.NONE), run.mill.stock.new Lease());
        timestamps.add(frame.timestamp);
        return run.mill.needsInputFor(endOfBatch()) ? List.of() : nextBatch(run.mill);
    }

    /** Ends the reel, and returns the frames that were still under way. */
    public List<Frame> finish() {
        List<Frame> rest = new ArrayList<>();
        if (run != null && !ended) {
            run.mill.endOfInput();
            while (!timestamps.isEmpty()) {
                rest.addAll(nextBatch(run.mill));
            }
        }
        close();
        return rest;
    }

    /** Fills what is white in a mask of the same size, in a picture that is no part of the reel. Nothing is detected. */
    public Frame inpaint(Frame picture, Frame mask) throws IOException {
        Picture source = JavaCvFrames.picture(picture);
        Mask holes = JavaCvFrames.mask(mask);
        if (mask.imageWidth != source.width() || mask.imageHeight != source.height()) {
            throw new UsageException("the mask is %dx%d, but the picture is %dx%d"
                    .formatted(mask.imageWidth, mask.imageHeight, source.width(), source.height()));
        }
        Preset preset = request.settings().with("detect", "none");
        holes = holes.grown(Catalogue.selection(preset).growth(), source.bounds());
        if (holes.area() == source.bounds().area()) {
            throw new UsageException("the mask covers the whole picture, which leaves nothing to fill it from");
        }
        Request plain = blankRequest();
        plain.ownMethod = request.ownMethod;
        try (Mill mill = mill(plain, preset, source)) {
            return frame(mill.repairAlone(input(source, holes)), picture.timestamp);
        }
    }

    private static Request blankRequest() {
        return new Request(new Endpoint(Path.of("-")), new Endpoint(Path.of("-")), Request.Mode.RESTORE);
    }

    private Mill mill(Request asked, Preset preset, Picture first) {
        return new Mill(
                Treatment.inMemory(asked, preset, first.bounds()).steps(first.layout(), Colours.JPEG),
                0,
                request.threads);
    }

    private static Source.Input input(Picture picture, Mask drawn) {
        return new Source.Input(new VideoFrame(picture, 0, 1), drawn, Steering.NONE, Optional.empty());
    }

    private int endOfBatch() {
        return delivered + Math.min(request.threads, MemoryBudget.LARGEST_BATCH);
    }

    private List<Frame> nextBatch(Mill mill) {
        // After a failure the frames under way are lost, so nothing may follow.
        ended = true;
        List<Frame> frames = new ArrayList<>();
        for (Leased<Repair.Result> result : FrameWindow.await(requireNonNull(mill.begin(endOfBatch())))) {
            frames.add(frame(result, timestamps.remove()));
            delivered++;
        }
        ended = false;
        return frames;
    }

    private static Frame frame(Leased<Repair.Result> result, long timestamp) {
        Frame frame = JavaCvFrames.frame(result.value().picture());
        frame.timestamp = timestamp;
        result.lease().release();
        return frame;
    }

    /** Stops its threads, and drops any frames under way. */
    @Override
    public void close() {
        ended = true;
        if (run != null) {
            run.mill.close();
        }
    }
}
