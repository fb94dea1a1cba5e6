package dev.reelmend.engine;

import static java.util.Objects.requireNonNull;

import dev.reelmend.graph.Leased;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.picture.PlanePool;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** Runs a {@link FrameGraph} on a thread pool: it is supplied with input frames and returns restored ones. */
public final class FrameProcessor implements AutoCloseable {
    public final PlanePool planePool = new PlanePool();

    private final StepScheduler<RestoredFrame> scheduler;
    private final ForkJoinPool pool;
    private final FrameGraph graph;

    public FrameProcessor(FrameGraph graph, int firstFrame, int threads) {
        pool = new ForkJoinPool(threads);
        this.graph = graph;
        scheduler = new StepScheduler<>(graph.source().picture(), graph.goal(), firstFrame, pool, planePool);
    }

    /** How many input frames before ({@code lag}) and after ({@code lead}) an output frame it depends on. */
    public record Reach(int lag, int lead) {}

    public static Reach reach(FrameGraph graph) {
        StepScheduler<?> idle = new StepScheduler<>(
                graph.source().picture(), graph.goal(), 0, ForkJoinPool.commonPool(), new PlanePool());
        return new Reach(idle.lag(), idle.lead());
    }

    /** Restores an input that consists of this one frame. */
    public Leased<RestoredFrame> restoreAlone(JobInputs.Input input) {
        supply(input, planePool.new Lease());
        endOfInput();
        return StepScheduler.await(requireNonNull(begin(1))).get(0);
    }

    int nextInput() {
        return scheduler.nextInput();
    }

    int lead() {
        return scheduler.lead();
    }

    int trail() {
        return scheduler.trail();
    }

    public boolean needsInputFor(int end) {
        return scheduler.needsInputFor(end);
    }

    public void supply(JobInputs.Input input, PlanePool.Lease lease) {
        scheduler.supply(
                input.frame().picture(),
                lease,
                Map.of(
                        graph.source().drawn(),
                        input.drawn(),
                        graph.source().givenCut(),
                        input.cut(),
                        graph.overrides(),
                        input.overrides()));
    }

    public void endOfInput() {
        scheduler.endOfInput();
    }

    /** Starts work on the next frames, up to but not including {@code end}. Returns null at the end of the input. */
    @Nullable
    public CompletableFuture<List<Leased<RestoredFrame>>> begin(int end) {
        return scheduler.begin(end);
    }

    public void addTimesTo(RunStatistics statistics) {
        scheduler.seconds().forEach(statistics::addSeconds);
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
