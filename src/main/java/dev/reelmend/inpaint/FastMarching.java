package dev.reelmend.inpaint;

import java.util.Arrays;

/**
 * How deep each pixel of a canvas's holes lies, and the order in which a front from their edge reaches them.
 * Sethian's fast marching method; it visits no pixel that the front does not.
 */
final class FastMarching {
    private static final float FAR = 1e6f;
    private static final byte GATHERED = 1;
private static final byte SETTLED = 2;

private final Canvas canvas;
    private final int width;
    private final boolean[] unknown;
    /** Always positive once a front has come by. */
    private final float[] distance;

    private final byte[] state;

    /** A binary heap of distance bits above pixel index. Positive floats order as their bits do. */
    private long[] heap = new long[64];

    private int heapSize;
    

    FastMarching(Canvas canvas) {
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
                startFront(first, order, reached);
            }
            while (heapSize > 0) {
                int pixel = (int) pop();
                if (state[pixel] != SETTLED) {
                    state[pixel] = SETTLED;
                    order[reached++] = pixel;
                    updateAround(pixel);
                }
            }
        }
        return order;
    }

    /** After the march, each unknown pixel's distance from the nearest known one; 0 for those. */
    float[] distance() {
        return distance;
    }

    /** Puts the edge of the hole that holds a pixel on the heap. The free part of a list serves to gather the hole. */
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
            push(((long) Float.floatToRawIntBits(solved) << 32) | pixel);
        }
    }

    private float behind(int pixel) {
        return !unknown[pixel] ? 0 : state[pixel] == SETTLED ? distance[pixel] : FAR;
    }

    private void push(long entry) {
        if (heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
        }
        int at = heapSize++;
        for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = entry;
    }

    private long pop() {
        long first = heap[0];
        long last = heap[--heapSize];
        int at = 0;
        for (int child = 1; child < heapSize; at = child, child = 2 * at + 1) {
            child += child + 1 < heapSize && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= last) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = last;
        return first;
    }
}
