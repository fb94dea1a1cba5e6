package dev.reelmend.engine;

import dev.reelmend.base.UsageException;
import dev.reelmend.graph.Leased;
import dev.reelmend.graph.StepScheduler;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.PlanePool;
import dev.reelmend.repair.Repair;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;

/**
 * One pass over a range of frames: a decoder thread, batches through a {@link FrameProcessor} on the calling thread and its
 * pool, and an encoder thread, with bounded queues between them. A failure in any of the three ends all.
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

    /** Progress counts from the start of the request's range, of which this range is the rest or a part. */
    public static void run(
            Request request,
            FrameRange range,
            JobInputs source,
            FrameGraph graph,
            FrameSink sink,
            RunStatistics statistics)
            throws IOException {
        VideoFormat format = source.reader.format();
        try (FrameProcessor processor = new FrameProcessor(graph, range.first(), request.threads())) {
            int length = source.reader.isStill()
                    ? 1
                    : source.reader.estimatedFrames().orElse(Integer.MAX_VALUE);
            int batch = new MemoryBudget(format, processor.lead(), processor.trail(), length)
                    .batch(request.threads(), Runtime.getRuntime().maxMemory());
            new StreamingPass(request, range, processor, batch).run(source, sink, statistics);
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

    private void run(JobInputs source, FrameSink sink, RunStatistics statistics) throws IOException {
        OptionalInt total = request.expectedFrames(source.reader);
        FrameRange needed = new FrameRange(processor.nextInput(), range.last() + processor.lead());
        source.requireUpTo(needed.last());
        request.cancellation().tell(this::fail);
        // Nothing waits for the decoder, which may be stuck on a silent pipe. So it has a share of the source.
        JobInputs shared = source.shared();
        CompletableFuture<Void> unused = start("decoder", () -> decode(shared, needed));
        CompletableFuture<Void> encoder = start("encoder", () -> deliver(sink, total));
        try {
            restore(statistics);
            restored.end();
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
        encoder.join();
        request.cancellation().tell(cause -> {});
        restored.rethrow();
        statistics.spent("decoding", decoding.sum() / 1e9);
        processor.addTimesTo(statistics);
        statistics.spent("encoding", encoding.sum() / 1e9);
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

    private void decode(JobInputs source, FrameRange needed) throws IOException {
        try (source) {
            VideoReader reader = source.reader;
            Optional<KeyFrame> known = request.get(Options.KEY_FRAME).filter(key -> key.frame() <= needed.first());
            if (known.isPresent()) {
                reader.skipTo(needed.first(), known.get());
            } else {
                reader.skipTo(needed.first());
            }
            while (reader.position() <= needed.last()) {
                long start = System.nanoTime();
                PlanePool.Lease lease = processor.planePool.new Lease();
                JobInputs.Input input = source.next(lease);
                decoding.add(System.nanoTime() - start);
                if (input == null) {
                    break;
                }
                decoded.put(new Leased<>(input, lease));
            }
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

    private void restore(RunStatistics statistics) throws IOException {
        Queue<Leased<JobInputs.Input>> originals = new ArrayDeque<>();
        CompletableFuture<List<Leased<Repair.Result>>> running = null;
        int delivered = range.first();
        for (int next = range.first(); next == range.first() || running != null; next += batch) {
            request.cancellation().check();
            int end = Math.min(range.last() + 1, next + batch);
            supplyFor(end, originals);
            // The next batch is under way before this one is waited for.
            CompletableFuture<List<Leased<Repair.Result>>> finishing = running;
            running = processor.begin(end);
            for (Leased<Repair.Result> result :
                    finishing == null ? List.<Leased<Repair.Result>>of() : StepScheduler.await(finishing)) {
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
