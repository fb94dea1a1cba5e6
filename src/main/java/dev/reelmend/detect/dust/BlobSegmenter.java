package dev.reelmend.detect.dust;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Grows a blob from its strongest seed, and holds the resulting pixels. A blob is a region that is brighter, or darker,
 * than both {@link CompensatedReferences}.
 *
 * <p>This is hysteresis thresholding: a seed must pass a high threshold, and connected pixels join at lower ones.
 * Unlike plain hysteresis, the lower thresholds also scale with the blob's peak contrast, which keeps the core from
 * leaking into moving objects beside it. Pixels are indexed from the inside out, {@link Zone} by zone.
 */
@SuppressWarnings("EnumOrdinal") // The zones are declared in the order of their pixels.
final class BlobSegmenter {
    /** The concentric zones of a blob, from the inside out. */
    enum Zone {
        /** Pixels that have a substantial fraction of the peak contrast, or have the blob's tone. */
        CORE,
        /** The soft edge, where the contrast fades. */
        FALLOFF,
        /** A margin in which the blob is too faint to tell from grain. It is the last zone that is repaired. */
        FRINGE,
        /** The undamaged picture just outside the blob. */
        RIM
    }

    /** Seeds with at least this fraction of the largest excess define the blob's peak contrast and tone. */
    private static final float PEAK_FRACTION = 0.6f;

    private static final int MAX_REALIGNMENTS = 3;

    private static final float CORE_FRACTION = 0.33f;

    /**
     * A pixel this close to the blob's tone joins the core if even one reference differs from it by
     * {@link #ONE_REFERENCE_FRACTION}. Both are fractions of the peak contrast.
     */
    private static final float TONE_TOLERANCE = 0.2f;

    private static final float ONE_REFERENCE_FRACTION = 0.6f;

    private static final float FALLOFF_FRACTION = 0.07f;

    /** The thresholds for a seed, the core and the falloff, in units of the local noise's σ. */
    private static final float SEED_SIGMAS = 2.5f;

    private static final float CORE_SIGMAS = 1.2f;
    private static final float FALLOFF_SIGMAS = 1.1f;

    private final CompensatedReferences compensated;
    private final Plane luma;
    private final int sign;
    private final VisitedMap visited;
    private final int[] ends = new int[Zone.values().length];
    private int[] xs = new int[8];
    private int[] ys = new int[8];
    private int[] handles = new int[8];
    private int size;
    private float peakContrast;
    private float tone;

    private BlobSegmenter(CompensatedReferences compensated, int sign) {
        this.compensated = compensated;
        this.sign = sign;
        luma = compensated.luma();
        visited = compensated.visited();
    }

    /** Segments the blobs under a group of seeds, strongest first. Stops at a core larger than {@code largestArea}. */
    static List<BlobSegmenter> allIn(Mask seeds, int sign, CompensatedReferences compensated, int largestArea) {
        List<BlobSegmenter> blobs = new ArrayList<>();
        for (int remaining = 2 + (int) Math.sqrt(seeds.area()); remaining > 0; remaining--) {
            BlobSegmenter blob = around(seeds, sign, compensated, largestArea);
            if (blob == null || blob.area(Zone.CORE) > largestArea) {
                break;
            }
            blobs.add(blob);
        }
        return blobs;
    }

    /** Segments the strongest seeds that no blob has claimed yet. Returns null if they are only noise. */
    private static @Nullable BlobSegmenter around(
            Mask seeds, int sign, CompensatedReferences compensated, int largestArea) {
        for (int round = 0, previousArea = 0; ; round++) {
            BlobSegmenter blob = new BlobSegmenter(compensated, sign);
            if (!blob.start(seeds)) {
                return null;
            }
            blob.grow();
            int area = blob.area(Zone.CORE);
            boolean settled = round == MAX_REALIGNMENTS
                    || area > largestArea
                    || area < compensated.realignmentArea()
                    || 5 * area < 6 * previousArea;
            blob.release(settled);
            if (settled) {
                return blob;
            }
            compensated.realignWithout(blob.upTo(Zone.FALLOFF));
            previousArea = area;
        }
    }

    private boolean start(Mask seeds) {
        seeds.forEach((x, y) -> {
            int at = compensated.at(x, y);
            if (visited.isFree(x, y, sign) && excess(x, y, at) > SEED_SIGMAS * compensated.noise(x, y)) {
                append(x, y, at);
            }
        });
        int peak = 0;
        int strongest = 0;
        for (int i = 0; i < size; i++) {
            strongest = excess(i) > peak ? i : strongest;
            peak = Math.max(peak, excess(i));
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (excess(i) >= PEAK_FRACTION * peak) {
                peakContrast += (excess(i) - peakContrast) / ++count;
                tone += (observed(i) - tone) / count;
            }
        }
        if (size == 0) {
            return false;
        }
        size = 0;
        list(xs[strongest], ys[strongest], handles[strongest]);
        return true;
    }

    private void grow() {
        for (int from = 0; from < size; ) {
            from = growLayer(from, Zone.CORE, true);
        }
        ends[0] = size;
        float scale = AnalysisLuma.scale(luma);
        int from = 0;
        for (int layer = 0; layer < 2 * scale + Math.sqrt(ends[0]) / 5 && from < size; layer++) {
            from = growLayer(from, Zone.FALLOFF, layer % 2 == 1);
        }
        ends[1] = size;
        from = 0;
        for (Zone zone : List.of(Zone.FRINGE, Zone.RIM)) {
            for (int layer = 0; layer < Math.round(scale); layer++) {
                from = growLayer(from, zone, zone != Zone.FRINGE || layer % 2 == 1);
            }
            ends[zone.ordinal()] = size;
        }
    }

