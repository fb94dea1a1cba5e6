package dev.reelmend.engine;

import dev.reelmend.graph.PullEvaluator;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a run's inputs in any order. They read only forwards, so they are opened again to go back, or to seek. */
final class SeekingInputs implements PullEvaluator.Reader<JobInputs.Input>, AutoCloseable {
    /** Opening and seeking cost about as much as decoding this many frames. */
    private static final int SEEK_COST = 8;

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
        if (open != null
                && frame != open.reader.position()
                && (frame < open.reader.position() || index.seekTarget(frame) > open.reader.position() + SEEK_COST)) {
            discard();
        }
        JobInputs inputs = open == null ? model.reopened(preset) : open;
        open = inputs;
        try {
            if (frame != inputs.reader.position()) {
                index.skip(inputs.reader, frame);
            }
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
