package dev.reelmend.inpaint;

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
    public void fill(Canvas canvas) {
        start.fill(canvas);
        Mesh mesh = new Mesh(canvas, 2);
        float[][] planes = mesh.load();
        Conductance conductance = new Conductance(mesh);
        float[] drive = new float[mesh.within(2)];
        for (int step = 0; step < steps; step++) {
            conductance.followGradient(planes, (float) start.softness());
            for (int node = 0; node < mesh.within(1); node++) {
                float curvature = curvature(mesh, planes, node);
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

    /** The size of the level lines' curvature, over all planes together. */
    private float curvature(Mesh mesh, float[][] planes, int node) {
        float bending = 0;
        float squares = (float) (start.softness() * start.softness());
        for (float[] u : planes) {
            float dx = mesh.dx(u, node);
            float dy = mesh.dy(u, node);
            bending += Math.abs(mesh.bending(u, node, dx, dy)) / planes.length;
            squares += (dx * dx + dy * dy) / planes.length;
        }
        return Math.min(SHARPEST, bending / (squares * (float) Math.sqrt(squares)));
    }
}
