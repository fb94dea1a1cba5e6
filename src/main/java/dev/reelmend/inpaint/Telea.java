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
        Pass pass = new Pass(canvas, new Disc(radius, canvas.width()), front.distance());
        for (int round = 0; round < (secondPass ? 2 : 1); round++) {
            for (int pixel : order) {
                pass.fill(pixel);
            }
        }
    }

    private static final class Pass {
        /** Across and down, for each of three planes. */
        private static final int SLOPES = 6;

        private final Canvas canvas;
        private final int width;
        private final float[][] planes;
        private final Disc disc;
        private final boolean[] missing;

        /** Distance into the hole; outside it, 0 at its edge and then negative. */
        private final float[] level;

        /** Where a pixel's slopes are. Those at 0 are flat, and serve for filled pixels. */
        private final int[] slot;

        private float[] slopes;
        private int slopesUsed = SLOPES;
        private final int[] sources;

        Pass(Canvas canvas, Disc disc, float[] depth) {
            this.canvas = canvas;
            this.disc = disc;
            width = canvas.width();
            planes = canvas.planes();
            missing = canvas.unknown().clone();
            level = depth;
            slot = new int[level.length];
            slopes = new float[SLOPES * (canvas.holes().length + 1)];
            sources = new int[disc.size];
            for (int pixel : canvas.holes()) {
                if (level[pixel] <= 1) {
                    surveyAround(pixel);
                }
            }
        }

        /** Gives the known pixels around one on the hole's edge their level and slopes. */
        private void surveyAround(int pixel) {
            int x = pixel % width;
            int y = pixel / width;
            for (int i = disc.available(x, y, canvas, missing, sources) - 1; i >= 0; i--) {
                int k = sources[i];
                int source = pixel + disc.offsets[k];
                float outside = 1 - disc.distance[k];
                if (slot[source] == 0) {
                    level[source] = outside;
                    measureSlopes(source, x + (int) disc.dx[k], y + (int) disc.dy[k]);
                }
                // Both are 0 or negative, and such floats order as their sizes' bits do.
                level[source] = -Float.intBitsToFloat(Math.min(size(level[source]), size(outside)));
            }
        }

        private static int size(float value) {
            return Float.floatToRawIntBits(Math.abs(value));
        }

        private void measureSlopes(int pixel, int x, int y) {
            slopes = slopesUsed < slopes.length ? slopes : Arrays.copyOf(slopes, 2 * slopesUsed);
            slot[pixel] = slopesUsed;
            int across = middle(pixel, 1, x, width);
            int down = middle(pixel, width, y, canvas.height());
            for (int p = 0; p < planes.length; p++) {
                slopes[slopesUsed + 2 * p] = slope(planes[p], across, 1);
                slopes[slopesUsed + 2 * p + 1] = slope(planes[p], down, width);
            }
            slopesUsed += SLOPES;
        }

        /** The middle of three known pixels in a line that include this one, or -1. */
        private int middle(int pixel, int step, int position, int size) {
            boolean before = position > 0 && !missing[pixel - step];
            boolean after = position < size - 1 && !missing[pixel + step];
            if (before == after) {
                return before ? pixel : -1;
            }
            int direction = before ? -1 : 1;
            int far = position + 2 * direction;
            return far >= 0 && far < size && !missing[pixel + 2 * direction * step] ? pixel + direction * step : -1;
        }

        /** The smaller of two differences if they agree in sign, else 0, so that grain has no slope. */
        private static float slope(float[] plane, int middle, int step) {
            if (middle < 0) {
                return 0;
            }
            float first = plane[middle] - plane[middle - step];
            float second = plane[middle + step] - plane[middle];
            // The median of the two and 0, without a branch.
            float sum = first + second;
            float gap = Math.abs(first - second);
            return (Math.abs(sum + gap) - Math.abs(sum - gap)) / -4 + sum / 2;
        }

        void fill(int pixel) {
            int y = pixel / width;
            int x = pixel - y * width;
            float normalX = level[x < width - 1 ? pixel + 1 : pixel] - level[x > 0 ? pixel - 1 : pixel];
            float normalY =
                    level[y < canvas.height() - 1 ? pixel + width : pixel] - level[y > 0 ? pixel - width : pixel];
            int count = disc.available(x, y, canvas, missing, sources);
            float[] first = planes[0];
            float[] second = planes[Math.min(1, planes.length - 1)];
            float[] third = planes[planes.length - 1];
            float own = level[pixel];
            float total = 0;
            float a = 0;
            float b = 0;
            float c = 0;
            for (int i = 0; i < count; i++) {
                int k = sources[i];
                int source = pixel + disc.offsets[k];
                float dx = disc.dx[k];
                float dy = disc.dy[k];
                float near = disc.nearness[k];
                float weight = (Math.abs(dx * normalX + dy * normalY) * near + LEAST_DIRECTION)
                        * (near * near)
                        / (1 + Math.abs(level[source] - own));
                int at = slot[source];
                total += weight;
                a += weight * (first[source] - slopes[at] * dx - slopes[at + 1] * dy);
                b += weight * (second[source] - slopes[at + 2] * dx - slopes[at + 3] * dy);
                c += weight * (third[source] - slopes[at + 4] * dx - slopes[at + 5] * dy);
            }
            for (int p = 0; p < planes.length; p++) {
                planes[p][pixel] = withinRange((p == 0 ? a : p == 1 ? b : c) / total, planes[p], pixel, count);
            }
            missing[pixel] = false;
        }

        private float withinRange(float estimate, float[] plane, int pixel, int count) {
            float nearest = plane[pixel + disc.offsets[sources[0]]];
            float side = Math.copySign(1, estimate - nearest);
            for (int i = count - 1; i > 0; i--) {
                float value = plane[pixel + disc.offsets[sources[i]]];
                if (side * (value - estimate) >= 0) {
                    return estimate;
                }
                nearest = side * (value - nearest) > 0 ? value : nearest;
            }
            return nearest;
        }
    }
}
