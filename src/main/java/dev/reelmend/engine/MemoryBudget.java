package dev.reelmend.engine;

import dev.reelmend.media.VideoFormat;
import java.io.IOException;

/**
 * How many frames of a size the heap can have under way.
 *
 * @param lead how many input frames past an output frame it depends on
 * @param trail how many behind it are still held
 * @param length how many frames there are, at most
 */
public record MemoryBudget(VideoFormat format, int lead, int trail, int length) {
    /** Frames a thread in each batch. More would even out their cost, but each is held in memory. */
    private static final int FRAMES_A_THREAD = 2;

    public static final int LARGEST_BATCH = 12;
    /** Large frames go in smaller batches. This is six frames of 1080p 4:2:0. */
    private static final int BATCH_SAMPLES = 20_000_000;
    /** A batch waits before the window, two are in it, and one waits after it. */
    private static final int BATCHES_HELD = 4;
    /** Bytes a pixel for luma, its smaller copies and what the detectors make of them. */
    private static final int ANALYSIS = 3;
    /** The rest of the heap is for young objects and the collector's elbow room. */
    private static final double USABLE = 0.8;

    private static final long MEGABYTE = 1 << 20;

    /** The batch that keeps the threads busy, narrowed until it fits. Fails if even one frame at a time does not. */
    public int batch(int threads, long heap) throws IOException {
        long aThread = Math.max(1, Math.min(FRAMES_A_THREAD, BATCH_SAMPLES / samples() / threads));
        for (int batch = (int) Math.min(LARGEST_BATCH, aThread * threads); batch > 0; batch--) {
            if (bytes(batch) <= USABLE * heap) {
                return batch;
            }
        }
        long needed = (long) Math.ceil(1.25 * bytes(1) / USABLE / MEGABYTE);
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

    private long samples() {
        return format.layout().samples(format.width(), format.height());
    }

    private long bytes(int batch) {
        long read = Math.min(length, lead + trail + BATCHES_HELD * batch);
        long analysed = Math.min(length, lead == 0 ? 0 : lead + batch);
        return (read + Math.min(length, batch)) * Short.BYTES * samples()
                + analysed * ANALYSIS * format.bounds().area();
    }
}
