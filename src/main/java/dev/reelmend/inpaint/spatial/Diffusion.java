package dev.reelmend.inpaint.spatial;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Fills a hole by blurring its edge inwards, again and again.
 *
 * <p>Oliveira, Bowen, McKenna and Chang, "Fast digital image inpainting" (2001), with the automatic barriers and the
 * coarse start that it leaves to future work. Unlike the paper, a hole starts at the mean of its edge and is updated in
 * place, which reaches the same picture sooner.
 *
 * @param evenKernel 1/8 for all eight neighbours, instead of the paper's first kernel, which favours the sides
 * @param iterations how often to blur, or 0 to stop each hole when it has settled
 * @param tolerance a hole has settled when no pixel moves by more than this many 8-bit levels
 */
public record Diffusion(boolean evenKernel, int iterations, double tolerance, boolean coarseStart, boolean findBarriers)
        implements SpatialMethod {
    private static final float CORNER = 0.073235f;
    private static final float SIDE = 0.176765f;
    private static final int NEIGHBOURS = 8;
    private static final int MOST_ITERATIONS = 20_000;

    /** Blurring takes the square of a hole's depth in steps. */
    private static final float DEEPEST = 4;

    /** The smooth fill that the other iterative methods start from. */
    static final Diffusion SMOOTH = new Diffusion(false, 0, 0.05, true, false);

    @Override
    public int margin() {
        return coarseStart ? CoarseToFine.MARGIN : EdgeBarriers.MARGIN;
    }

    @Override
    public void fill(WorkingCrop canvas) {
        if (findBarriers) {
            EdgeBarriers.draw(canvas);
        }
        CoarseToFine.solve(canvas, coarseStart ? DEEPEST : Float.MAX_VALUE, Diffusion::startFlat, this::blur);
    }

    private static void startFlat(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, 1);
        float[][] values = mesh.load();
        for (float[] u : values) {
            for (int hole = 0; hole < mesh.holes(); hole++) {
                double sum = 0;
                int count = 0;
                for (int node = mesh.start(hole); node < mesh.end(hole); node++) {
                    for (int other : new int[] {mesh.left[node], mesh.right[node], mesh.up[node], mesh.down[node]}) {
                        if (other >= mesh.within(0)) {
                            sum += u[other];
                            count++;
                        }
                    }
                }
                Arrays.fill(u, mesh.start(hole), mesh.end(hole), (float) (sum / count));
            }
        }
        mesh.store(values);
    }

    private void blur(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, 1);
        int[] sources = new int[NEIGHBOURS * mesh.within(0)];
        float[] weights = new float[sources.length];
        for (int node = 0; node < mesh.within(0); node++) {
            weigh(mesh, canvas.barriers(), node, sources, weights);
        }
        float[][] values = mesh.load();
        for (float[] u : values) {
            for (int hole = 0; hole < mesh.holes(); hole++) {
                for (int i = 0; i < (iterations > 0 ? iterations : MOST_ITERATIONS); i++) {
                    if (sweep(u, mesh.start(hole), mesh.end(hole), sources, weights) * 255 <= tolerance
                            && iterations == 0) {
                        break;
                    }
                }
            }
        }
        mesh.store(values);
    }

    /** A pixel on a barrier takes a colour but passes none on, except to one that has no other source. */
    private void weigh(NarrowBand mesh, BitSet barriers, int node, int[] sources, float[] weights) {
        int up = mesh.up[node];
        int down = mesh.down[node];
        int[] around = {
            mesh.left[node],
            mesh.right[node],
            up,
            down,
            mesh.left[up],
            mesh.right[up],
            mesh.left[down],
            mesh.right[down]
        };
        boolean walledIn = true;
        for (int other : around) {
            walledIn &= other == node || barriers.get(mesh.pixels[other]);
        }
        float total = 0;
        for (int k = 0; k < NEIGHBOURS; k++) {
            boolean open = walledIn || !barriers.get(mesh.pixels[around[k]]);
            sources[NEIGHBOURS * node + k] = around[k];
            weights[NEIGHBOURS * node + k] = !open ? 0 : evenKernel ? 1f / NEIGHBOURS : k < 4 ? SIDE : CORNER;
            total += weights[NEIGHBOURS * node + k];
        }
        for (int k = 0; k < NEIGHBOURS; k++) {
            weights[NEIGHBOURS * node + k] /= total;
        }
    }

    /** Returns the largest change. */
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