    private void release(boolean keep) {
        for (int i = 0; i < size; i++) {
            visited.release(xs[i], ys[i], keep && i < end(Zone.FRINGE) ? sign : 0);
        }
    }

    /**
     * Adds the neighbours of the pixels from index {@code from} on that belong to a zone, and returns the index of the
     * first one added.
     */
    private int growLayer(int from, Zone zone, boolean diagonally) {
        int end = size;
        for (int i = from; i < end; i++) {
            for (int free = visited.freeAround(xs[i], ys[i], sign, diagonally); free != 0; free &= free - 1) {
                int direction = Integer.numberOfTrailingZeros(free);
                offer(xs[i] + VisitedMap.dx(direction), ys[i] + VisitedMap.dy(direction), zone);
            }
        }
        return end;
    }

    private void offer(int x, int y, Zone zone) {
        int at = compensated.at(x, y);
        if (zone == Zone.CORE ? isCore(x, y, at) : zone != Zone.FALLOFF || isFalloff(x, y, at)) {
            list(x, y, at);
        }
    }

    /** Over a background near its own tone, dirt has little contrast however opaque it is. */
    private boolean isCore(int x, int y, int at) {
        int excess = excess(x, y, at);
        float toneDistance = Math.abs(tone - luma.get(x, y));
        float noise = CORE_SIGMAS * compensated.noise(x, y);
        return (excess > noise && (excess > CORE_FRACTION * peakContrast || excess > 1.5f * toneDistance))
                || (toneDistance < TONE_TOLERANCE * peakContrast
                        && peakContrast > 4 * noise
                        && excessOverEither(x, y, at) > ONE_REFERENCE_FRACTION * peakContrast);
    }

    private boolean isFalloff(int x, int y, int at) {
        return excess(x, y, at) > Math.max(FALLOFF_FRACTION * peakContrast, FALLOFF_SIGMAS * compensated.noise(x, y));
    }

    private void list(int x, int y, int at) {
        visited.list(x, y);
        append(x, y, at);
    }

    private void append(int x, int y, int at) {
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 4 * size);
            ys = Arrays.copyOf(ys, 4 * size);
            handles = Arrays.copyOf(handles, 4 * size);
        }
        xs[size] = x;
        ys[size] = y;
        handles[size++] = at;
    }

    private int excess(int x, int y, int at) {
        int observed = luma.get(x, y);
        return Math.min(sign * (observed - compensated.first(at)), sign * (observed - compensated.second(at)));
    }

    private int excessOverEither(int x, int y, int at) {
        int observed = luma.get(x, y);
        return Math.max(sign * (observed - compensated.first(at)), sign * (observed - compensated.second(at)));
    }

    /** A core pixel's excess over both references or, if it matches one of them, over the other. */
    int contrast(int pixel) {
        int either = excessOverEither(xs[pixel], ys[pixel], handles[pixel]);
        return matchesOneReference(pixel) ? either : excess(pixel);
    }

    /** A pixel's excess over the 3×3 neighbourhood at its position, in whichever reference makes that larger. */
    int excessOverNeighbourhood(int pixel) {
        int first = Integer.MIN_VALUE;
        int second = first;
        for (int y = Math.max(0, ys[pixel] - 1); y <= Math.min(luma.height() - 1, ys[pixel] + 1); y++) {
            for (int x = Math.max(0, xs[pixel] - 1); x <= Math.min(luma.width() - 1, xs[pixel] + 1); x++) {
                int at = compensated.at(x, y);
                first = Math.max(first, sign * compensated.first(at));
                second = Math.max(second, sign * compensated.second(at));
            }
        }
        return sign * observed(pixel) - Math.min(first, second);
    }

    /** Whether one reference has much the same tone as a pixel of the core. */
    boolean matchesOneReference(int pixel) {
        return 4 * excess(pixel) < excessOverEither(xs[pixel], ys[pixel], handles[pixel]);
    }

    /** How much brighter a pixel is than both references, or how much darker if the blob is dark. */
    int excess(int pixel) {
        return excess(xs[pixel], ys[pixel], handles[pixel]);
    }

    int observed(int pixel) {
        return luma.get(xs[pixel], ys[pixel]);
    }

    int first(int pixel) {
        return compensated.first(handles[pixel]);
    }

    int second(int pixel) {
        return compensated.second(handles[pixel]);
    }

    int x(int pixel) {
        return xs[pixel];
    }

    int y(int pixel) {
        return ys[pixel];
    }

    int start(Zone zone) {
        return zone == Zone.CORE ? 0 : ends[zone.ordinal() - 1];
    }

    int end(Zone zone) {
        return ends[zone.ordinal()];
    }

    int area(Zone zone) {
        return end(zone) - start(zone);
    }

    /** The mean of a value over a zone's pixels. Large zones are subsampled evenly. */
    float mean(Zone zone, IntUnaryOperator value) {
        int step = 1 + area(zone) / 256;
        long sum = 0;
        int count = 0;
        for (int pixel = start(zone); pixel < end(zone); pixel += step, count++) {
            sum += value.applyAsInt(pixel);
        }
        return sum / (float) Math.max(1, count);
    }

    /** Returns 1 if the blob is brighter than what it covers, and -1 if it is darker. */
    int sign() {
        return sign;
    }

    CompensatedReferences compensated() {
        return compensated;
    }

    /** The pixels of a zone and of all zones inside it. */
    Mask upTo(Zone zone) {
        return Mask.of(xs, ys, end(zone));
    }
}
