package dev.reelmend.inpaint.spatial;

/**
 * Fills a hole with the picture whose level lines are shortest. Edges stay sharp, but a bar is left broken where the
 * gap is longer than the bar is wide.
 *
 * <p>Chan and Shen, "Mathematical models for local nontexture inpaintings" (2002). The colour planes share one
 * gradient, so their edges stay together. Deep holes are solved coarse to fine, from a smooth fill.
 *
 * @param softness the regulariser a: gradients below this fraction of full scale diffuse evenly
 */
public record TotalVariation(int iterations, double softness) implements SpatialMethod {
    private static final float MAX_DEPTH = 4;

    /** The iteration has converged when no sample moves by more than this, a fiftieth of an 8-bit level. */
    private static final float TOLERANCE = 0.02f / 255;

    @Override
    public int margin() {
        return CoarseToFine.MARGIN;
    }

    @Override
    public void fill(WorkingCrop crop) {
        CoarseToFine.solve(crop, MAX_DEPTH, Diffusion.SMOOTH::fill, this::iterate);
    }

    private void iterate(WorkingCrop crop) {
        NarrowBand band = new NarrowBand(crop, 2);
        float[][] planes = band.load();
        Conductance conductance = new Conductance(band, 1);
        for (int i = 0; i < iterations; i++) {
            conductance.followGradient(planes, (float) softness);
            if (conductance.relax(planes, 0) <= TOLERANCE) {
                break;
            }
        }
        band.store(planes);
    }
}
