package dev.reelmend.inpaint.spatial;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pixels of a crop's holes and of a thin band around them, packed into arrays for the iterative methods.
 *
 * <p>Each pixel is a node. Nodes are numbered hole by hole, and then ring by ring outwards. A node that lacks a
 * neighbour stands in for it, so nothing flows across the picture's edge (a Neumann boundary condition).
 */
final class NarrowBand {
    final int[] left;
    final int[] right;
    final int[] up;
    final int[] down;
    /** The index in the crop of each node's pixel. */
    final int[] pixels;

    private final WorkingCrop crop;
    private final int[] ringEnds;
    private final int[] holeEnds;
    /** For each pixel of the crop, its node number plus one, or 0 if it has no node. */
    private final int[] nodes;

    private int[] found;
    private int count;

    NarrowBand(WorkingCrop crop, int rings) {
        this.crop = crop;
        nodes = new int[crop.area()];
        found = new int[2 * crop.holes().length];
        IntStream.Builder ends = IntStream.builder();
        for (int pixel : crop.holes()) {
            if (nodes[pixel] == 0) {
                int next = count;
                for (add(pixel); next < count; next++) {
                    addAround(found[next], true);
                }
                ends.add(count);
            }
        }
        holeEnds = ends.build().toArray();
        // Sorting each hole into row order makes the sweeps run through memory sequentially.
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
        int cx = centre % crop.width();
        int cy = centre / crop.width();
        for (int y = Math.max(0, cy - 1); y <= Math.min(crop.height() - 1, cy + 1); y++) {
            for (int x = Math.max(0, cx - 1); x <= Math.min(crop.width() - 1, cx + 1); x++) {
                int pixel = y * crop.width() + x;
                if (nodes[pixel] == 0 && crop.present()[pixel] && crop.unknown()[pixel] == unknown) {
                    add(pixel);
                }
            }
        }
    }

    private int[] neighbours(int dx, int dy) {
        int[] result = new int[count];
        for (int node = 0; node < count; node++) {
            int x = pixels[node] % crop.width() + dx;
            int y = pixels[node] / crop.width() + dy;
            boolean inCrop = x >= 0 && y >= 0 && x < crop.width() && y < crop.height();
            result[node] = inCrop && nodes[y * crop.width() + x] > 0 ? nodes[y * crop.width() + x] - 1 : node;
        }
        return result;
    }

    /** Returns the number of nodes in the holes and in this many rings around them. */
    int within(int rings) {
        return ringEnds[rings];
    }

    /** Returns the number of connected holes. Each has the nodes from {@link #start} to just before {@link #end}. */
    int holes() {
        return holeEnds.length;
    }

    int start(int hole) {
        return hole == 0 ? 0 : holeEnds[hole - 1];
    }

    int end(int hole) {
        return holeEnds[hole];
    }

    /** Returns a copy of the crop's planes, indexed by node. */
    float[][] load() {
        float[][] values = new float[crop.planes().length][count];
        for (int p = 0; p < values.length; p++) {
            for (int node = 0; node < count; node++) {
                values[p][node] = crop.planes()[p][pixels[node]];
            }
        }
        return values;
    }

    /** Writes the values of the unknown nodes back to the crop. */
    void store(float[][] values) {
        for (int p = 0; p < values.length; p++) {
            for (int node = 0; node < within(0); node++) {
                crop.planes()[p][pixels[node]] = values[p][node];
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

    /** Returns the second derivative along the level line, times the squared gradient. */
    float curvatureTerm(float[] u, int node, float dx, float dy) {
        float xx = u[left[node]] + u[right[node]] - 2 * u[node];
        float yy = u[up[node]] + u[down[node]] - 2 * u[node];
        float xy = (dx(u, down[node]) - dx(u, up[node])) / 2;
        return xx * dy * dy - 2 * dx * dy * xy + yy * dx * dx;
    }
}
