package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * Fills a hole with copies of the picture around it. Each small patch that overlaps the hole finds the most similar
 * fully known patch, and the matches then vote on every pixel. That is repeated, coarse to fine. This is the method
 * {@code patch}.
 *
 * <p>It follows the completion of Wexler, Shechtman and Irani, within a single frame, with the PatchMatch search of
 * Barnes and colleagues. Its random numbers have a fixed seed. Where no fully known patch exists, the smooth initial
 * fill remains. As in the work of Newson and colleagues, patches are also compared by a texture feature, here called
 * roughness. Coarse levels would otherwise lose the texture, and smooth patches would win.
 *
 * @param radius half the side of a patch
 * @param search how far around a hole patches are taken from, in pixels
 */
public record PatchMatchInpainter(int radius, int search, int rounds) implements SpatialMethod {
    /** How much a difference in roughness counts against one in colour. */
    private static final float ROUGHNESS_WEIGHT = 3;

    @Override
    public int margin() {
        return Math.max(search, 4 * radius);
    }

    @Override
    public void fill(WorkingCrop crop) {
        NearestNeighbourField[] coarser = new NearestNeighbourField[1];
        float[][] planes = Arrays.copyOf(crop.planes(), crop.planes().length + 1);
        planes[planes.length - 1] = roughness(crop);
        CoarseToFine.solve(crop.with(planes), 3f * radius, Diffusion.SMOOTH::fill, level -> {
            NearestNeighbourField field = new NearestNeighbourField(level, radius, coarser[0]);
            if (field.hasSources()) {
                if (field.isInherited()) {
                    field.vote();
                }
                for (int round = 0; round < rounds; round++) {
                    field.improve(round % 2 == 0 ? 1 : -1);
                    field.vote();
                }
            }
            coarser[0] = field.hasSources() ? field : null;
        });
    }

    /** Returns, for each known pixel, its weighted mean absolute difference from its known neighbours. */
    private static float[] roughness(WorkingCrop crop) {
        float[] plane = crop.planes()[crop.rgb() ? 1 : 0];
        float[] roughness = new float[crop.area()];
        for (int pixel = 0; pixel < roughness.length; pixel++) {
            int x = pixel % crop.width();
            int y = pixel / crop.width();
            int count = 0;
            for (int k = 0; k < 9 && crop.isKnown(x, y); k++) {
                if (crop.isKnown(x + k % 3 - 1, y + k / 3 - 1)) {
                    roughness[pixel] += Math.abs(plane[pixel + (k / 3 - 1) * crop.width() + k % 3 - 1] - plane[pixel]);
                    count++;
                }
            }
            roughness[pixel] *= ROUGHNESS_WEIGHT / Math.max(1, count - 1);
        }
        return roughness;
    }
}
