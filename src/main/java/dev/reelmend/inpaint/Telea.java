package dev.reelmend.inpaint;

/**
 * Fills a hole in one pass from its edge inwards, each pixel a weighted mean of what the known ones in a disc predict.
 *
 * <p>Telea, "An image inpainting technique based on the fast marching method" (2004). Unlike the paper, gradients are
 * taken only between pixels that were known from the start, and the result is held within the disc's range of
 * values. Otherwise the gradient term feeds on its own output and overshoots.
 */
public final class Telea implements SpatialMethod {
    /** Keeps the weights from all being zero where the front has no direction. */
    private static final float LEAST_DIRECTION = 1e-3f;

    private final int radius;

    public Telea(int radius) {
        this.radius = radius;
    }

    @Override
    public int margin() {
        return radius + 1;
    }

    @Override
    public void fill(Canvas canvas) {
        int width = canvas.width();
        int height = canvas.height();
        FastMarching inwards = new FastMarching(width, height, canvas.unknown(), true, Float.MAX_VALUE);
        float[] outwards = new FastMarching(width, height, canvas.unknown(), false, radius + 1).distance();
        float[] level = inwards.distance();
        for (int i = 0; i < level.length; i++) {
            level[i] = canvas.unknown()[i] ? level[i] : 1 - Math.min(radius + 2, outwards[i]);
        }
        Pass pass = new Pass(canvas, level);
        for (int pixel : inwards.order()) {
            pass.fill(pixel % width, pixel / width);
        }
    }

    private final class Pass {
        private final int width;
        private final int height;
        private final float[][] planes;
        private final float[][] slopesX;
        private final float[][] slopesY;
        private final float[] level;
        private final boolean[] unknown;
        private final int[] sources = new int[(2 * radius + 1) * (2 * radius + 1)];
        private final float[] weights = new float[sources.length];
        private final float[] stepsX = new float[sources.length];
        private final float[] stepsY = new float[sources.length];

        Pass(Canvas canvas, float[] level) {
            this.level = level;
            width = canvas.width();
            height = canvas.height();
            planes = canvas.planes();
            unknown = canvas.unknown().clone();
            slopesX = new float[planes.length][level.length];
            slopesY = new float[planes.length][level.length];
            for (int i = 0; i < level.length; i++) {
                if (!unknown[i] && level[i] > -radius) {
                    for (int p = 0; p < planes.length; p++) {
                        slopesX[p][i] = slope(planes[p], i, 1, i % width, width);
                        slopesY[p][i] = slope(planes[p], i, width, i / width, height);
                    }
                }
            }
        }

        /** The smaller of the two nearest differences if they agree in sign, else 0, so that grain has no slope. */
        private float slope(float[] plane, int i, int step, int position, int size) {
            boolean before = position > 0 && !unknown[i - step];
            boolean after = position < size - 1 && !unknown[i + step];
            int middle = i;
            if (before != after) {
                int direction = before ? -1 : 1;
                int far = position + 2 * direction;
                if (far < 0 || far >= size || unknown[i + 2 * direction * step]) {
                    return 0;
                }
                middle += direction * step;
            } else if (!before) {
                return 0;
            }
            float first = plane[middle] - plane[middle - step];
            float second = plane[middle + step] - plane[middle];
            return first * second <= 0 ? 0 : Math.abs(first) < Math.abs(second) ? first : second;
        }

        void fill(int x, int y) {
            int pixel = y * width + x;
            int count = gather(x, y);
            for (int p = 0; p < planes.length; p++) {
                float sum = 0;
                float total = 0;
                float lowest = Float.MAX_VALUE;
                float highest = -Float.MAX_VALUE;
                for (int k = 0; k < count; k++) {
                    int source = sources[k];
                    float value = planes[p][source];
                    sum += weights[k] * (value + slopesX[p][source] * stepsX[k] + slopesY[p][source] * stepsY[k]);
                    total += weights[k];
                    lowest = value < lowest ? value : lowest;
                    highest = value > highest ? value : highest;
                }
                planes[p][pixel] = Math.max(lowest, Math.min(highest, sum / total));
            }
            unknown[pixel] = false;
        }

        /** Lists the known pixels of the disc with their weights: direction × nearness × likeness of level. */
        private int gather(int x, int y) {
            int pixel = y * width + x;
            float normalX = level[x < width - 1 ? pixel + 1 : pixel] - level[x > 0 ? pixel - 1 : pixel];
            float normalY = level[y < height - 1 ? pixel + width : pixel] - level[y > 0 ? pixel - width : pixel];
            int count = 0;
            for (int dy = Math.max(-radius, -y); dy <= Math.min(radius, height - 1 - y); dy++) {
                for (int dx = Math.max(-radius, -x); dx <= Math.min(radius, width - 1 - x); dx++) {
                    int source = pixel + dy * width + dx;
                    int squared = dx * dx + dy * dy;
                    if (squared <= radius * radius && !unknown[source]) {
                        float direction = Math.abs(dx * normalX + dy * normalY) / (float) Math.sqrt(squared);
                        weights[count] = (direction + LEAST_DIRECTION)
                                / (squared * (1 + Math.abs(level[source] - level[pixel])));
                        stepsX[count] = -dx;
                        stepsY[count] = -dy;
                        sources[count++] = source;
                    }
                }
            }
            return count;
        }
    }
}
