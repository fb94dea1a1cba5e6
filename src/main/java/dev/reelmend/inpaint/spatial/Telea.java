package dev.reelmend.inpaint.spatial;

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
    public void fill(WorkingCrop canvas) {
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
        /** A source is its level, then for each of three planes its value and its slopes across and down. */
        private static final int SOURCE = 10;

        private final WorkingCrop canvas;
        private final int width;
        private final float[][] planes;
        private final Disc disc;
        private final boolean[] missing;

        /** Distance into the hole; outside it, 0 at its edge and then negative. */
        private final float[] level;

        /** Where a pixel is in {@link #sources}; 0 until it is there. */
        private final int[] slot;

        private float[] sources;
        private int used = SOURCE;

        /** For each pixel of the disc: dx, dy, and the parts of its weight that do and do not follow the front. */
        private final float[] geometry;

        private final int[] around;

        Pass(WorkingCrop canvas, Disc disc, float[] depth) {
            this.canvas = canvas;
            this.disc = disc;
            width = canvas.width();
            planes = canvas.planes();
            missing = canvas.unknown().clone();
            level = depth;
            slot = new int[level.length];
            sources = new float[SOURCE * (2 * canvas.holes().length + disc.size)];
            around = new int[disc.size + 1];
            geometry = new float[4 * disc.size];
            for (int k = 0; k < disc.size; k++) {
                float near = disc.nearness[k];
                geometry[4 * k] = disc.dx[k];
                geometry[4 * k + 1] = disc.dy[k];
                geometry[4 * k + 2] = near * near * near;
                geometry[4 * k + 3] = near * near * LEAST_DIRECTION;
            }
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
            for (int i = disc.available(x, y, canvas, missing, around) - 1; i >= 0; i--) {
                int k = around[i];
                int source = pixel + disc.offsets[k];
                float outside = 1 - disc.distance[k];
                if (slot[source] == 0) {
                    level[source] = outside;
                    measureSlopes(source, x + (int) disc.dx[k], y + (int) disc.dy[k]);
                }
                // Both are 0 or negative, and such floats order as their sizes' bits do.
                level[source] = -Float.intBitsToFloat(Math.min(size(level[source]), size(outside)));
                sources[slot[source]] = level[source];
            }
        }

        private static int size(float value) {
            return Float.floatToRawIntBits(Math.abs(value));
        }

        /** Makes room for a pixel among the sources, and returns its slot. A filled pixel's slopes stay flat. */
        private int record(int pixel) {
            if (slot[pixel] == 0) {
                sources = used < sources.length ? sources : Arrays.copyOf(sources, 2 * used);
                slot[pixel] = used;
                used += SOURCE;
            }
            int at = slot[pixel];
            sources[at] = level[pixel];

            return at;
        }

        private void measureSlopes(int pixel, int x, int y) {
            int at = record(pixel);
            int across = middle(pixel, 1, x, width);
            int down = middle(pixel, width, y, canvas.height());
            for (int p = 0; p < planes.length; p++) {
                sources[at + 3 * p + 1] = planes[p][pixel];
                sources[at + 3 * p + 2] = slope(planes[p], across, 1);
                sources[at + 3 * p + 3] = slope(planes[p], down, width);
            }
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
            int count = disc.available(x, y, canvas, missing, around);
            float own = level[pixel];
            float total = 0;
            float a = 0;
            float b = 0;
            float c = 0;
            // With an end mark in place of a count, the compiler does not unroll a loop that is too short to gain by
            // it.
            around[count] = -1;
            for (int i = 0; around[i] >= 0; i++) {
                int k = 4 * around[i];
                int at = slot[pixel + disc.offsets[around[i]]];
                around[i] = at;
                float dx = geometry[k];
                float dy = geometry[k + 1];
                float weight = (Math.abs(dx * normalX + dy * normalY) * geometry[k + 2] + geometry[k + 3])
                        / (1 + Math.abs(sources[at] - own));
                total += weight;
                a += weight * (sources[at + 1] - sources[at + 2] * dx - sources[at + 3] * dy);
                b += weight * (sources[at + 4] - sources[at + 5] * dx - sources[at + 6] * dy);
                c += weight * (sources[at + 7] - sources[at + 8] * dx - sources[at + 9] * dy);
            }
            int at = record(pixel);
            set(pixel, 0, at, withinRange(a / total, 1, count));
            if (planes.length > 1) {
                set(pixel, 1, at, withinRange(b / total, 4, count));
            }
            if (planes.length > 2) {
                set(pixel, 2, at, withinRange(c / total, 7, count));
            }
            missing[pixel] = false;
        }

        private void set(int pixel, int plane, int at, float value) {
            planes[plane][pixel] = value;
            sources[at + 3 * plane + 1] = value;
        }

        private float withinRange(float estimate, int value, int count) {
            // Nearly always, five sources from all round the disc have it between them. Their signs tell.
            int sides = Float.floatToRawIntBits(sources[around[0] + value] - estimate);
            int differing = (sides ^ Float.floatToRawIntBits(sources[around[count - 1] + value] - estimate))
                    | (sides ^ Float.floatToRawIntBits(sources[around[count / 2] + value] - estimate))
                    | (sides ^ Float.floatToRawIntBits(sources[around[count / 4] + value] - estimate))
                    | (sides ^ Float.floatToRawIntBits(sources[around[3 * count / 4] + value] - estimate));
            if (differing < 0) {
                return estimate;
            }
            float least = Float.MAX_VALUE;
            float largest = -least;
            for (int i = 0; i < count; i++) {
                least = Math.min(least, sources[around[i] + value]);
                largest = Math.max(largest, sources[around[i] + value]);
            }
            return Math.max(least, Math.min(largest, estimate));
        }
    }
}
