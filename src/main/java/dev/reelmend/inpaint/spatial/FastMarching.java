package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * How deep each pixel of a canvas's holes lies, and the order in which a front from their edge reaches them.
 * Sethian's fast marching method; it visits no pixel that the front does not.
 */
final class FastMarching {
    private static final float FAR = 1e6f;
    private static final int BUCKETS_A_PIXEL = 8;

    /** The front is never more than a pixel deep. */
    private static final int BUCKETS = 2 * BUCKETS_A_PIXEL;

    private static final byte GATHERED = 1;
    private static final byte SETTLED = 2;

    private final WorkingCrop canvas;
    private final int width;
    private final boolean[] unknown;
    /** Always positive once a front has come by. */
    private final float[] distance;

    private final byte[] state;

    /**
     * The front, in a ring of buckets by distance, each first in, first out (Yatziv, Bartesaghi and Sapiro, 2006). That is
     * several times as quick as a heap, and errs by less than a bucket.
     */
    private final int[][] buckets = new int[BUCKETS][16];

    private final int[] filled = new int[BUCKETS];
    private int current;
    private int waiting;

    FastMarching(WorkingCrop canvas) {
        this.canvas = canvas;
        width = canvas.width();
        unknown = canvas.unknown();
        distance = new float[canvas.area()];
        state = new byte[canvas.area()];
    }

    /** The unknown pixels: hole by hole, which keeps a fill in the cache, and within each nearest to its edge first. */
    int[] inwards() {
        int[] order = new int[canvas.holes().length];
        int reached = 0;
        for (int first : canvas.holes()) {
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
        for (int i = 0; i < filled[bucket]; i++) {
            int pixel = buckets[bucket][i];
            if (state[pixel] != SETTLED) {
                state[pixel] = SETTLED;
                order[reached++] = pixel;
                updateAround(pixel);
            }
        }
        waiting -= filled[bucket];
        filled[bucket] = 0;
        return reached;
    }

    /** After the march, each unknown pixel's distance from the nearest known one; 0 for those. */
    float[] distance() {
        return distance;
    }

    /** Puts the edge of the hole that holds a pixel into the front. The free part of a list serves to gather the hole. */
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
        float left = x > 0 ? behind(pixel - 1) : FAR;
        float right = x < width - 1 ? behind(pixel + 1) : FAR;
        float above = pixel >= width ? behind(pixel - width) : FAR;
        float below = pixel + width < state.length ? behind(pixel + width) : FAR;
        float across = left < right ? left : right;
        float down = above < below ? above : below;
        float gap = across - down;
        float solved = Math.abs(gap) >= 1
                ? (gap < 0 ? across : down) + 1
                : (across + down + (float) Math.sqrt(2 - gap * gap)) / 2;
        if (solved < FAR && (distance[pixel] == 0 || solved < distance[pixel])) {
            distance[pixel] = solved;
            push(pixel, Math.max(current, (int) (solved * BUCKETS_A_PIXEL)) % BUCKETS);
        }
    }

    private float behind(int pixel) {
        return !unknown[pixel] ? 0 : state[pixel] == SETTLED ? distance[pixel] : FAR;
    }

    private void push(int pixel, int bucket) {
        if (filled[bucket] == buckets[bucket].length) {
            buckets[bucket] = Arrays.copyOf(buckets[bucket], 2 * filled[bucket]);
        }
        buckets[bucket][filled[bucket]++] = pixel;
        waiting++;
    }
}
