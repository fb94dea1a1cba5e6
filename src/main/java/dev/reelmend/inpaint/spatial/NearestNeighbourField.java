package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** For every patch that overlaps a hole, the best sound patch found so far. Patches go by their centre pixel. */
final class NearestNeighbourField {
    /** How much more a known pixel counts in a comparison than a filled one. */
    private static final float KNOWN_WEIGHT = 3;

    private final WorkingCrop canvas;
    private final int width;
    private final int radius;
    private final boolean[] sound;
    private final int[] sources;
    private final int[] targets;
    /** By pixel; 0 where it is no target, since no patch is centred on a corner. */
    private final int[] match;

    private final float[] cost;
    private final boolean inherited;
    private final SplittableRandom random = new SplittableRandom(1);

    NearestNeighbourField(WorkingCrop canvas, int radius, @Nullable NearestNeighbourField coarser) {
        this.canvas = canvas;
        this.radius = radius;
        width = canvas.width();
        boolean[] unusable = new boolean[canvas.area()];
        for (int pixel = 0; pixel < unusable.length; pixel++) {
            unusable[pixel] = canvas.unknown()[pixel] || !canvas.present()[pixel];
        }
        sound = touching(unusable);
        Box whole = new Box(0, 0, width, canvas.height()).grown(-radius);
        for (int pixel = 0; pixel < sound.length; pixel++) {
            sound[pixel] = !sound[pixel] && whole.contains(pixel % width, pixel / width);
        }
        sources = WorkingCrop.indices(sound);
        targets = WorkingCrop.indices(touching(canvas.unknown()));
        match = new int[canvas.area()];
        cost = new float[targets.length];
        inherited = coarser != null;
        for (int t = 0; t < targets.length && hasSources(); t++) {
            int handed = coarser == null ? -1 : coarser.handDown(targets[t] % width, targets[t] / width, width);
            match[targets[t]] = isSource(handed) ? handed : sources[random.nextInt(sources.length)];
            cost[t] = isSource(handed) ? 0 : Float.MAX_VALUE;
        }
    }

    /** The pixels whose patch holds a flagged one. */
    private boolean[] touching(boolean[] flags) {
        boolean[] across = new boolean[flags.length];
        boolean[] result = new boolean[flags.length];
        for (int pixel = 0; pixel < flags.length; pixel++) {
            if (flags[pixel]) {
                int x = pixel % width;
                Arrays.fill(across, pixel - Math.min(x, radius), pixel + Math.min(width - 1 - x, radius) + 1, true);
            }
        }
        for (int offset = -radius * width; offset <= radius * width; offset += width) {
            for (int pixel = Math.max(0, -offset); pixel < Math.min(flags.length, flags.length - offset); pixel++) {
                result[pixel] |= across[pixel + offset];
            }
        }
        return result;
    }

    private int handDown(int x, int y, int finerWidth) {
        int source = match[y / 2 * width + x / 2];
        return source == 0 ? -1 : (source / width * 2 + y % 2) * finerWidth + source % width * 2 + x % 2;
    }

    private boolean isSource(int pixel) {
        return pixel >= 0 && pixel < sound.length && sound[pixel];
    }

    boolean hasSources() {
        return sources.length > 0;
    }

    boolean isInherited() {
        return inherited;
    }

    /** One sweep, forwards (1) or backwards (-1): each patch tries its neighbours' matches, then random ones nearby. */
    void improve(int direction) {
        for (int t = direction > 0 ? 0 : targets.length - 1; t >= 0 && t < targets.length; t += direction) {
            int target = targets[t];
            cost[t] = distance(target, match[target], Float.MAX_VALUE);
            for (int step : new int[] {direction, direction * width}) {
                if (target - step >= 0 && target - step < match.length && match[target - step] > 0) {
                    attempt(t, match[target - step] + step);
                }
            }
            // The likeliest sources are close to the hole, so half the tries start from there.
            for (int reach = 8 * radius; reach >= 1; reach /= 2) {
                attempt(t, near(match[target], reach));
                attempt(t, reach > radius ? near(target, reach) : -1);
            }
            attempt(t, sources[random.nextInt(sources.length)]);
        }
    }

    private int near(int pixel, int reach) {
        return pixel + random.nextInt(-reach, reach + 1) * width + random.nextInt(-reach, reach + 1);
    }

    private void attempt(int t, int source) {
        if (isSource(source) && source != match[targets[t]]) {
            float distance = distance(targets[t], source, cost[t]);
            if (distance < cost[t]) {
                cost[t] = distance;
                match[targets[t]] = source;
            }
        }
    }

    /** The weighted sum of squared differences; gives up once past the limit. */
    private float distance(int target, int source, float limit) {
        int x = target % width;
        int y = target / width;
        int left = Math.min(x, radius);
        int length = left + Math.min(width - 1 - x, radius) + 1;
        float sum = 0;
        for (int dy = -Math.min(y, radius); dy <= Math.min(canvas.height() - 1 - y, radius) && sum < limit; dy++) {
            int here = target + dy * width - left;
            int there = source + dy * width - left;
            for (int i = 0; i < length; i++) {
                float squares = 0;
                for (float[] plane : canvas.planes()) {
                    float difference = plane[here + i] - plane[there + i];
                    squares += difference * difference;
                }
                sum += canvas.unknown()[here + i] ? squares : canvas.present()[here + i] ? KNOWN_WEIGHT * squares : 0;
            }
        }
        return sum;
    }

    /** Sets each hole pixel to the mean of what the patches over it say, the better matches counting for more. */
    void vote() {
        float typical = Quantiles.median(cost, cost.length) + Float.MIN_NORMAL;
        float[] trust = new float[canvas.area()];
        for (int t = 0; t < targets.length; t++) {
            float ratio = Math.min(1000, cost[t] / typical);
            trust[targets[t]] = 1 / ((0.1f + ratio) * (0.1f + ratio));
        }
        float[][] planes = canvas.planes();
        double[] sums = new double[planes.length];
        for (int pixel : canvas.holes()) {
            int x = pixel % width;
            int y = pixel / width;
            double total = 0;
            Arrays.fill(sums, 0);
            for (int dy = -Math.min(y, radius); dy <= Math.min(canvas.height() - 1 - y, radius); dy++) {
                for (int dx = -Math.min(x, radius); dx <= Math.min(width - 1 - x, radius); dx++) {
                    int offset = dy * width + dx;
                    double weight = trust[pixel + offset];
                    total += weight;
                    for (int p = 0; p < planes.length; p++) {
                        sums[p] += weight * planes[p][match[pixel + offset] - offset];
                    }
                }
            }
            for (int p = 0; p < planes.length; p++) {
                planes[p][pixel] = (float) (sums[p] / total);
            }
        }
    }
}
