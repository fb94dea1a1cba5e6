package dev.reelmend.inpaint;

import java.util.Arrays;

/**
 * Fills a hole in one pass from its edge inwards, each pixel a weighted mean of what the known ones in a disc predict.
 *
 * <p>Telea, "An image inpainting technique based on the fast marching method" (2004). Unlike the paper, gradients are
 * taken only between pixels that were known from the start, and the result is held within the disc's range of
 * values. Otherwise the gradient term feeds on its own output and overshoots.
 *
 * @param secondPass whether to go over the hole again with the whole disc known, which softens the seam in its middle
 */
public record Telea(int radius, boolean secondPass) implements SpatialMethod {
    /** Keeps the weights from all being zero where the front has no direction. */
    private static final float LEAST_DIRECTION = 1e-3f;

    @Override
    public int margin() {
        return radius + 3;
    }

    @Override
    public void fill(Canvas canvas) {
        FastMarching front = new FastMarching(canvas);
        int[] order = front.inwards();
        Pass pass = new Pass(canvas, new Disc(radius, canvas.width()), front.distance(), front.outwards(radius + 0.5f));
        for (int round = 0; round < (secondPass ? 2 : 1); round++) {
            for (int pixel : order) {
                pass.fill(pixel);
            }
        }
    }

    private static final class Pass {
        private final Canvas canvas;
        private final int width;
        private final float[][] planes;
        private final Disc disc;
        /** Distance into the hole; outside it, 0 at its edge and then negative. */
        private final float[] level;
        /** Where a pixel's slopes are, or 0, which has none; -1 while it is unknown. */
        private final int[] slot;
        /** By slot and plane: across, then down. */
        private final float[] slopes;

        private final int[] sources;
        private final float[] weights;
        private final float[] leaning;

        Pass(Canvas canvas, Disc disc, float[] distance, int[] band) {
            this.canvas = canvas;
            this.disc = disc;
            width = canvas.width();
            planes = canvas.planes();
            level = distance;
            slot = new int[level.length];
            slopes = new float[2 * planes.length * (band.length + 1)];
            sources = new int[disc.size];
            weights = new float[disc.size];
            leaning = new float[3];
            for (int pixel : canvas.holes()) {
                slot[pixel] = -1;
            }
            int next = 2 * planes.length;
            for (int pixel : band) {
                level[pixel] = 1 - level[pixel];
                slot[pixel] = next;
                int across = middle(pixel, 1, pixel % width, width);
                int down = middle(pixel, width, pixel / width, canvas.height());
                for (float[] plane : planes) {
                    slopes[next++] = slope(plane, across, 1);
                    slopes[next++] = slope(plane, down, width);
                }
            }
        }

        /** The middle of three known pixels in a line that include this one, or -1. */
        private int middle(int pixel, int step, int position, int size) {
            boolean before = position > 0 && slot[pixel - step] >= 0;
            boolean after = position < size - 1 && slot[pixel + step] >= 0;
            if (before == after) {
                return before ? pixel : -1;
            }
            int direction = before ? -1 : 1;
            int far = position + 2 * direction;
            return far >= 0 && far < size && slot[pixel + 2 * direction * step] >= 0 ? pixel + direction * step : -1;
        }

        /** The smaller of two differences if they agree in sign, else 0, so that grain has no slope. */
        private static float slope(float[] plane, int middle, int step) {
            if (middle < 0) {
                return 0;
            }
            float first = plane[middle] - plane[middle - step];
            float second = plane[middle + step] - plane[middle];
            return (Math.signum(first) + Math.signum(second)) / 2 * Math.min(Math.abs(first), Math.abs(second));
        }

        void fill(int pixel) {
            int y = pixel / width;
            int x = pixel - y * width;
            float normalX = level[x < width - 1 ? pixel + 1 : pixel] - level[x > 0 ? pixel - 1 : pixel];
            float normalY =
                    level[y < canvas.height() - 1 ? pixel + width : pixel] - level[y > 0 ? pixel - width : pixel];
            boolean inside = disc.fits(x, y, canvas);
            float total = 0;
            int count = 0;
            Arrays.fill(leaning, 0);
            for (int k = 0; k < disc.size; k++) {
                int source = pixel + disc.offsets[k];
                if ((inside || disc.reaches(k, x, y, canvas)) && slot[source] >= 0) {
                    float direction = Math.abs(disc.dx[k] * normalX + disc.dy[k] * normalY) * disc.nearness[k];
                    float weight = (direction + LEAST_DIRECTION)
                            * disc.nearness[k]
                            * disc.nearness[k]
                            / (1 + Math.abs(level[source] - level[pixel]));
                    for (int p = 0, at = slot[source]; at > 0 && p < planes.length; p++, at += 2) {
                        leaning[p] -= weight * (slopes[at] * disc.dx[k] + slopes[at + 1] * disc.dy[k]);
                    }
                    total += weight;
                    weights[count] = weight;
                    sources[count++] = source;
                }
            }
            for (int p = 0; p < planes.length; p++) {
                planes[p][pixel] = estimate(planes[p], count, leaning[p], total);
            }
            slot[pixel] = 0;
        }

        private float estimate(float[] plane, int count, float lean, float total) {
            float sum = lean;
            float lowest = Float.MAX_VALUE;
            float highest = -Float.MAX_VALUE;
            for (int k = 0; k < count; k++) {
                float value = plane[sources[k]];
                sum += weights[k] * value;
                lowest = Math.min(lowest, value);
                highest = Math.max(highest, value);
            }
            return Math.max(lowest, Math.min(highest, sum / total));
        }
    }
}
