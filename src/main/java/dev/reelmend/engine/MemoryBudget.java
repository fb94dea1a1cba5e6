package dev.reelmend.engine;

import dev.reelmend.media.VideoFormat;
import dev.reelmend.picture.AnalysisLuma;
import java.io.IOException;

/**
 * Estimates the memory that a run needs, and chooses a batch size that fits the heap.
 *
 * @param lead how many later input frames an output frame depends on
 * @param trail how many earlier frames are still held
 * @param length the largest number of frames that the input may have
 */
public record MemoryBudget(VideoFormat format, int lead, int trail, int length) {
    /** About how many more pictures each correction holds. */
    static final int HELD_BY_CORRECTION = 8;

    /** Frames per thread in each batch. More would balance the load better, but each is held in memory. */
    private static final int FRAMES_PER_THREAD = 2;

    public static final int LARGEST_BATCH = 32;
    /** Large frames go in smaller batches. This is about four frames of 720p 4:2:0. */
    private static final int BATCH_SAMPLES = 6_000_000;
    /** One batch waits for the scheduler, two are being processed, and one waits for the encoder. */
    private static final int BATCHES_HELD = 4;
    /** Bytes per pixel for the luma, its pyramid and the detectors' intermediate results. */
    private static final int ANALYSIS_BYTES = 3;
    /** Bytes per pixel of the reduced luma for the damage network: for the references, and for each frame in work. */
    private static final int REFERENCE_BYTES = 50;

    private static final int NETWORK_BYTES = 100;

    /** The fraction of the heap that frames may use. The rest is for young objects and the garbage collector. */
    private static final double USABLE_FRACTION = 0.8;

    private static final long MEGABYTE = 1 << 20;

    /** Returns the batch size that keeps the threads busy, reduced until it fits. Fails if even one frame does not. */
    public int batch(int threads, long heap) throws IOException {
        long perThread = Math.max(1, Math.min(FRAMES_PER_THREAD, BATCH_SAMPLES / samples() / threads));
        for (int batch = (int) Math.min(LARGEST_BATCH, perThread * threads); batch > 0; batch--) {
            if (bytes(batch) <= USABLE_FRACTION * heap) {
                return batch;
            }
        }
        long needed = (long) Math.ceil(1.25 * bytes(1) / USABLE_FRACTION / MEGABYTE);
        throw new IOException(
                "frames of %dx%d %s need about %d MB of memory, and Java may use %d MB; allow more with REELMEND_JAVA_OPTS=-Xmx%dm"
                        .formatted(
                                format.width(),
                                format.height(),
                                format.pixelFormat(),
                                needed,
                                heap / MEGABYTE,
                                needed));
    }

    /** Fails if not even a single picture fits. */
    public static void requireRoomForOne(VideoFormat format) throws IOException {
        new MemoryBudget(format, 0, 0, 1).batch(1, Runtime.getRuntime().maxMemory());
    }

    private long samples() {
        return format.layout().samples(format.width(), format.height());
    }

    private long bytes(int batch) {
        long read = Math.min(length, lead + trail + BATCHES_HELD * batch);
        long analysed = Math.min(length, lead == 0 ? 0 : lead + batch);
        return (read + Math.min(length, batch)) * Short.BYTES * samples()
                + analysed * ANALYSIS_BYTES * format.bounds().area()
                + (lead == 0 ? 0 : (REFERENCE_BYTES + (long) NETWORK_BYTES * batch) * reducedArea());
    }

    private long reducedArea() {
        return format.bounds().area() >> (2 * AnalysisLuma.reduction(format.width(), format.height()));
    }
}
