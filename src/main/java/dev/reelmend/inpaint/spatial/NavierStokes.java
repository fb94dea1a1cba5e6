package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Kernels;

/**
 * Treats the picture as the stream function of a fluid: its Laplacian, the vorticity, flows along the level lines into
 * the hole, and the picture is recovered from it after each step.
 *
 * <p>Bertalmío, Bertozzi and Sapiro, "Navier-Stokes, fluid dynamics, and image and video inpainting" (2001). The
 * Poisson equation is not solved to convergence. It gets a few sweeps in each time step, since each step starts from
 * the previous solution.
 *
 * @param viscosity ν
 * @param contrast K: vorticity spreads little across differences above this
 */
public record NavierStokes(int steps, double timeStep, double viscosity, double contrast) implements SpatialMethod {
    private static final int POISSON_SWEEPS = 2;
    private static final float MAX_DEPTH = 6;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop crop) {
        CoarseToFine.solve(crop, MAX_DEPTH, Diffusion.SMOOTH::fill, this::evolve);
    }

    private void evolve(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, 2);
        float[][] planes = band.load();
        float[] vorticity = new float[band.within(1)];
        float[] change = new float[band.within(0)];
        for (float[] u : planes) {
            for (int step = 0; step < steps; step++) {
                // Inside the hole, vorticity carries over from the last step. On the boundary it is recomputed.
                for (int node = step == 0 ? 0 : band.within(0); node < band.within(1); node++) {
                    vorticity[node] = band.laplacian(u, node);
                }
                flow(band, u, vorticity, change);
                for (int sweep = 0; sweep < POISSON_SWEEPS; sweep++) {
                    for (int node = 0; node < band.within(0); node++) {
                        u[node] += (band.laplacian(u, node) - vorticity[node]) / 4;
                    }
                }
            }
        }
        band.store(planes);
    }

    private void flow(NarrowBand band, float[] u, float[] vorticity, float[] change) {
        float damping = (float) (1 / (contrast * contrast));
        for (int node = 0; node < change.length; node++) {
            float left = vorticity[band.left[node]] - vorticity[node];
            float right = vorticity[band.right[node]] - vorticity[node];
            float up = vorticity[band.up[node]] - vorticity[node];
            float down = vorticity[band.down[node]] - vorticity[node];
            // The velocity is clamped to what samples from 0 to 1 can give, which keeps the upwind scheme stable.
            float speedX = Math.max(-0.5f, Math.min(0.5f, -band.dy(u, node)));
            float speedY = Math.max(-0.5f, Math.min(0.5f, band.dx(u, node)));
            float advection =
                    (speedX > 0 ? speedX * left : -speedX * right) + (speedY > 0 ? speedY * up : -speedY * down);
            float diffusion = left / (1 + damping * left * left)
                    + right / (1 + damping * right * right)
                    + up / (1 + damping * up * up)
                    + down / (1 + damping * down * down);
            change[node] = advection + (float) viscosity * diffusion;
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, vorticity, 0, change.length);
    }
}
