package dev.reelmend.engine;

import dev.reelmend.base.OrderedTasks;
import dev.reelmend.base.UsageException;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.PendingFrame;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.PlanePool;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;

/**
 * Streams a range of frames from the input to a {@link FrameSink}. A decoder thread reads them, the calling thread
 * passes them in batches through a {@link FrameProcessor}, and an encoder thread delivers them. Bounded queues connect
 * the three, and a failure in any one stops them all.
 */
public final class StreamingPass {
    private interface Task {
        void run() throws IOException;
    }

    private final Request request;
    private final FrameRange range;
    private final FrameProcessor processor;
    private final int batch;
    private final BoundedChannel<Leased<JobInputs.Input>> decoded;
    private final BoundedChannel<Leased<FrameSink.FinishedFrame>> restored;
    private final LongAdder decoding = new LongAdder();
    private final LongAdder encoding = new LongAdder();

    /** Runs the pass. {@code range} may be a part of the request's range, from whose start progress is counted. */
    public static void run(
            Request request,
            FrameRange range,
            JobInputs jobInputs,
            FrameGraph graph,
            FrameSink sink,
            RunStatistics statistics)
            throws IOException {
        VideoFormat format = jobInputs.reader.format();
        try (FrameProcessor processor = new FrameProcessor(graph, range.first(), request.threads())) {
            int length = jobInputs.reader.isStill()
                    ? 1
                    : jobInputs.reader.estimatedFrames().orElse(Integer.MAX_VALUE);
            int batch = new MemoryBudget(
                            format,
                            processor.lead(),
                            processor.trail()
                                    + MemoryBudget.HELD_BY_CORRECTION
                                            * graph.corrections().size(),
                            length)
                    .batch(request.threads(), Runtime.getRuntime().maxMemory());
            statistics.begin(graph.corrections(), request.get(Options.CROP));
            new StreamingPass(request, range, processor, batch).run(jobInputs, sink, statistics);
        }
    }

    private StreamingPass(Request request, FrameRange range, FrameProcessor processor, int batch) {
        this.request = request;
        this.range = range;
        this.processor = processor;
        this.batch = batch;
        decoded = new BoundedChannel<>(batch);
        restored = new BoundedChannel<>(batch);
    }

