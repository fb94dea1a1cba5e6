package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Kernels;
import java.util.Arrays;

/**
 * Continues level lines into a hole by transporting the Laplacian, a measure of smoothness, along them, with
 * anisotropic diffusion in between to keep them from crossing.
 *
 * <p>Bertalmío, Sapiro, Caselles and Ballester, "Image inpainting" (2000). Unlike the paper, holes start from a smooth
 * fill, and chroma is a linear mix of the planes, not two angles.
 *
 * @param rounds how often both kinds of step are repeated, at each pyramid level
 * @param transportSteps the paper's A, the transport steps in a round
 * @param diffusionSteps the paper's B, the diffusion steps in a round
 * @param timeStep Δt
 */
public record Bertalmio(int rounds, int transportSteps, int diffusionSteps, double timeStep, boolean multiresolution)
        implements SpatialMethod {
    private static final float EPSILON = 1e-6f;

    /** The diffusion fades out over this many rings around the hole. Rings further out are only read. */
    private static final int FADE_RINGS = 2;

    private static final int PRESMOOTHING_STEPS = 2;
    private static final float MAX_DEPTH = 6;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop crop) {
        crop.inLumaAndChroma(opponent -> CoarseToFine.solve(
                opponent, multiresolution ? MAX_DEPTH : Float.MAX_VALUE, Diffusion.SMOOTH::fill, this::evolve));
    }

    /** Runs the iteration, starting from the values that the holes already have. */
    void evolve(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, FADE_RINGS + 1);
        float[][] planes = band.load();
        float[] smoothness = new float[band.within(FADE_RINGS + 1)];
        float[] change = new float[band.within(FADE_RINGS)];
        for (float[] u : planes) {
            float[] rim = Arrays.copyOfRange(u, band.within(0), band.within(1));
            for (int step = 0; step < PRESMOOTHING_STEPS; step++) {
                diffuse(band, u, change);
                // The ring that touches the hole is restored, or the initial fill would leak into it permanently.
                System.arraycopy(rim, 0, u, band.within(0), rim.length);
            }
            float[] savedBand = Arrays.copyOfRange(u, band.within(0), u.length);
            for (int round = 0; round < rounds; round++) {
                for (int step = 0; step < transportSteps; step++) {
                    transport(band, u, smoothness, change);
                }
                for (int step = 0; step < diffusionSteps; step++) {
                    diffuse(band, u, change);
                }
                // The band is restored, or it would drift away from the picture that the fill has to meet.
                System.arraycopy(savedBand, 0, u, band.within(0), savedBand.length);
            }
        }
        band.store(planes);
    }

    private void transport(NarrowBand band, float[] u, float[] smoothness, float[] change) {
        for (int node = 0; node < band.within(1); node++) {
            smoothness[node] = band.laplacian(u, node);
        }
        for (int node = 0; node < band.within(0); node++) {
            float dx = band.dx(u, node);
            float dy = band.dy(u, node);
            float beta = (band.dy(smoothness, node) * dx - band.dx(smoothness, node) * dy)
                    / (float) Math.sqrt(dx * dx + dy * dy + EPSILON);
            // The slope limiter counts only the neighbours towards which the pixel is moving.
            float sign = Math.copySign(1, beta);
            float slope = positiveSquared(sign * (u[band.left[node]] - u[node]))
                    + positiveSquared(sign * (u[band.right[node]] - u[node]))
                    + positiveSquared(sign * (u[band.up[node]] - u[node]))
                    + positiveSquared(sign * (u[band.down[node]] - u[node]));
            change[node] = beta * (float) Math.sqrt(slope);
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, u, 0, band.within(0));
    }

    /** Returns the square of a positive difference, and 0 for a negative one. */
    private static float positiveSquared(float difference) {
        return (difference + Math.abs(difference)) * difference / 2;
    }

    private void diffuse(NarrowBand band, float[] u, float[] change) {
        for (int ring = 0, node = 0; ring <= FADE_RINGS; ring++) {
            float strength = 1 - ring / (FADE_RINGS + 1f);
            for (; node < band.within(ring); node++) {
                float dx = band.dx(u, node);
                float dy = band.dy(u, node);
                change[node] = strength * band.curvatureTerm(u, node, dx, dy) / (dx * dx + dy * dy + EPSILON);
            }
        }
        Kernels.BEST.addScaled(change, 0, (float) timeStep, u, 0, band.within(FADE_RINGS));
    }
}
