package dev.reelmend.graph;

import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.PlanePool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes any step at any frame, and keeps results for the frames nearby. Steps keep no state, so it gives what a {@link StepScheduler}
 * gives. One thread at a time may use it, except for {@link #cachedInput}.
 */
public final class PullEvaluator<S> implements AutoCloseable {
    /** Reads input frames in any order. */
    public interface Reader<S> {
        /** Returns null past the end. */
        @Nullable
        S read(int frame, PlaneAllocator allocator) throws IOException;

        /** The number of frames, or {@link Integer#MAX_VALUE} until a read has passed the end. */
        int length();
    }

    /** Ends an evaluation that was planned for a longer input. */
    private static final class EndOfInput extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Reader<S> reader;
    private final ForkJoinPool threads;
    private final Evaluation.Context context;

    /** {@code budget} is the size in bytes up to which planes are kept that the next frame does not need. */
    public PullEvaluator(Step<S> source, Reader<S> reader, int threadCount, long budget) {
        this.reader = reader;
        threads = new ForkJoinPool(threadCount);
        PlanePool planePool = new PlanePool();
        context = new Evaluation.Context(
                source,
                new Step<>("reading", List.of(), (inputs, frame) -> read(reader, frame, inputs.allocator())),
                new ResultCache(planePool, budget),
                planePool,
                threads);
    }

    private static Object read(Reader<?> reader, int frame, PlaneAllocator allocator) {
        try {
            return Optional.ofNullable(reader.read(frame, allocator)).orElseThrow(EndOfInput::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Names the step that depends on all those which will be asked for. The results of all others are dropped. */
    public void useGraph(Step<?> last) {
        context.cache().useGraph(last);
    }

    /**
     * Returns a result, whose lease the caller releases. It is empty past the end of the input.
     * @param cancelled is asked before each task, and may hold it up
     * @throws CancellationException if that comes true
     */
    @SuppressWarnings("unchecked") // A step's results are only what it returned.
    public <T> Optional<Leased<T>> get(Step<T> step, int frame, BooleanSupplier cancelled) throws IOException {
        context.cache().moveTo(frame);
        while (frame < reader.length()) {
            try {
                return Optional.of((Leased<T>) new Evaluation(context, reader.length(), cancelled).run(step, frame));
            } catch (EndOfInput lengthIsNowKnown) {
                // The work is planned again.
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
        return Optional.empty();
    }

    /** An input frame that is in the cache. The caller releases its lease. */
    @SuppressWarnings("unchecked") // The source's results come from the reader.
    public Optional<Leased<S>> cachedInput(int frame) {
        return context.cache().hold(context.source(), frame).map(input -> (Leased<S>) input);
    }

    long bytesInUse() {
        return context.planePool().bytesInUse();
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
