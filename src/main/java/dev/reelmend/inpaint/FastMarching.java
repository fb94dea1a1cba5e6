package dev.reelmend.inpaint;

import java.util.Arrays;

/**
 * The distance of pixels from the edge of a canvas's holes, and the order in which a front from there reaches them.
 * Sethian's fast marching method; it visits no pixel that the front does not.
 */
final class FastMarching {
    private static final float FAR = 1e6f;
    private static final byte SETTLED = 1;

    private final Canvas canvas;
    private final int width;
    private final boolean[] unknown;
    /** Always positive once a front has come by. */
    private final float[] distance;

    private final byte[] state;

    /** A binary heap of distance bits above pixel index. Positive floats order as their bits do. */
    private long[] heap = new long[64];

    private int heapSize;
    private boolean inwards;

    FastMarching(Canvas canvas) {
        this.canvas = canvas;
        width = canvas.width();
        unknown = canvas.unknown();
        distance = new float[canvas.area()];
        state = new byte[canvas.area()];
    }

    /** The unknown pixels, nearest to the edge first. */
    int[] inwards() {
        inwards = true;
        for (int pixel : canvas.holes()) {
            update(pixel, pixel % width);
        }
        return march(FAR);
    }

    /** The known pixels within a distance of the holes, nearest first. The canvas's margin must exceed it. */
    int[] outwards(float limit) {
        inwards = false;
        for (int pixel : canvas.holes()) {
            updateAround(pixel);
        }
        return march(limit);
    }

    /** For each pixel that a march has reached, its distance from the nearest on the other side of the edge. */
    float[] distance() {
        return distance;
    }

    private int[] march(float limit) {
        int[] order = new int[canvas.holes().length];
        int reached = 0;
        while (heapSize > 0) {
            int pixel = (int) pop();
            if (state[pixel] != SETTLED && distance[pixel] <= limit) {
                state[pixel] = SETTLED;
                order = reached < order.length ? order : Arrays.copyOf(order, 2 * reached);
                order[reached++] = pixel;
                updateAround(pixel);
            }
        }
        return reached == order.length ? order : Arrays.copyOf(order, reached);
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
        return unknown[pixel] == inwards && state[pixel] != SETTLED;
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
        return unknown[pixel] != inwards ? 0 : state[pixel] == SETTLED ? distance[pixel] : FAR;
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
