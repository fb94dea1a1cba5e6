package dev.reelmend.inpaint.spatial;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Fills a hole by repeated convolution with a 3×3 kernel, which diffuses its boundary inwards.
 *
 * <p>Oliveira, Bowen, McKenna and Chang, "Fast digital image inpainting" (2001), with the automatic barriers and the
 * coarse start that it leaves to future work. Unlike the paper, a hole starts at the mean of its edge and is updated in
 * place, which reaches the same picture sooner.
 *
 * @param evenKernel 1/8 for all eight neighbours, instead of the paper's first kernel, which favours the sides
 * @param iterations how often to blur, or 0 to stop each hole when it has converged
 * @param tolerance a hole has converged when no pixel moves by more than this many 8-bit levels
 */
public record Diffusion(boolean evenKernel, int iterations, double tolerance, boolean coarseStart, boolean findBarriers)
        implements SpatialMethod {
    private static final float CORNER = 0.073235f;
    private static final float SIDE = 0.176765f;
    private static final int NEIGHBOURS = 8;
    private static final int MAX_ITERATIONS = 20_000;

    /** Deeper holes are solved coarse to fine, since the iterations needed grow with the square of the depth. */
    private static final float MAX_DEPTH = 4;

    /** The smooth fill that the other iterative methods start from. */
    static final Diffusion SMOOTH = new Diffusion(false, 0, 0.05, true, false);

    @Override
    public int margin() {
        return coarseStart ? CoarseToFine.MARGIN : EdgeBarriers.MARGIN;
    }

    @Override
    public void fill(WorkingCrop crop) {
        if (findBarriers) {
            EdgeBarriers.draw(crop);
        }
        CoarseToFine.solve(crop, coarseStart ? MAX_DEPTH : Float.MAX_VALUE, Diffusion::startFlat, this::blur);
    }

    private static void startFlat(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, 1);
        float[][] values = band.load();
        for (float[] u : values) {
            for (int hole = 0; hole < band.holes(); hole++) {
                double sum = 0;
                int count = 0;
                for (int node = band.start(hole); node < band.end(hole); node++) {
                    for (int other : new int[] {band.left[node], band.right[node], band.up[node], band.down[node]}) {
                        if (other >= band.within(0)) {
                            sum += u[other];
                            count++;
                        }
                    }
                }
                Arrays.fill(u, band.start(hole), band.end(hole), (float) (sum / count));
            }
        }
        band.store(values);
    }

    private void blur(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, 1);
        int[] sources = new int[NEIGHBOURS * band.within(0)];
        float[] weights = new float[sources.length];
        for (int node = 0; node < band.within(0); node++) {
            weigh(band, crop.barriers(), node, sources, weights);
        }
        float[][] values = band.load();
        for (float[] u : values) {
            for (int hole = 0; hole < band.holes(); hole++) {
                for (int i = 0; i < (iterations > 0 ? iterations : MAX_ITERATIONS); i++) {
                    if (sweep(u, band.start(hole), band.end(hole), sources, weights) * 255 <= tolerance
                            && iterations == 0) {
                        break;
                    }
                }
            }
        }
        band.store(values);
    }

    /**
     * Computes a node's kernel. A pixel on a barrier receives colour but passes none on, except to a pixel that has no
     * other source.
     */
    private void weigh(NarrowBand band, BitSet barriers, int node, int[] sources, float[] weights) {
        int up = band.up[node];
        int down = band.down[node];
        int[] around = {
            band.left[node],
            band.right[node],
            up,
            down,
            band.left[up],
            band.right[up],
            band.left[down],
            band.right[down]
        };
        boolean enclosed = true;
        for (int other : around) {
            enclosed &= other == node || barriers.get(band.pixels[other]);
        }
        float total = 0;
        for (int k = 0; k < NEIGHBOURS; k++) {
            boolean open = enclosed || !barriers.get(band.pixels[around[k]]);
            sources[NEIGHBOURS * node + k] = around[k];
            weights[NEIGHBOURS * node + k] = !open ? 0 : evenKernel ? 1f / NEIGHBOURS : k < 4 ? SIDE : CORNER;
            total += weights[NEIGHBOURS * node + k];
        }
        for (int k = 0; k < NEIGHBOURS; k++) {
            weights[NEIGHBOURS * node + k] /= total;
        }
    }

    /** Convolves the nodes of one hole once, in place, and returns the largest change. */
    private static float sweep(float[] u, int start, int end, int[] sources, float[] weights) {
        float largest = 0;
        for (int node = start; node < end; node++) {
            float change = 0;
            for (int k = NEIGHBOURS * node; k < NEIGHBOURS * (node + 1); k++) {
                change += weights[k] * (u[sources[k]] - u[node]);
            }
            u[node] += change;
            largest = Math.max(largest, Math.abs(change));
        }
        return largest;
    }

    @Override
    public boolean heedsBarriers() {
        return true;
    }
}
