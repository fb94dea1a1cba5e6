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
 * The extent of something that a frame has and its {@link CompensatedReferences} lacks, grown from its strongest seeds.
 *
 * <p>Its pixels are listed from the inside out: the core, where it has a fair share of its greatest
 * contrast or has its tone; the skirt, where it fades; a fringe too faint to tell from grain; and then a rim of sound picture.
 * Holding the core to that share keeps it from leaking into what moves beside it.
 */
@SuppressWarnings("EnumOrdinal") // The zones are declared in the order of their pixels.
final class BlobSegmenter {
    /** The zones, each ending where the next begins. */
    enum Zone {
        CORE,
        SKIRT,
        FRINGE,
        RIM
    }

    /** Seeds within this share of the strongest tell its contrast and tone. */
    private static final float STRONGEST = 0.6f;

    private static final int MOST_ROUNDS = 3;

    private static final float CORE_SHARE = 0.33f;

    /** A pixel this close to its tone belongs to it if even one reference differs by the second share. */
    private static final float SAME_TONE = 0.2f;

    private static final float EITHER = 0.6f;

    private static final float SKIRT_SHARE = 0.07f;

    /** In deviations of the noise. */
    private static final float HOPELESS = 2.5f;

    private static final float CORE_NOISE = 1.2f;
    private static final float SKIRT_NOISE = 1.1f;

    private final CompensatedReferences backdrop;
    private final Plane luma;
    private final int sign;
    private final VisitedMap marks;
    private final int[] ends = new int[Zone.values().length];
    private int[] xs = new int[8];
    private int[] ys = new int[8];
    private int[] handles = new int[8];
    private int size;
    private float level;
    private float tone;

    private BlobSegmenter(CompensatedReferences backdrop, int sign) {
        this.backdrop = backdrop;
        this.sign = sign;
        luma = backdrop.luma();
        marks = backdrop.marks();
    }

    /** Outlines what a group of seeds stands on, strongest first, except for what is over an area. */
    static List<BlobSegmenter> allIn(Mask seeds, int sign, CompensatedReferences backdrop, int largestArea) {
        List<BlobSegmenter> outlines = new ArrayList<>();
        for (int left = 2 + (int) Math.sqrt(seeds.area()); left > 0; left--) {
            BlobSegmenter outline = around(seeds, sign, backdrop, largestArea);
            if (outline == null || outline.area(Zone.CORE) > largestArea) {
                break;
            }
            outlines.add(outline);
        }
        return outlines;
    }

    /** Outlines the strongest part of some seeds that no outline has taken yet; null if that is mere noise. */
    private static @Nullable BlobSegmenter around(
            Mask seeds, int sign, CompensatedReferences backdrop, int largestArea) {
        for (int round = 0, known = 0; ; round++) {
            BlobSegmenter outline = new BlobSegmenter(backdrop, sign);
            if (!outline.start(seeds)) {
                return null;
            }
            outline.grow();
            int area = outline.area(Zone.CORE);
            boolean settled = round == MOST_ROUNDS
                    || area > largestArea
                    || area < backdrop.misleadingArea()
                    || 5 * area < 6 * known;
            outline.release(settled);
            if (settled) {
                return outline;
            }
            backdrop.disregard(outline.upTo(Zone.SKIRT));
            known = area;
        }
    }

