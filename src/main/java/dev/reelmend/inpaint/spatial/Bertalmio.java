package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/**
 * Continues level lines into a hole by carrying smoothness along them, with anisotropic diffusion in between to keep
 * them from crossing.
 *
 * <p>Bertalmío, Sapiro, Caselles and Ballester, "Image inpainting" (2000). Unlike the paper, holes start from a smooth
 * fill, and chroma is a linear mix of the planes, not two angles.
 *
 * @param rounds how often both kinds of step are repeated, at each size
 * @param transportSteps A
 * @param diffusionSteps B
 * @param timeStep Δt
 */
public record Bertalmio(int rounds, int transportSteps, int diffusionSteps, double timeStep, boolean multiresolution)
        implements SpatialMethod {
    private static final float EPSILON = 1e-6f;

    /** Rings around the hole over which the diffusion fades out. Those beyond are only read. */
    private static final int FADE = 2;

    private static final int PRESMOOTHING_STEPS = 2;
    private static final float DEEPEST = 6;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop canvas) {
        canvas.inLumaAndChroma(opponent -> CoarseToFine.solve(
                opponent, multiresolution ? DEEPEST : Float.MAX_VALUE, Diffusion.SMOOTH::fill, this::evolve));
    }

    /** Goes on from whatever the holes hold. */
    void evolve(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, FADE + 1);
        float[][] planes = mesh.load();
        float[] smoothness = new float[mesh.within(FADE + 1)];
        float[] change = new float[mesh.within(FADE)];
        for (float[] u : planes) {
            float[] rim = Arrays.copyOfRange(u, mesh.within(0), mesh.within(1));
            for (int step = 0; step < PRESMOOTHING_STEPS; step++) {
                diffuse(mesh, u, change);
                // The ring that touches the hole is put back, or the start would leave its mark there for good.
                System.arraycopy(rim, 0, u, mesh.within(0), rim.length);
            }
            float[] band = Arrays.copyOfRange(u, mesh.within(0), u.length);
            for (int round = 0; round < rounds; round++) {
                for (int step = 0; step < transportSteps; step++) {
                    transport(mesh, u, smoothness, change);
                }
                for (int step = 0; step < diffusionSteps; step++) {
                    diffuse(mesh, u, change);
                }
                // Left to itself, the band would drift away from the picture that the fill has to meet.
                System.arraycopy(band, 0, u, mesh.within(0), band.length);
            }
        }
        mesh.store(planes);
    }

    private void transport(NarrowBand mesh, float[] u, float[] smoothness, float[] change) {
        for (int node = 0; node < mesh.within(1); node++) {
            smoothness[node] = mesh.laplacian(u, node);
        }
        for (int node = 0; node < mesh.within(0); node++) {
            float dx = mesh.dx(u, node);
            float dy = mesh.dy(u, node);
            float beta = (mesh.dy(smoothness, node) * dx - mesh.dx(smoothness, node) * dy)
                    / (float) Math.sqrt(dx * dx + dy * dy + EPSILON);
            // The slope limiter counts only the neighbours towards which the pixel is moving.
            float sign = Math.copySign(1, beta);
            float slope = rise(sign * (u[mesh.left[node]] - u[node]))
                    + rise(sign * (u[mesh.right[node]] - u[node]))
                    + rise(sign * (u[mesh.up[node]] - u[node]))
                    + rise(sign * (u[mesh.down[node]] - u[node]));
            change[node] = beta * (float) Math.sqrt(slope);
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, u, 0, mesh.within(0));
    }

    /** The square, if positive. */
    private static float rise(float difference) {
        return (difference + Math.abs(difference)) * difference / 2;
    }

    private void diffuse(NarrowBand mesh, float[] u, float[] change) {
        for (int ring = 0, node = 0; ring <= FADE; ring++) {
            float strength = 1 - ring / (FADE + 1f);
            for (; node < mesh.within(ring); node++) {
                float dx = mesh.dx(u, node);
                float dy = mesh.dy(u, node);
                change[node] = strength * mesh.bending(u, node, dx, dy) / (dx * dx + dy * dy + EPSILON);
            }
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, u, 0, mesh.within(FADE));
    }
}
