package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;

/**
 * One run: a decoder thread, batches of frames through a {@link FrameWindow} on the calling thread and its pool, and
 * an encoder thread, with bounded queues between them. A failure in any of the three ends all.
 */
final class Conveyor {
    /** Frames a thread in each batch. More would even out their cost, but each is held in memory. */
    private static final int FRAMES_A_THREAD = 2;

    private static final int LARGEST_BATCH = 12;

    /** Large frames go in smaller batches. This is six frames of 1080p 4:2:0. */
    private static final int BATCH_SAMPLES = 20_000_000;

    /** What a run reads. */
    record Source(Endpoint input, VideoReader reader, MaskFeed masks) implements AutoCloseable {
        @Override
        public void close() {
            reader.close();
            masks.close();
        }
    }

    private record Input(VideoFrame frame, Mask mask) {}

    private record Timing(long time, long duration) {}

    private interface Task {
        void run() throws IOException;
    }

    private final FrameRange range;
    private final int threads;
    private final int batch;
    private final Progress progress;
    private final Handover<Input> decoded;
    private final Handover<VideoFrame> restored;

    Conveyor(FrameRange range, int threads, VideoFormat format, Progress progress) {
        this.range = range;
        this.threads = threads;
        this.progress = progress;
        long samples = format.layout().samples(format.width(), format.height());
        long aThread = Math.max(1, Math.min(FRAMES_A_THREAD, BATCH_SAMPLES / samples / threads));
        batch = (int) Math.min(LARGEST_BATCH, aThread * threads);
        decoded = new Handover<>(batch);
        restored = new Handover<>(batch);
    }

    /** Closes the source, whatever happens. */
    Summary run(Source source, Target target, Step<Repair.Result> repair) throws IOException {
        VideoReader reader = source.reader();
        ForkJoinPool pool = new ForkJoinPool(threads);
        boolean handedOver = false;
        try (VideoWriter writer = open(reader, target)) {
            OptionalInt total = reader.estimatedFrames().stream()
                    .map(frames -> Math.min(frames, range.last() + 1) - range.first())
                    .findFirst();
            FrameWindow<Repair.Result> window = new FrameWindow<>(repair, range.first(), pool);
            FrameRange needed = new FrameRange(window.nextInput(), range.last() + window.lead());
            source.masks()
                    .requireUpTo(
                            needed.last(),
                            source.input(),
                            reader.estimatedFrames().orElse(0));
            // Nothing waits for the decoder, which may be stuck on a silent pipe. So it closes its source itself.
            CompletableFuture<Void> unused = start("decoder", () -> decode(source, needed));
            handedOver = true;
            CompletableFuture<Void> encoder = start("encoder", () -> encode(writer, total));
            Summary summary = new Summary(writer.codecTitle());
            try {
                restore(window, summary);
                restored.end();
            } catch (IOException | RuntimeException | Error e) {
                restored.fail(e);
            }
            encoder.join();
            restored.rethrow();
            writer.finish();
            return summary;
        } finally {
            decoded.fail(new CancellationException());
            pool.shutdownNow();
            if (!handedOver) {
                source.close();
            }
        }
    }

    private VideoWriter open(VideoReader reader, Target target) throws IOException {
        VideoWriter.Origin origin = new VideoWriter.Origin(reader, range.first() == 0, range.last() == FrameRange.OPEN);
        return VideoWriter.open(target, reader.format(), origin, threads, progress::warning);
    }

    private CompletableFuture<Void> start(String name, Task task) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        task.run();
                    } catch (IOException | RuntimeException | Error e) {
                        decoded.fail(e);
                        restored.fail(e);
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
            VideoReader reader = source.reader();
            reader.skipTo(needed.first());
            VideoFrame frame;
            while (reader.position() <= needed.last() && (frame = reader.read()) != null) {

                decoded.put(new Input(frame, source.masks().at(reader.position() - 1)));
            }
            if (reader.position() <= range.first()) {
                throw new UsageException("there is no frame %d: the input's frames run from 0 to %d"
                        .formatted(range.first(), reader.position() - 1));
            }
            if (range.last() != FrameRange.OPEN && reader.position() <= range.last()) {
                progress.warning(
                        "the input ends with frame %d, before frame %d".formatted(reader.position() - 1, range.last()));
            }
        }
        decoded.end();
    }

    private void restore(FrameWindow<Repair.Result> window, Summary summary) throws IOException {
        Queue<Timing> timings = new ArrayDeque<>();
        CompletableFuture<List<Repair.Result>> running = null;
        for (int next = range.first(); next == range.first() || running != null; next += batch) {
            int end = Math.min(range.last() + 1, next + batch);
            while (window.needsInputFor(end)) {
                Input input = decoded.take();
                if (input == null) {
                    window.endOfInput();
                } else {
                    VideoFrame frame = input.frame();

                    if (window.nextInput() >= range.first()) {
                        timings.add(new Timing(frame.time(), frame.duration()));
                    }
                    window.supply(frame.picture(), input.mask());
                }
            }
            // The next batch is under way before this one is waited for.
            CompletableFuture<List<Repair.Result>> finishing = running;
            running = window.begin(end);
            for (Repair.Result result : finishing == null ? List.<Repair.Result>of() : FrameWindow.await(finishing)) {
                Timing timing = timings.remove();
                summary.add(result);
                restored.put(new VideoFrame(result.picture(), timing.time(), timing.duration()));
            }
        }
    }

    private void encode(VideoWriter writer, OptionalInt total) throws IOException {
        int written = 0;
        for (VideoFrame frame = restored.take(); frame != null; frame = restored.take()) {
            writer.write(frame);
            progress.advanced(++written, total);
        }
    }
}
