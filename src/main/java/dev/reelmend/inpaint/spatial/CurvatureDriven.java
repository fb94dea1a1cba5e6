package dev.reelmend.inpaint.spatial;

/**
 * Total variation in which value flows only where level lines bend, so that broken lines grow together.
 *
 * <p>Chan and Shen, "Nontexture inpainting by curvature-driven diffusions" (2001): {@code u_t = div(|κ|^p ∇u / |∇u|)},
 * started from {@link TotalVariation}. Unlike the paper's, the step is semi-implicit, so it is stable at any size; the
 * explicit one needs a hundred times as many.
 *
 * @param power p
 */
public record CurvatureDriven(TotalVariation start, int steps, double timeStep, double power) implements SpatialMethod {
    /** No line on a grid bends more than around one pixel. */
    private static final float SHARPEST = 1;

    @Override
    public int margin() {
        return start.margin();
    }

    @Override
    public void fill(WorkingCrop canvas) {
        start.fill(canvas);
        NarrowBand mesh = new NarrowBand(canvas, 3);
        float[][] planes = mesh.load();
        Conductance conductance = new Conductance(mesh, 2);
        float[] drive = new float[mesh.within(2)];
        for (int step = 0; step < steps; step++) {
            conductance.followGradient(planes, (float) start.softness());
            for (int node = 0; node < mesh.within(1); node++) {
                float curvature = curvature(conductance, planes, node);
                drive[node] = power == 1 ? curvature : (float) StrictMath.pow(curvature, power);
            }
            for (int node = 0; node < mesh.within(1); node++) {
                conductance.rightwards[node] *= (drive[node] + drive[mesh.right[node]]) / 2;
                conductance.downwards[node] *= (drive[node] + drive[mesh.down[node]]) / 2;
            }
            conductance.relax(planes, (float) (1 / timeStep));
        }
        mesh.store(planes);
    }

    /**
     * The size of the level lines' curvature, over all planes together. Taken as a divergence, it is large all across the
     * end of a broken bar, not only at its corners, and that is what makes the bar grow.
     */
    private static float curvature(Conductance conductance, float[][] planes, int node) {
        float sum = 0;
        for (float[] u : planes) {
            sum += Math.abs(conductance.inflow(u, node));
        }
        return Math.min(SHARPEST, sum / planes.length);
    }
}
