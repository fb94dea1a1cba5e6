package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Field;
import dev.reelmend.picture.Stock;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;

/**
 * One pass over a range of frames: a decoder thread, batches through a {@link Mill} on the calling thread and its
 * pool, and an encoder thread, with bounded queues between them. A failure in any of the three ends all.
 */
final class Conveyor {
    private interface Task {
        void run() throws IOException;
    }

    private final Request request;
    private final FrameRange range;
    private final Mill mill;
    private final int batch;
    private final Handover<Leased<Source.Input>> decoded;
    private final Handover<Leased<Outlet.Outcome>> restored;
    private final LongAdder decoding = new LongAdder();
    private final LongAdder encoding = new LongAdder();

    /** Progress counts from the start of the request's range, of which this range is the rest or a part. */
    static void run(
            Request request,
            FrameRange range,
            Source source,
            Map<Field, Step<Repair.Result>> steps,
            Outlet outlet,
            Summary summary)
            throws IOException {
        VideoFormat format = source.reader.format();
        try (Mill mill = new Mill(steps, range.first(), request.threads)) {
            int length = source.reader.isStill()
                    ? 1
                    : source.reader.estimatedFrames().orElse(Integer.MAX_VALUE);
            int batch = new MemoryBudget(format, mill.lead(), mill.trail(), length)
                    .batch(request.threads, Runtime.getRuntime().maxMemory());
            new Conveyor(request, range, mill, batch).run(source, outlet, summary);
        }
    }

    private Conveyor(Request request, FrameRange range, Mill mill, int batch) {
        this.request = request;
        this.range = range;
        this.mill = mill;
        this.batch = batch;
        decoded = new Handover<>(batch);
        restored = new Handover<>(batch);
    }

    private void run(Source source, Outlet outlet, Summary summary) throws IOException {
        OptionalInt total = request.expectedFrames(source.reader);
        FrameRange needed = new FrameRange(mill.nextInput(), range.last() + mill.lead());
        source.requireUpTo(needed.last());
        request.cancellation.tell(this::fail);
        // Nothing waits for the decoder, which may be stuck on a silent pipe. So it has a share of the source.
        Source shared = source.shared();
        CompletableFuture<Void> unused = start("decoder", () -> decode(shared, needed));
        CompletableFuture<Void> encoder = start("encoder", () -> deliver(outlet, total));
        try {
            restore(summary);
            restored.end();
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
        encoder.join();
        request.cancellation.tell(cause -> {});
        restored.rethrow();
        summary.spent("decoding", decoding.sum() / 1e9);
        mill.tellTimes(summary);
        summary.spent("encoding", encoding.sum() / 1e9);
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

    private void decode(Source source, FrameRange needed) throws IOException {
        try (source) {
            VideoReader reader = source.reader;
            if (request.landmark != null && request.landmark.frame() <= needed.first()) {
                reader.skipTo(needed.first(), request.landmark);
            } else {
                reader.skipTo(needed.first());
            }
            while (reader.position() <= needed.last()) {
                long start = System.nanoTime();
                Stock.Lease lease = mill.stock.new Lease();
                // To hold a gap, the reader keeps a picture for as long as it likes.
                Source.Input input = request.holdGaps
                        ? source.next()
                        : lease.during(() -> Optional.ofNullable(source.next())).orElse(null);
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
                request.progress.warning(
                        "the input ends with frame %d, before frame %d".formatted(reader.position() - 1, range.last()));
            }
        }
        decoded.end();
    }

    private void restore(Summary summary) throws IOException {
        Queue<Leased<Source.Input>> originals = new ArrayDeque<>();
        CompletableFuture<List<Leased<Repair.Result>>> running = null;
        int finished = range.first();
        for (int next = range.first(); next == range.first() || running != null; next += batch) {
            request.cancellation.check();
            int end = Math.min(range.last() + 1, next + batch);
            supplyFor(end, originals);
            // The next batch is under way before this one is waited for.
            CompletableFuture<List<Leased<Repair.Result>>> finishing = running;
            running = mill.begin(end);
            for (Leased<Repair.Result> result :
                    finishing == null ? List.<Leased<Repair.Result>>of() : FrameWindow.await(finishing)) {
                summary.add(result.value());
                Leased<Source.Input> original = originals.remove();
                result.lease().dependOn(original.lease());
                restored.put(new Leased<>(
                        new Outlet.Outcome(finished++, original.value().frame(), result.value()), result.lease()));
            }
        }
    }

    private void supplyFor(int end, Queue<Leased<Source.Input>> originals) throws IOException {
        while (mill.needsInputFor(end)) {
            Leased<Source.Input> input = decoded.take();
            if (input == null) {
                mill.endOfInput();
                return;
            }
            mill.supply(input.value(), input.lease());
            if (mill.nextInput() > range.first()) {
                originals.add(input);
            } else {
                input.lease().release();
            }
        }
    }

    private void deliver(Outlet outlet, OptionalInt total) throws IOException {
        Queue<Stock.Lease> inUse = new ArrayDeque<>();
        for (Leased<Outlet.Outcome> next = restored.take(); next != null; next = restored.take()) {
            Outlet.Outcome outcome = next.value();
            long start = System.nanoTime();
            outlet.accept(outcome);
            inUse.add(next.lease());
            if (inUse.size() > outlet.framesHeld()) {
                inUse.remove().release();
            }
            encoding.add(System.nanoTime() - start);
            request.progress.advanced(outcome.number() + 1 - request.range.first(), total);
        }
    }
}