    private boolean start(Mask seeds) {
        seeds.forEach((x, y) -> {
            int at = backdrop.at(x, y);
            if (marks.isFree(x, y, sign) && excess(x, y, at) > HOPELESS * backdrop.noise(x, y)) {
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
            if (excess(i) >= STRONGEST * peak) {
                level += (excess(i) - level) / ++count;
                tone += (seen(i) - tone) / count;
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
            from = spread(from, Zone.CORE, true);
        }
        ends[0] = size;
        float scale = AnalysisLuma.scale(luma);
        int from = 0;
        for (int layer = 0; layer < 2 * scale + Math.sqrt(ends[0]) / 5 && from < size; layer++) {
            from = spread(from, Zone.SKIRT, layer % 2 == 1);
        }
        ends[1] = size;
        from = 0;
        for (Zone zone : List.of(Zone.FRINGE, Zone.RIM)) {
            for (int layer = 0; layer < Math.round(scale); layer++) {
                from = spread(from, zone, zone != Zone.FRINGE || layer % 2 == 1);
            }
            ends[zone.ordinal()] = size;
        }
    }

    private void release(boolean keep) {
        for (int i = 0; i < size; i++) {
            marks.unlist(xs[i], ys[i], keep && i < end(Zone.FRINGE) ? sign : 0);
        }
    }

    /** Lists what belongs to a zone next to the pixels from an index on, and returns where those new ones begin. */
    private int spread(int from, Zone zone, boolean diagonally) {
        int end = size;
        for (int i = from; i < end; i++) {
            for (int free = marks.freeAround(xs[i], ys[i], sign, diagonally); free != 0; free &= free - 1) {
                int way = Integer.numberOfTrailingZeros(free);
                offer(xs[i] + VisitedMap.dx(way), ys[i] + VisitedMap.dy(way), zone);
            }
        }
        return end;
    }

    private void offer(int x, int y, Zone zone) {
        int at = backdrop.at(x, y);
        if (zone == Zone.CORE ? isCore(x, y, at) : zone != Zone.SKIRT || isSkirt(x, y, at)) {
            list(x, y, at);
        }
    }

    /** Over a background near its own tone, dirt has little contrast however opaque it is. */
    private boolean isCore(int x, int y, int at) {
        int excess = excess(x, y, at);
        float shortOfTone = Math.abs(tone - luma.get(x, y));
        float noise = CORE_NOISE * backdrop.noise(x, y);
        return (excess > noise && (excess > CORE_SHARE * level || excess > 1.5f * shortOfTone))
                || (shortOfTone < SAME_TONE * level
                        && level > 4 * noise
                        && excessOverEither(x, y, at) > EITHER * level);
    }

    private boolean isSkirt(int x, int y, int at) {
        return excess(x, y, at) > Math.max(SKIRT_SHARE * level, SKIRT_NOISE * backdrop.noise(x, y));
    }

    private void list(int x, int y, int at) {
        marks.list(x, y);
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
        int seen = luma.get(x, y);
        return Math.min(sign * (seen - backdrop.first(at)), sign * (seen - backdrop.second(at)));
    }

    private int excessOverEither(int x, int y, int at) {
        int seen = luma.get(x, y);
        return Math.max(sign * (seen - backdrop.first(at)), sign * (seen - backdrop.second(at)));
    }

    /** How far a pixel of the core stands out: from both references or, where one has its like, from the other. */
    int contrast(int pixel) {
        int either = excessOverEither(xs[pixel], ys[pixel], handles[pixel]);
        return isShared(pixel) ? either : excess(pixel);
    }

    /** How far a pixel goes beyond the same pixel and the eight around it in at least one reference. */
    int beyondNeighbours(int pixel) {
        int first = Integer.MIN_VALUE;
        int second = first;
        for (int y = Math.max(0, ys[pixel] - 1); y <= Math.min(luma.height() - 1, ys[pixel] + 1); y++) {
            for (int x = Math.max(0, xs[pixel] - 1); x <= Math.min(luma.width() - 1, xs[pixel] + 1); x++) {
                int at = backdrop.at(x, y);
                first = Math.max(first, sign * backdrop.first(at));
                second = Math.max(second, sign * backdrop.second(at));
            }
        }
        return sign * seen(pixel) - Math.min(first, second);
    }

    /** Whether one reference has much the same tone as a pixel of the core. */
    boolean isShared(int pixel) {
        return 4 * excess(pixel) < excessOverEither(xs[pixel], ys[pixel], handles[pixel]);
    }

    /** How far a pixel goes beyond both references, in the outline's direction. */
    int excess(int pixel) {
        return excess(xs[pixel], ys[pixel], handles[pixel]);
    }

    int seen(int pixel) {
        return luma.get(xs[pixel], ys[pixel]);
    }

    int first(int pixel) {
        return backdrop.first(handles[pixel]);
    }

    int second(int pixel) {
        return backdrop.second(handles[pixel]);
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

    /** The mean of something over a zone's pixels, or over an even choice of them if they are many. */
    float mean(Zone zone, IntUnaryOperator value) {
        int step = 1 + area(zone) / 256;
        long sum = 0;
        int count = 0;
        for (int pixel = start(zone); pixel < end(zone); pixel += step, count++) {
            sum += value.applyAsInt(pixel);
        }
        return sum / (float) Math.max(1, count);
    }

    /** 1 if it is brighter than what it covers, -1 if darker. */
    int sign() {
        return sign;
    }

    CompensatedReferences backdrop() {
        return backdrop;
    }

    /** The pixels up to the end of a zone. */
    Mask upTo(Zone zone) {
        return Mask.of(xs, ys, end(zone));
    }
}
