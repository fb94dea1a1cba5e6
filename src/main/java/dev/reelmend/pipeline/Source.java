package dev.reelmend.pipeline;

import dev.reelmend.media.Reading;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The input and all that goes with it, open. It closes when the last of its users has closed it. */
final class Source implements AutoCloseable {
    /** One frame, and what the user said of it. */
    record Input(VideoFrame frame, Mask drawn, Steering steering, Optional<Boolean> cut) {
        Input with(Picture picture) {
            return new Input(frame.with(picture), drawn, steering, cut);
        }
    }

    final VideoReader reader;
    final SteeringFeed steering;
    private final Request request;
    private final Preset preset;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final AtomicInteger users = new AtomicInteger(1);
    private final MaskFeed masks;
    private final InfraredFeed infrared;

    Source(Request request, Preset preset) throws IOException {
        this(request, preset, request.reading());
    }

    private Source(Request request, Preset preset, Reading reading) throws IOException {
        this.request = request;
        this.preset = preset;
        try {
            reader = VideoReader.open(request.input, reading);
            closers.push(reader::close);
            masks = new MaskFeed(
                    request.mask, reader, Catalogue.selection(preset).growth(), reading.warnings());
            closers.push(masks::close);
            infrared = new InfraredFeed(request, Catalogue.infrared(preset), reader, reading.warnings());
            closers.push(infrared::close);
            steering = new SteeringFeed(request, reader, reading.warnings());
            closers.push(steering::close);
        } catch (IOException | RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e;
        }
    }

    /** For one more user. */
    Source shared() {
        users.incrementAndGet();
        return this;
    }

    /**
     * Fails now, not hours later, if anything that goes with the input ends before it or this frame does. Headers only
     * estimate a length, so a shortfall that they suggest is confirmed by reading there, which a pipe does not allow.
     */
    void requireUpTo(int last) throws IOException {
        int fewest = Math.min(masks.estimatedCount(), Math.min(infrared.estimatedCount(), steering.estimatedCount()));
        if (fewest > last || fewest >= reader.estimatedFrames().orElse(0) || !request.isRepeatable()) {
            return;
        }
        try (Source trial = new Source(request, preset, request.reading().quietly())) {
            trial.reader.skipTo(fewest);
            while (trial.reader.position() <= last && trial.next() != null) {
                request.cancellation.check();
            }
        }
    }

    /** Null at the end. */
    @Nullable
    Input next() throws IOException {
        int number = reader.position();
        VideoFrame frame = reader.read();
        return frame == null
                ? null
                : steering.steer(number, frame, masks.at(number).with(infrared.at(number, frame.picture())));
    }

    @Override
    public void close() {
        if (users.decrementAndGet() == 0) {
            closers.forEach(Runnable::run);
        }
    }
}