    private void run(JobInputs jobInputs, FrameSink sink, RunStatistics statistics) throws IOException {
        OptionalInt total = request.expectedFrames(jobInputs.reader);
        FrameRange needed = new FrameRange(processor.nextInput(), range.last() + processor.lead());
        jobInputs.requireUpTo(needed.last());
        request.cancellation().onCancel(this::fail);
        // The decoder may block on an idle pipe, so nothing waits for it. It holds its own reference to the inputs.
        JobInputs shared = jobInputs.shared();
        CompletableFuture<Void> unused = start("decoder", () -> decode(shared, needed));
        CompletableFuture<Void> encoder = start("encoder", () -> deliver(sink, total));
        try {
            restore(statistics);
            restored.end();
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
        encoder.join();
        request.cancellation().onCancel(cause -> {});
        restored.rethrow();
        statistics.addSeconds("decoding", decoding.sum() / 1e9);
        processor.addTimesTo(statistics);
        statistics.addSeconds("encoding", encoding.sum() / 1e9);
    }

    private void fail(Throwable cause) {
        restored.fail(cause);
        decoded.fail(cause);
    }

    private CompletableFuture<Void> start(String name, Task task) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        task.run();
                    } catch (IOException | RuntimeException | Error e) {
                        fail(e);
                    }
                },
                work -> {
                    Thread thread = new Thread(work, "reelmend-" + name);
                    thread.setDaemon(true);
                    thread.start();
                });
    }

    private void decode(JobInputs jobInputs, FrameRange needed) throws IOException {
        try (jobInputs) {
            VideoReader reader = jobInputs.reader;
            Optional<KeyFrame> known = request.get(Options.KEY_FRAME).filter(key -> key.frame() <= needed.first());
            if (known.isPresent()) {
                reader.skipTo(needed.first(), known.get());
            } else {
                reader.skipTo(needed.first());
            }
            readUpTo(needed.last(), jobInputs);
            if (reader.position() <= range.first()) {
                throw new UsageException("there is no frame %d: the input's frames run from 0 to %d"
                        .formatted(range.first(), reader.position() - 1));
            }
            if (range.last() != FrameRange.OPEN && reader.position() <= range.last()) {
                request.warn(
                        "the input ends with frame %d, before frame %d".formatted(reader.position() - 1, range.last()));
            }
        }
        decoded.end();
    }

    /** Takes frames from the input one by one, and unpacks several at a time. For scans, that is all of their reading. */
    private void readUpTo(int last, JobInputs jobInputs) throws IOException {
        VideoReader reader = jobInputs.reader;
        int threads = reader.sequence().isPresent() ? request.threads() : (request.threads() + 1) / 2;
        try (OrderedTasks<Leased<PendingFrame.Unpacked>> tasks =
                new OrderedTasks<>("unpack", Math.min(batch, threads))) {
            boolean ended = false;
            for (int number = reader.position(); !ended || !tasks.isEmpty(); ) {
                if (ended || tasks.isFull()) {
                    Leased<PendingFrame.Unpacked> next = tasks.take();
                    decoded.put(new Leased<>(
                            jobInputs.completed(number++, next.value().get()), next.lease()));
                    continue;
                }
                PlanePool.Lease lease = processor.planePool.new Lease();
                long start = System.nanoTime();
                PendingFrame pending = reader.position() <= last ? reader.begin(lease) : null;
                decoding.add(System.nanoTime() - start);
                ended = pending == null;
                if (pending != null) {
                    tasks.add(() -> new Leased<>(unpacked(pending), lease));
                }
            }
        }
    }

    private PendingFrame.Unpacked unpacked(PendingFrame pending) throws IOException {
        long start = System.nanoTime();
        PendingFrame.Unpacked frame = pending.unpack();
        decoding.add(System.nanoTime() - start);
        return frame;
    }

    private void restore(RunStatistics statistics) throws IOException {
        Queue<Leased<JobInputs.Input>> originals = new ArrayDeque<>();
        CompletableFuture<List<Leased<RestoredFrame>>> running = null;
        int delivered = range.first();
        for (int next = range.first(); next == range.first() || running != null; next += batch) {
            request.cancellation().check();
            int end = Math.min(range.last() + 1, next + batch);
            supplyFor(end, originals);
            // The next batch is started before waiting for the current one.
            CompletableFuture<List<Leased<RestoredFrame>>> finishing = running;
            running = processor.begin(end);
            for (Leased<RestoredFrame> result :
                    finishing == null ? List.<Leased<RestoredFrame>>of() : StepScheduler.await(finishing)) {
                statistics.add(result.value());
                Leased<JobInputs.Input> original = originals.remove();
                result.lease().dependOn(original.lease());
                restored.put(new Leased<>(
                        new FrameSink.FinishedFrame(
                                delivered++, original.value().frame(), result.value()),
                        result.lease()));
            }
        }
    }

    private void supplyFor(int end, Queue<Leased<JobInputs.Input>> originals) throws IOException {
        while (processor.needsInputFor(end)) {
            Leased<JobInputs.Input> input = decoded.take();
            if (input == null) {
                processor.endOfInput();
                return;
            }
            processor.supply(input.value(), input.lease());
            if (processor.nextInput() > range.first()) {
                originals.add(input);
            } else {
                input.lease().release();
            }
        }
    }

    private void deliver(FrameSink sink, OptionalInt total) throws IOException {
        Queue<PlanePool.Lease> inUse = new ArrayDeque<>();
        for (Leased<FrameSink.FinishedFrame> next = restored.take(); next != null; next = restored.take()) {
            FrameSink.FinishedFrame finished = next.value();
            long start = System.nanoTime();
            sink.accept(finished);
            inUse.add(next.lease());
            if (inUse.size() > sink.framesHeld()) {
                inUse.remove().release();
            }
            encoding.add(System.nanoTime() - start);
            request.get(Options.LISTENER)
                    .advanced(finished.number() + 1 - request.range().first(), total);
        }
    }
}
