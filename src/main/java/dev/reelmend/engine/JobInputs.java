package dev.reelmend.engine;

import dev.reelmend.media.FrameTimes;
import dev.reelmend.media.ReadOptions;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The open inputs of a run: the video, and its masks, infrared map and overrides. They are reference-counted, and close
 * when the last user has closed them.
 */
public final class JobInputs implements AutoCloseable {
    /** One input frame, with the user's mask, overrides and cut for it. */
    public record Input(VideoFrame frame, Mask drawn, FrameOverrides overrides, Optional<Boolean> cut) {
        public Input with(Picture picture) {
            return new Input(frame.with(picture), drawn, overrides, cut);
        }
    }

    public final VideoReader reader;
    public final OverrideReader overrides;

    /** The request, with its times and regions resolved for this input. */
    public final Request request;

    private final Preset preset;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final AtomicInteger users = new AtomicInteger(1);
    private final MaskFeed masks;
    private final InfraredFeed infrared;

    public JobInputs(Request request, Preset preset) throws IOException {
        this(request, preset, request.readOptions(), null);
    }

    private JobInputs(Request typed, Preset preset, ReadOptions readOptions, @Nullable VideoReader earlier)
            throws IOException {
        this.preset = preset;
        try {
            reader = earlier == null ? VideoReader.open(typed.input(), readOptions) : earlier.reopened();
            closers.push(reader::close);
            FrameTimes times = new FrameTimes(reader, readOptions.warnings());
            request = EditOptions.loaded(typed, reader, times).resolvedFor(reader, times);
            masks = new MaskFeed(
                    request.get(Options.MASK).orElse(null),
                    reader,
                    StepFactory.colourKey(preset).growth(),
                    readOptions.warnings());
            closers.push(masks::close);
            infrared = new InfraredFeed(request, StepFactory.infrared(preset), reader, readOptions.warnings());
            closers.push(infrared::close);
            overrides = new OverrideReader(request, reader, times, readOptions.warnings());
            closers.push(overrides::close);
        } catch (IOException | RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    /** Opens the same inputs once more, at their start. */
    public JobInputs reopened(Preset settings) throws IOException {
        return new JobInputs(request, settings, request.readOptions(), reader);
    }

    /** Adds a user, who must also call {@link #close}. */
    JobInputs shared() {
        users.incrementAndGet();
        return this;
    }

    /**
     * Fails at once, and not hours later, if a mask, map or protection ends before both the video and frame
     * {@code last}. Headers only estimate a length, so a suspected shortfall is confirmed by reading there. A pipe
     * cannot be checked.
     */
    public void requireUpTo(int last) throws IOException {
        int fewest = Math.min(masks.estimatedCount(), Math.min(infrared.estimatedCount(), overrides.estimatedCount()));
        if (fewest > last || fewest >= reader.estimatedFrames().orElse(0) || !request.isRepeatable()) {
            return;
        }
        try (JobInputs trial =
                new JobInputs(request, preset, request.readOptions().quietly(), null)) {
            trial.reader.skipTo(fewest);
            while (trial.reader.position() <= last && trial.next(PlaneAllocator.HEAP) != null) {
                request.cancellation().check();
            }
        }
    }

    /** Reads the next frame. Returns null at the end. */
    @Nullable
    public Input next(PlaneAllocator allocator) throws IOException {
        int number = reader.position();
        VideoFrame frame = reader.read(allocator);
        return frame == null ? null : completed(number, frame);
    }

    /** Adds what belongs to a frame that was taken from the {@link #reader}. Frames must come in order. */
    Input completed(int number, VideoFrame frame) throws IOException {
        return overrides.apply(number, frame, masks.at(number).with(infrared.at(number, frame.picture())));
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0) {
            closers.forEach(Runnable::run);
        }
    }
}
