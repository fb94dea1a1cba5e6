package dev.reelmend.inpaint.spatial;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pixels of a canvas's holes and a thin band around them, packed for the methods that iterate. Nodes are numbered
 * hole by hole, and then ring by ring outwards. Where a neighbour is missing, a node is its own, so nothing flows
 * across the picture's edge.
 */
final class NarrowBand {
    final int[] left;
    final int[] right;
    final int[] up;
    final int[] down;
    /** The canvas's pixel for each node. */
    final int[] pixels;

    private final WorkingCrop canvas;
    private final int[] ringEnds;
    private final int[] holeEnds;
    /** For each pixel, its node plus one. */
    private final int[] nodes;

    private int[] found;
    private int count;

    NarrowBand(WorkingCrop canvas, int rings) {
        this.canvas = canvas;
        nodes = new int[canvas.area()];
        found = new int[2 * canvas.holes().length];
        IntStream.Builder ends = IntStream.builder();
        for (int pixel : canvas.holes()) {
            if (nodes[pixel] == 0) {
                int next = count;
                for (add(pixel); next < count; next++) {
                    addAround(found[next], true);
                }
                ends.add(count);
            }
        }
        holeEnds = ends.build().toArray();
        // In row order within each hole, sweeps run through memory in order.
        for (int hole = 0; hole < holeEnds.length; hole++) {
            Arrays.sort(found, start(hole), end(hole));
        }
        for (int node = 0; node < count; node++) {
            nodes[found[node]] = node + 1;
        }
        ringEnds = new int[rings + 1];
        ringEnds[0] = count;
        for (int ring = 1; ring <= rings; ring++) {
            for (int node = ring == 1 ? 0 : ringEnds[ring - 2]; node < ringEnds[ring - 1]; node++) {
                addAround(found[node], false);
            }
            ringEnds[ring] = count;
        }
        pixels = Arrays.copyOf(found, count);
        left = neighbours(-1, 0);
        right = neighbours(1, 0);
        up = neighbours(0, -1);
        down = neighbours(0, 1);
    }

    private void add(int pixel) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
        found[count++] = pixel;
        nodes[pixel] = count;
    }

    private void addAround(int centre, boolean unknown) {
        int cx = centre % canvas.width();
        int cy = centre / canvas.width();
        for (int y = Math.max(0, cy - 1); y <= Math.min(canvas.height() - 1, cy + 1); y++) {
            for (int x = Math.max(0, cx - 1); x <= Math.min(canvas.width() - 1, cx + 1); x++) {
                int pixel = y * canvas.width() + x;
                if (nodes[pixel] == 0 && canvas.present()[pixel] && canvas.unknown()[pixel] == unknown) {
                    add(pixel);
                }
            }
        }
    }

    private int[] neighbours(int dx, int dy) {
        int[] result = new int[count];
        for (int node = 0; node < count; node++) {
            int x = pixels[node] % canvas.width() + dx;
            int y = pixels[node] / canvas.width() + dy;
            boolean onCanvas = x >= 0 && y >= 0 && x < canvas.width() && y < canvas.height();
            result[node] = onCanvas && nodes[y * canvas.width() + x] > 0 ? nodes[y * canvas.width() + x] - 1 : node;
        }
        return result;
    }

    /** How many nodes are unknown (0), or unknown or within so many rings. */
    int within(int rings) {
        return ringEnds[rings];
    }

    /** How many connected holes there are. Each has the nodes from {@link #start} to just before {@link #end}. */
    int holes() {
        return holeEnds.length;
    }

    int start(int hole) {
        return hole == 0 ? 0 : holeEnds[hole - 1];
    }

    int end(int hole) {
        return holeEnds[hole];
    }

    /** The canvas's planes by node. */
    float[][] load() {
        float[][] values = new float[canvas.planes().length][count];
        for (int p = 0; p < values.length; p++) {
            for (int node = 0; node < count; node++) {
                values[p][node] = canvas.planes()[p][pixels[node]];
            }
        }
        return values;
    }

    /** Writes the holes back. */
    void store(float[][] values) {
        for (int p = 0; p < values.length; p++) {
            for (int node = 0; node < within(0); node++) {
                canvas.planes()[p][pixels[node]] = values[p][node];
            }
        }
    }

    float dx(float[] u, int node) {
        return (u[right[node]] - u[left[node]]) / 2;
    }

    float dy(float[] u, int node) {
        return (u[down[node]] - u[up[node]]) / 2;
    }

    float laplacian(float[] u, int node) {
        return u[left[node]] + u[right[node]] + u[up[node]] + u[down[node]] - 4 * u[node];
    }

    /** The second derivative along the level line, times the squared gradient. */
    float bending(float[] u, int node, float dx, float dy) {
        float xx = u[left[node]] + u[right[node]] - 2 * u[node];
        float yy = u[up[node]] + u[down[node]] - 2 * u[node];
        float xy = (dx(u, down[node]) - dx(u, up[node])) / 2;
        return xx * dy * dy - 2 * dx * dy * xy + yy * dx * dx;
    }
}
