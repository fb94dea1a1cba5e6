package dev.reelmend.inpaint.spatial;

import java.util.Arrays;

/**
 * Fills a hole in one pass from its edge inwards, in fast-marching order. Each pixel is a weighted mean of first-order
 * extrapolations from the known pixels in a disc around it.
 *
 * <p>Telea, "An image inpainting technique based on the fast marching method" (2004). Unlike the paper, gradients are
 * taken only between pixels that were known from the start, and the result is clamped to the disc's range of values.
 * Otherwise the gradient term feeds on its own output and overshoots.
 *
 * @param secondPass whether to go over the hole again with the whole disc known, which softens the seam in its middle
 */
public record Telea(int radius, boolean secondPass) implements SpatialMethod {
    /** Keeps the weights from all being zero where the front has no direction. */
    private static final float MIN_DIRECTION_WEIGHT = 1e-3f;

    @Override
    public int margin() {
        return radius + 3;
    }

    @Override
    public void fill(WorkingCrop crop) {
        FastMarching front = new FastMarching(crop);
        int[] order = front.inwards();
        Pass pass = new Pass(crop, new Disc(radius, crop.width()), front.distance());
        for (int round = 0; round < (secondPass ? 2 : 1); round++) {
            for (int pixel : order) {
                pass.fill(pixel);
            }
        }
    }

    private static final class Pass {
        /**
         * The floats stored for each source pixel: its level, then a value and an x and y gradient for three planes.
         */
        private static final int SOURCE_STRIDE = 10;

        private final WorkingCrop crop;
        private final int width;
        private final float[][] planes;
        private final Disc disc;
        private final boolean[] missing;

        /** The signed distance from the hole's edge: positive inside, 0 at the edge and negative further out. */
        private final float[] level;

        /** Each pixel's offset in {@link #sources}, or 0 until it has been stored. */
        private final int[] slot;

        private float[] sources;
        private int used = SOURCE_STRIDE;

        /** For each pixel of the disc: dx, dy, and the directional and non-directional factors of its weight. */
        private final float[] geometry;

        private final int[] around;

        Pass(WorkingCrop crop, Disc disc, float[] depth) {
            this.crop = crop;
            this.disc = disc;
            width = crop.width();
            planes = crop.planes();
            missing = crop.unknown().clone();
            level = depth;
            slot = new int[level.length];
            sources = new float[SOURCE_STRIDE * (2 * crop.holes().length + disc.size)];
            around = new int[disc.size + 1];
            geometry = new float[4 * disc.size];
            for (int k = 0; k < disc.size; k++) {
                float near = disc.inverseDistance[k];
                geometry[4 * k] = disc.dx[k];
                geometry[4 * k + 1] = disc.dy[k];
                geometry[4 * k + 2] = near * near * near;
                geometry[4 * k + 3] = near * near * MIN_DIRECTION_WEIGHT;
            }
            for (int pixel : crop.holes()) {
                if (level[pixel] <= 1) {
                    prepareSourcesAround(pixel);
                }
            }
        }

        /** Computes the level and gradients of the known pixels around a pixel on the hole's edge. */
        private void prepareSourcesAround(int pixel) {
            int x = pixel % width;
            int y = pixel / width;
            for (int i = disc.available(x, y, crop, missing, around) - 1; i >= 0; i--) {
                int k = around[i];
                int source = pixel + disc.offsets[k];
                float outside = 1 - disc.distance[k];
                if (slot[source] == 0) {
                    level[source] = outside;
                    measureSlopes(source, x + (int) disc.dx[k], y + (int) disc.dy[k]);
                }
                // Both are 0 or negative. The bit patterns of their magnitudes sort like the magnitudes.
                level[source] = -Float.intBitsToFloat(Math.min(magnitudeBits(level[source]), magnitudeBits(outside)));
                sources[slot[source]] = level[source];
            }
        }

        private static int magnitudeBits(float value) {
            return Float.floatToRawIntBits(Math.abs(value));
        }

        /** Allocates a pixel's entry among the sources, and returns its offset. A filled pixel's gradients stay 0. */
        private int record(int pixel) {
            if (slot[pixel] == 0) {
                sources = used < sources.length ? sources : Arrays.copyOf(sources, 2 * used);
                slot[pixel] = used;
                used += SOURCE_STRIDE;
            }
            int at = slot[pixel];
            sources[at] = level[pixel];

            return at;
        }

        private void measureSlopes(int pixel, int x, int y) {
            int at = record(pixel);
            int across = middle(pixel, 1, x, width);
            int down = middle(pixel, width, y, crop.height());
            for (int p = 0; p < planes.length; p++) {
                sources[at + 3 * p + 1] = planes[p][pixel];
                sources[at + 3 * p + 2] = slope(planes[p], across, 1);
                sources[at + 3 * p + 3] = slope(planes[p], down, width);
            }
        }

        /** Returns the middle one of three known pixels in a line that include this one, or -1 if there are none. */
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

        /** The minmod limiter: the smaller of two differences if their signs agree, else 0, so grain gives no slope. */
        private static float slope(float[] plane, int middle, int step) {
            if (middle < 0) {
                return 0;
            }
            float first = plane[middle] - plane[middle - step];
            float second = plane[middle + step] - plane[middle];
            // This is the median of the two differences and 0, computed without a branch.
            float sum = first + second;
            float gap = Math.abs(first - second);
            return (Math.abs(sum + gap) - Math.abs(sum - gap)) / -4 + sum / 2;
        }

        void fill(int pixel) {
            int y = pixel / width;
            int x = pixel - y * width;
            float normalX = level[x < width - 1 ? pixel + 1 : pixel] - level[x > 0 ? pixel - 1 : pixel];
            float normalY = level[y < crop.height() - 1 ? pixel + width : pixel] - level[y > 0 ? pixel - width : pixel];
            int count = disc.available(x, y, crop, missing, around);
            float own = level[pixel];
            float total = 0;
            float a = 0;
            float b = 0;
            float c = 0;
            // A sentinel in place of a count keeps the JIT from unrolling a loop that is too short to gain by it.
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
            set(pixel, 0, at, clampToSources(a / total, 1, count));
            if (planes.length > 1) {
                set(pixel, 1, at, clampToSources(b / total, 4, count));
            }
            if (planes.length > 2) {
                set(pixel, 2, at, clampToSources(c / total, 7, count));
            }
            missing[pixel] = false;
        }

        private void set(int pixel, int plane, int at, float value) {
            planes[plane][pixel] = value;
            sources[at + 3 * plane + 1] = value;
        }

        private float clampToSources(float estimate, int value, int count) {
            // The estimate nearly always lies between five sources spread round the disc, which a sign test shows.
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
