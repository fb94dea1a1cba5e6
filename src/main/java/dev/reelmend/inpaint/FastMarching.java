package dev.reelmend.inpaint;

import java.util.Arrays;

/** The distance of each pixel of a region from the region's edge, and the order in which a front reaches them. */
final class FastMarching {
    private static final float FAR = 1e6f;

    private final int width;
    private final int height;
    private final float[] distance;
    private final boolean[] settled;
    private final int[] order;
    private int reached;
    /** A binary heap of distance bits above pixel index. Positive floats order as their bits do. */
    private long[] heap = new long[64];

    private int heapSize;

    /** Marches into the pixels whose flag equals {@code inside}, no further than the limit. */
    FastMarching(int width, int height, boolean[] flags, boolean inside, float limit) {
        this.width = width;
        this.height = height;
        distance = new float[flags.length];
        settled = new boolean[flags.length];
        int count = 0;
        for (int i = 0; i < flags.length; i++) {
            settled[i] = flags[i] != inside;
            distance[i] = settled[i] ? 0 : FAR;
            count += settled[i] ? 0 : 1;
        }
        order = new int[count];
        for (int y = 0, i = 0; y < height; y++) {
            for (int x = 0; x < width; x++, i++) {
                if (!settled[i]) {
                    update(x, y);
                }
            }
        }
        march(limit);
    }

    private void march(float limit) {
        while (heapSize > 0) {
            int i = (int) pop();
            if (settled[i]) {
                continue;
            }
            if (distance[i] > limit) {
                return;
            }
            settled[i] = true;
            order[reached++] = i;
            int x = i % width;
            int y = i / width;
            if (x > 0 && !settled[i - 1]) {
                update(x - 1, y);
            }
            if (x < width - 1 && !settled[i + 1]) {
                update(x + 1, y);
            }
            if (y > 0 && !settled[i - width]) {
                update(x, y - 1);
            }
            if (y < height - 1 && !settled[i + width]) {
                update(x, y + 1);
            }
        }
    }

    /** Solves |∇T| = 1 at a pixel from its settled neighbours. */
    private void update(int x, int y) {
        int i = y * width + x;
        float across = Math.min(x > 0 ? known(i - 1) : FAR, x < width - 1 ? known(i + 1) : FAR);
        float down = Math.min(y > 0 ? known(i - width) : FAR, y < height - 1 ? known(i + width) : FAR);
        float gap = across - down;
        float solved = Math.abs(gap) >= 1
                ? Math.min(across, down) + 1
                : (across + down + (float) Math.sqrt(2 - gap * gap)) / 2;
        if (solved < distance[i]) {
            distance[i] = solved;
            push(((long) Float.floatToRawIntBits(solved) << 32) | i);
        }
    }

    private float known(int i) {
        return settled[i] ? distance[i] : FAR;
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

    /** 0 outside the region; huge beyond the limit. */
    float[] distance() {
        return distance;
    }

    /** The pixels reached, nearest first. */
    int[] order() {
        return reached == order.length ? order : Arrays.copyOf(order, reached);
    }
}
