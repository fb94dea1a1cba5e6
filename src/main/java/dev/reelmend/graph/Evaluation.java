package dev.reelmend.graph;

import dev.reelmend.picture.PlanePool;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes what the cache lacks for one result. The tasks run in the order in which a streaming run would reach them, so the input is read
 * forwards once, and few planes are in use at a time.
 */
final class Evaluation {
    private record Key(Step<?> step, int frame) {}

    /** Tasks are numbered after their dependencies. */
    private record Task(
            Key key,
            int time,
            int number,
            ResolvedInputs inputs,
            CompletableFuture<Object> result,
            PlanePool.Lease lease) {}

    /** What the evaluations of one {@link PullEvaluator} share. The work of {@code reading} gives the results of {@code source}. */
    record Context(Step<?> source, Step<?> reading, ResultCache cache, PlanePool planePool, Executor threads) {}

    private final Context context;
    private final int length;
    private final BooleanSupplier cancelled;
    private final Map<Key, Task> unfinished = new HashMap<>();
    private final List<PlanePool.Lease> holdsOnCache = new ArrayList<>();
    private final Queue<Task> ready =
            new PriorityQueue<>(Comparator.comparingInt(Task::time).thenComparingInt(Task::number));
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private @Nullable Throwable failure;

    /** The tasks that are ready or running. */
    private int active;

    Evaluation(Context context, int length, BooleanSupplier cancelled) {
        this.context = context;
        this.length = length;
        this.cancelled = cancelled;
    }

    /** Returns the result with a hold on its lease. If it fails or is cancelled, what was finished stays in the cache. */
    Leased<Object> run(Step<?> goal, int frame) {
        Leased<CompletableFuture<Object>> wanted = start(goal, frame);
        try {
            StepScheduler.await(ended);
            return new Leased<>(wanted.value().join(), wanted.lease().hold());
        } finally {
            wanted.lease().release();
        }
    }

    private synchronized Leased<CompletableFuture<Object>> start(Step<?> goal, int frame) {
        Leased<CompletableFuture<Object>> wanted = plan(goal, frame);
        wanted.lease().hold();
        holdsOnCache.forEach(PlanePool.Lease::release);
        active++;
        CompletableFuture<?> previousRead = CompletableFuture.completedFuture(frame);
        for (Task task : unfinished.values().stream()
                .sorted(Comparator.comparingInt(Task::time))
                .toList()) {
            boolean reads = task.key.step == context.source;
            CompletableFuture<?> unused = (reads ? previousRead : task.inputs.ready()).thenRun(() -> enqueue(task));
            previousRead = reads ? task.result : previousRead;
        }
        leave();
        return wanted;
    }

    private Leased<CompletableFuture<Object>> plan(Step<?> step, int frame) {
        Key key = new Key(step, frame);
        Task task = unfinished.get(key);
        if (task == null) {
            Optional<Leased<Object>> cached = context.cache.hold(step, frame);
            if (cached.isPresent()) {
                holdsOnCache.add(cached.get().lease());
                return new Leased<>(
                        CompletableFuture.completedFuture(cached.get().value()),
                        cached.get().lease());
            }
            ResolvedInputs inputs = new ResolvedInputs(step, frame, length, this::plan);
            task = new Task(
                    key,
                    frame - context.cache.lead(step),
                    unfinished.size(),
                    inputs,
                    new CompletableFuture<>(),
                    context.planePool.new Lease());
            unfinished.put(key, task);
        }
        return new Leased<>(task.result, task.lease);
    }

    private synchronized void enqueue(Task task) {
        ready.add(task);
        active++;
        context.threads.execute(this::runEarliest);
    }

    private void runEarliest() {
        try {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException("the frame is no longer wanted");
            }
            Task task = take();
            if (task != null) {
                Step<?> step = task.key.step == context.source ? context.reading : task.key.step;
                finish(task, task.inputs.compute(step, task.lease));
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        } finally {
            leave();
        }
    }

    private synchronized @Nullable Task take() {

        return failure == null ? ready.remove() : null;
    }

    private synchronized void finish(Task task, Object value) {
        unfinished.remove(task.key);
        context.cache.put(task.key.step, task.key.frame, new Leased<>(value, task.lease));
        task.result.complete(value);
    }

    private synchronized void fail(Throwable cause) {
        failure = failure == null ? cause : failure;
    }

    private synchronized void leave() {
        if (--active > 0) {
            return;
        }
        for (Task task : unfinished.values()) {
            task.inputs.abandon();
            task.lease.release();
        }
        if (failure == null) {
            ended.complete(null);
        } else {
            ended.completeExceptionally(failure);
        }
    }
}
