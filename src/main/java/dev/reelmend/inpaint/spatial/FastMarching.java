package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * Computes each hole pixel's distance from the hole's boundary, and the order in which a front moving inwards reaches
 * the pixels.
 *
 * <p>This is Sethian's fast marching method. It visits only the pixels that the front passes.
 */
final class FastMarching {
    private static final float FAR = 1e6f;
    private static final int BUCKETS_PER_PIXEL = 8;

    /** The distances on the front never span more than one pixel, so this many buckets are enough. */
    private static final int BUCKETS = 2 * BUCKETS_PER_PIXEL;

    private static final byte GATHERED = 1;
    private static final byte SETTLED = 2;

    private final WorkingCrop crop;
    private final int width;
    private final boolean[] unknown;
    /** The distance of each pixel, which is positive once the front has reached it. */
    private final float[] distance;

    private final byte[] state;

    /**
     * The front, as a circular array of first-in, first-out buckets by distance (Yatziv, Bartesaghi and Sapiro, 2006).
     * This is several times as fast as a heap, and its error is less than the width of a bucket.
     */
    private final int[][] buckets = new int[BUCKETS][16];

    private final int[] bucketSizes = new int[BUCKETS];
    private int current;
    private int waiting;

    FastMarching(WorkingCrop crop) {
        this.crop = crop;
        width = crop.width();
        unknown = crop.unknown();
        distance = new float[crop.area()];
        state = new byte[crop.area()];
    }

    /** Returns the unknown pixels in fill order: hole by hole, for cache locality, and from the boundary inwards. */
    int[] inwards() {
        int[] order = new int[crop.holes().length];
        int reached = 0;
        for (int first : crop.holes()) {
            if (state[first] != SETTLED) {
                current = 0;
                startFront(first, order, reached);
            }
            for (; waiting > 0; current++) {
                reached = settle(current % BUCKETS, order, reached);
            }
        }
        return order;
    }

    private int settle(int bucket, int[] order, int start) {
        int reached = start;
        for (int i = 0; i < bucketSizes[bucket]; i++) {
            int pixel = buckets[bucket][i];
            if (state[pixel] != SETTLED) {
                state[pixel] = SETTLED;
                order[reached++] = pixel;
                updateAround(pixel);
            }
        }
        waiting -= bucketSizes[bucket];
        bucketSizes[bucket] = 0;
        return reached;
    }

    /**
     * After {@link #inwards}, returns each pixel's distance from the nearest known pixel, which is 0 for known ones.
     */
    float[] distance() {
        return distance;
    }

    /**
     * Adds the boundary of the hole that contains {@code first} to the front. The unused end of {@code list} serves as
     * the queue of the flood fill that finds the hole.
     */
    private void startFront(int first, int[] list, int start) {
        int end = gather(first, list, start);
        for (int next = start; next < end; next++) {
            int pixel = list[next];
            int x = pixel % width;
            update(pixel, x);
            end = x > 0 ? gather(pixel - 1, list, end) : end;
            end = x < width - 1 ? gather(pixel + 1, list, end) : end;
            end = pixel >= width ? gather(pixel - width, list, end) : end;
            end = pixel + width < state.length ? gather(pixel + width, list, end) : end;
        }
    }

    private int gather(int pixel, int[] list, int end) {
        if (!unknown[pixel] || state[pixel] != 0) {
            return end;
        }
        state[pixel] = GATHERED;
        list[end] = pixel;
        return end + 1;
    }

    private void updateAround(int pixel) {
        int x = pixel % width;
        if (x > 0 && isAhead(pixel - 1)) {
            update(pixel - 1, x - 1);
        }
        if (x < width - 1 && isAhead(pixel + 1)) {
            update(pixel + 1, x + 1);
        }
        if (pixel >= width && isAhead(pixel - width)) {
            update(pixel - width, x);
        }
        if (pixel + width < state.length && isAhead(pixel + width)) {
            update(pixel + width, x);
        }
    }

    private boolean isAhead(int pixel) {
        return unknown[pixel] && state[pixel] != SETTLED;
    }

    /** Solves |∇T| = 1 at a pixel from the neighbours that the front has passed. */
    private void update(int pixel, int x) {
        float left = x > 0 ? settledDistance(pixel - 1) : FAR;
        float right = x < width - 1 ? settledDistance(pixel + 1) : FAR;
        float above = pixel >= width ? settledDistance(pixel - width) : FAR;
        float below = pixel + width < state.length ? settledDistance(pixel + width) : FAR;
        float across = left < right ? left : right;
        float down = above < below ? above : below;
        float gap = across - down;
        float solved = Math.abs(gap) >= 1
                ? (gap < 0 ? across : down) + 1
                : (across + down + (float) Math.sqrt(2 - gap * gap)) / 2;
        if (solved < FAR && (distance[pixel] == 0 || solved < distance[pixel])) {
            distance[pixel] = solved;
            push(pixel, Math.max(current, (int) (solved * BUCKETS_PER_PIXEL)) % BUCKETS);
        }
    }

    private float settledDistance(int pixel) {
        return !unknown[pixel] ? 0 : state[pixel] == SETTLED ? distance[pixel] : FAR;
    }

    private void push(int pixel, int bucket) {
        if (bucketSizes[bucket] == buckets[bucket].length) {
            buckets[bucket] = Arrays.copyOf(buckets[bucket], 2 * bucketSizes[bucket]);
        }
        buckets[bucket][bucketSizes[bucket]++] = pixel;
        waiting++;
    }
}
