package dev.reelmend.seek;

import dev.reelmend.engine.JobInputs;
import dev.reelmend.graph.PullEvaluator;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a run's inputs in any order. Masks and lists, and some videos, read only forwards, and are opened again to go back. */
final class SeekingInputs implements PullEvaluator.Reader<JobInputs.Input>, AutoCloseable {
    /** A seek costs about as much as decoding this many frames. */
    private static final int SEEK_COST = 4;

    private final JobInputs model;
    private final Preset preset;
    private final FrameIndex index;
    private final UnaryOperator<Picture> conversion;
    private @Nullable JobInputs open;
    private boolean closed;

    /** {@code model} is only ever opened again, and never read. */
    SeekingInputs(JobInputs model, Preset preset, FrameIndex index, UnaryOperator<Picture> conversion) {
        this.model = model;
        this.preset = preset;
        this.index = index;
        this.conversion = conversion;
    }

    @Override
    public synchronized JobInputs.@Nullable Input read(int frame, PlaneAllocator allocator) throws IOException {
        if (closed) {
            throw new IOException("the input was closed");
        }
        try {
            JobInputs inputs = movedTo(frame);
            JobInputs.Input input = inputs.next(allocator);
            if (input == null) {
                index.endsAt(inputs.reader.position());
                discard();
                return null;
            }

            return input.with(conversion.apply(input.frame().picture()));
        } catch (IOException | RuntimeException e) {
            discard();
            throw e;
        }
    }

    private JobInputs movedTo(int frame) throws IOException {
        JobInputs inputs = open;
        if (inputs != null) {
            int position = inputs.reader.position();
            if (frame == position || (frame > position && index.seekTarget(frame) <= position + SEEK_COST)) {
                inputs.reader.skipTo(frame);
                return inputs;
            }
            if ((frame > position || model.request.reads().size() == 1)
                    && inputs.reader.seek(frame, index.keyFrameFor(frame))) {
                return inputs;
            }
            discard();
        }
        inputs = model.reopened(preset);
        open = inputs;
        Optional<KeyFrame> key = index.keyFrameFor(frame);
        if (key.isPresent()) {
            inputs.reader.skipTo(frame, key.get());
        } else {
            inputs.reader.skipTo(frame);
        }
        return inputs;
    }

    @Override
    public int length() {
        return index.exactLength();
    }

    private void discard() {
        if (open != null) {
            open.close();
            open = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        discard();
    }
}
