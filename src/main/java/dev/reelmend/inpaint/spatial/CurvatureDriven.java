package dev.reelmend.inpaint.spatial;

/**
 * Curvature-driven diffusion (CDD): total variation inpainting that diffuses only where level lines bend, so that
 * broken lines reconnect.
 *
 * <p>Chan and Shen, "Nontexture inpainting by curvature-driven diffusions" (2001): {@code u_t = div(|κ|^p ∇u / |∇u|)},
 * started from {@link TotalVariation}. Unlike the paper's, the step is semi-implicit, so it is stable for any time
 * step; the explicit scheme needs a hundred times as many steps.
 *
 * @param power the exponent p
 */
public record CurvatureDriven(TotalVariation start, int steps, double timeStep, double power) implements SpatialMethod {
    /** The limit on curvature. No line on a pixel grid bends more sharply than around one pixel. */
    private static final float MAX_CURVATURE = 1;

    @Override
    public int margin() {
        return start.margin();
    }

    @Override
    public void fill(WorkingCrop crop) {
        start.fill(crop);
        NarrowBand band = new NarrowBand(crop, 3);
        float[][] planes = band.load();
        Conductance conductance = new Conductance(band, 2);
        float[] drive = new float[band.within(2)];
        for (int step = 0; step < steps; step++) {
            conductance.followGradient(planes, (float) start.softness());
            for (int node = 0; node < band.within(1); node++) {
                float curvature = curvature(conductance, planes, node);
                drive[node] = power == 1 ? curvature : (float) StrictMath.pow(curvature, power);
            }
            for (int node = 0; node < band.within(1); node++) {
                conductance.rightwards[node] *= (drive[node] + drive[band.right[node]]) / 2;
                conductance.downwards[node] *= (drive[node] + drive[band.down[node]]) / 2;
            }
            conductance.relax(planes, (float) (1 / timeStep));
        }
        band.store(planes);
    }

    /**
     * Returns the magnitude of the level lines' curvature, averaged over the planes. It is computed as a divergence, so
     * it is large across the whole end of a broken bar and not only at its corners. That makes the bar grow.
     */
    private static float curvature(Conductance conductance, float[][] planes, int node) {
        float sum = 0;
        for (float[] u : planes) {
            sum += Math.abs(conductance.inflow(u, node));
        }
        return Math.min(MAX_CURVATURE, sum / planes.length);
    }
}
