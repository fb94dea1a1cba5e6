package dev.reelmend.engine;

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

/** The input and all that goes with it, open. It closes when the last of its users has closed it. */
public final class JobInputs implements AutoCloseable {
    /** One frame, and what the user said of it. */
    public record Input(VideoFrame frame, Mask drawn, FrameOverrides overrides, Optional<Boolean> cut) {
        public Input with(Picture picture) {
            return new Input(frame.with(picture), drawn, overrides, cut);
        }
    }

    public final VideoReader reader;
    public final OverrideReader overrides;
    private final Request request;
    private final Preset preset;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final AtomicInteger users = new AtomicInteger(1);
    private final MaskFeed masks;
    private final InfraredFeed infrared;

    public JobInputs(Request request, Preset preset) throws IOException {
        this(request, preset, request.reading());
    }

    private JobInputs(Request request, Preset preset, ReadOptions reading) throws IOException {
        this.request = request;
        this.preset = preset;
        try {
            reader = VideoReader.open(request.input(), reading);
            closers.push(reader::close);
            masks = new MaskFeed(
                    request.get(Options.MASK).orElse(null),
                    reader,
                    StepFactory.selection(preset).growth(),
                    reading.warnings());
            closers.push(masks::close);
            infrared = new InfraredFeed(request, StepFactory.infrared(preset), reader, reading.warnings());
            closers.push(infrared::close);
            overrides = new OverrideReader(request, reader, reading.warnings());
            closers.push(overrides::close);
        } catch (IOException | RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    /** For one more user. */
    JobInputs shared() {
        users.incrementAndGet();
        return this;
    }

    /**
     * Fails now, not hours later, if anything that goes with the input ends before it or this frame does. Headers only
     * estimate a length, so a shortfall that they suggest is confirmed by reading there, which a pipe does not allow.
     */
    public void requireUpTo(int last) throws IOException {
        int fewest = Math.min(masks.estimatedCount(), Math.min(infrared.estimatedCount(), overrides.estimatedCount()));
        if (fewest > last || fewest >= reader.estimatedFrames().orElse(0) || !request.isRepeatable()) {
            return;
        }
        try (JobInputs trial = new JobInputs(request, preset, request.reading().quietly())) {
            trial.reader.skipTo(fewest);
            while (trial.reader.position() <= last && trial.next(PlaneAllocator.HEAP) != null) {
                request.cancellation().check();
            }
        }
    }

    /** Null at the end. */
    @Nullable
    public Input next(PlaneAllocator owner) throws IOException {
        int number = reader.position();
        VideoFrame frame = reader.read(owner);
        return frame == null
                ? null
                : overrides.apply(number, frame, masks.at(number).with(infrared.at(number, frame.picture())));
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0) {
            closers.forEach(Runnable::run);
        }
    }
}
