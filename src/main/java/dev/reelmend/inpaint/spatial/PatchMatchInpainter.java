package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * Fills a hole with copies of the picture around it: each small patch that overlaps the hole finds the sound patch most
 * like it, and the patches then vote on every pixel. That is repeated, coarse to fine.
 *
 * <p>Wexler, Shechtman and Irani's completion, with the PatchMatch search of Barnes and colleagues. Its randomness has
 * a fixed seed. Where no whole sound patch exists, the smooth start remains. As in the work of Newson and colleagues,
 * patches are also compared by roughness, which a small size would otherwise lose; without that, smooth patches win.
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
    public void fill(WorkingCrop canvas) {
        NearestNeighbourField[] coarser = new NearestNeighbourField[1];
        float[][] planes = Arrays.copyOf(canvas.planes(), canvas.planes().length + 1);
        planes[planes.length - 1] = roughness(canvas);
        CoarseToFine.solve(canvas.with(planes), 3f * radius, Diffusion.SMOOTH::fill, level -> {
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

    /** For each known pixel, the mean step between the known pixels around it. */
    private static float[] roughness(WorkingCrop canvas) {
        float[] plane = canvas.planes()[canvas.rgb() ? 1 : 0];
        float[] roughness = new float[canvas.area()];
        for (int pixel = 0; pixel < roughness.length; pixel++) {
            int x = pixel % canvas.width();
            int y = pixel / canvas.width();
            int count = 0;
            for (int k = 0; k < 9 && canvas.isKnown(x, y); k++) {
                if (canvas.isKnown(x + k % 3 - 1, y + k / 3 - 1)) {
                    roughness[pixel] +=
                            Math.abs(plane[pixel + (k / 3 - 1) * canvas.width() + k % 3 - 1] - plane[pixel]);
                    count++;
                }
            }
            roughness[pixel] *= ROUGHNESS_WEIGHT / Math.max(1, count - 1);
        }
        return roughness;
    }
}
