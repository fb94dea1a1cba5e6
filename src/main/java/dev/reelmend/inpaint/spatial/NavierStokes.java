package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Kernels;

/**
 * Treats the picture as the stream function of a fluid: its Laplacian, the vorticity, flows along the level lines into
 * the hole, and the picture is recovered from it after each step.
 *
 * <p>Bertalmío, Bertozzi and Sapiro, "Navier-Stokes, fluid dynamics, and image and video inpainting" (2001). The Poisson
 * equation gets a few sweeps a step, since each step starts from the last one's solution.
 *
 * @param viscosity ν
 * @param contrast K: vorticity spreads little across differences above this
 */
public record NavierStokes(int steps, double timeStep, double viscosity, double contrast) implements SpatialMethod {
    private static final int POISSON_SWEEPS = 2;
    private static final float DEEPEST = 6;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop canvas) {
        CoarseToFine.solve(canvas, DEEPEST, Diffusion.SMOOTH::fill, this::evolve);
    }

    private void evolve(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, 2);
        float[][] planes = mesh.load();
        float[] vorticity = new float[mesh.within(1)];
        float[] change = new float[mesh.within(0)];
        for (float[] u : planes) {
            for (int step = 0; step < steps; step++) {
                // In the hole it is carried over from the last step; on the edge it follows the picture.
                for (int node = step == 0 ? 0 : mesh.within(0); node < mesh.within(1); node++) {
                    vorticity[node] = mesh.laplacian(u, node);
                }
                flow(mesh, u, vorticity, change);
                for (int sweep = 0; sweep < POISSON_SWEEPS; sweep++) {
                    for (int node = 0; node < mesh.within(0); node++) {
                        u[node] += (mesh.laplacian(u, node) - vorticity[node]) / 4;
                    }
                }
            }
        }
        mesh.store(planes);
    }

    private void flow(NarrowBand mesh, float[] u, float[] vorticity, float[] change) {
        float damping = (float) (1 / (contrast * contrast));
        for (int node = 0; node < change.length; node++) {
            float left = vorticity[mesh.left[node]] - vorticity[node];
            float right = vorticity[mesh.right[node]] - vorticity[node];
            float up = vorticity[mesh.up[node]] - vorticity[node];
            float down = vorticity[mesh.down[node]] - vorticity[node];
            // Held to what samples from 0 to 1 can give, so that the upwind scheme stays stable.
            float speedX = Math.max(-0.5f, Math.min(0.5f, -mesh.dy(u, node)));
            float speedY = Math.max(-0.5f, Math.min(0.5f, mesh.dx(u, node)));
            float carried =
                    (speedX > 0 ? speedX * left : -speedX * right) + (speedY > 0 ? speedY * up : -speedY * down);
            float spread = left / (1 + damping * left * left)
                    + right / (1 + damping * right * right)
                    + up / (1 + damping * up * up)
                    + down / (1 + damping * down * down);
            change[node] = carried + (float) viscosity * spread;
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, vorticity, 0, change.length);
    }
}
