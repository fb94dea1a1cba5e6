package dev.reelmend.inpaint.spatial;

/**
 * Fills a hole with the picture whose level lines are shortest. Edges stay sharp, but a bar is left broken where the
 * gap is longer than the bar is wide.
 *
 * <p>Chan and Shen, "Mathematical models for local nontexture inpaintings" (2002). The colour planes share one
 * gradient, so their edges stay together.
 *
 * @param softness a: gradients below this share of full scale diffuse evenly
 */
public record TotalVariation(int iterations, double softness) implements SpatialMethod {
    private static final float DEEPEST = 4;

    /** No sample moves by more than a fiftieth of an 8-bit level. */
    private static final float SETTLED = 0.02f / 255;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop canvas) {
        CoarseToFine.solve(canvas, DEEPEST, Diffusion.SMOOTH::fill, this::settle);
    }

    private void settle(WorkingCrop canvas) {
        NarrowBand mesh = new NarrowBand(canvas, 2);
        float[][] planes = mesh.load();
        Conductance conductance = new Conductance(mesh, 1);
        for (int i = 0; i < iterations; i++) {
            conductance.followGradient(planes, (float) softness);
            if (conductance.relax(planes, 0) <= SETTLED) {
                break;
            }
        }
        mesh.store(planes);
    }
}
