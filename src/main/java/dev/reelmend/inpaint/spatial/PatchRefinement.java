package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * Moves another method's fill part of the way towards the known patches that are most like it. Extrapolation and copying
 * err in different ways, so their mean is nearer the truth than either.
 */
public record PatchRefinement(SpatialMethod first) implements SpatialMethod {
    private static final int RADIUS = 4;
    private static final int SEARCHES = 3;
    private static final int MARGIN = 40;

    /** The weight of the patches. It is chosen, on frames of the footage that the networks are fitted on. */
    private static final float WEIGHT = 0.4f;

    @Override
    public int margin() {
        return Math.max(MARGIN, first.margin());
    }

    @Override
    public void fill(WorkingCrop crop) {
        first.fill(crop);
        WorkingCrop copied =
                crop.with(Arrays.stream(crop.planes()).map(float[]::clone).toArray(float[][]::new));
        NearestNeighbourField field = new NearestNeighbourField(copied, RADIUS, null);
        if (!field.hasSources()) {
            return;
        }
        for (int search = 0; search < SEARCHES; search++) {
            field.improve(search % 2 == 0 ? 1 : -1);
        }
        field.vote();
        for (int plane = 0; plane < crop.planes().length; plane++) {
            for (int pixel : crop.holes()) {
                crop.planes()[plane][pixel] += WEIGHT * (copied.planes()[plane][pixel] - crop.planes()[plane][pixel]);
            }
        }
    }
}
