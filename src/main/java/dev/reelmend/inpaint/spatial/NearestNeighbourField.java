package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Quantiles;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The nearest-neighbour field of PatchMatch: for every patch that overlaps a hole (a target), the most similar fully
 * known patch (a source) found so far. A patch is identified by the index of its centre pixel.
 */
final class NearestNeighbourField {
    /** How much more a known pixel counts in a comparison than a filled one. */
    private static final float KNOWN_WEIGHT = 3;

    private final WorkingCrop crop;
    private final int width;
    private final int radius;
    private final boolean[] validSource;
    private final int[] sources;
    private final int[] targets;
    /** The source of each target, by pixel. It is 0 for other pixels, since no source is centred on a corner. */
    private final int[] match;

    private final float[] cost;
    private final boolean inherited;
    private final SplittableRandom random = new SplittableRandom(1);

    NearestNeighbourField(WorkingCrop crop, int radius, @Nullable NearestNeighbourField coarser) {
        this.crop = crop;
        this.radius = radius;
        width = crop.width();
        boolean[] unusable = new boolean[crop.area()];
        for (int pixel = 0; pixel < unusable.length; pixel++) {
            unusable[pixel] = crop.unknown()[pixel] || !crop.present()[pixel];
        }
        validSource = dilate(unusable);
        Box whole = new Box(0, 0, width, crop.height()).grown(-radius);
        for (int pixel = 0; pixel < validSource.length; pixel++) {
            validSource[pixel] = !validSource[pixel] && whole.contains(pixel % width, pixel / width);
        }
        sources = WorkingCrop.indices(validSource);
        targets = WorkingCrop.indices(dilate(crop.unknown()));
        match = new int[crop.area()];
        cost = new float[targets.length];
        inherited = coarser != null;
        for (int t = 0; t < targets.length && hasSources(); t++) {
            int upsampled =
                    coarser == null ? -1 : coarser.upsampledMatch(targets[t] % width, targets[t] / width, width);
            match[targets[t]] = isSource(upsampled) ? upsampled : sources[random.nextInt(sources.length)];
            cost[t] = isSource(upsampled) ? 0 : Float.MAX_VALUE;
        }
    }

    /** Marks the pixels whose patch contains a flagged pixel. */
    private boolean[] dilate(boolean[] flags) {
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

    private int upsampledMatch(int x, int y, int finerWidth) {
        int source = match[y / 2 * width + x / 2];
        return source == 0 ? -1 : (source / width * 2 + y % 2) * finerWidth + source % width * 2 + x % 2;
    }

    private boolean isSource(int pixel) {
        return pixel >= 0 && pixel < validSource.length && validSource[pixel];
    }

    boolean hasSources() {
        return sources.length > 0;
    }

    boolean isInherited() {
        return inherited;
    }

    /**
     * Runs one PatchMatch iteration, forwards (1) or backwards (-1). Each target tries its neighbours' matches
     * (propagation), and then random patches nearby (random search).
     */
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
            for (int searchRadius = 8 * radius; searchRadius >= 1; searchRadius /= 2) {
                attempt(t, near(match[target], searchRadius));
                attempt(t, searchRadius > radius ? near(target, searchRadius) : -1);
            }
            attempt(t, sources[random.nextInt(sources.length)]);
        }
    }

    private int near(int pixel, int searchRadius) {
        return pixel
                + random.nextInt(-searchRadius, searchRadius + 1) * width
                + random.nextInt(-searchRadius, searchRadius + 1);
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

    /** Returns the weighted sum of squared differences between two patches. It stops early once past the limit. */
    private float distance(int target, int source, float limit) {
        int x = target % width;
        int y = target / width;
        int left = Math.min(x, radius);
        int length = left + Math.min(width - 1 - x, radius) + 1;
        float sum = 0;
        for (int dy = -Math.min(y, radius); dy <= Math.min(crop.height() - 1 - y, radius) && sum < limit; dy++) {
            int here = target + dy * width - left;
            int there = source + dy * width - left;
            for (int i = 0; i < length; i++) {
                float squares = 0;
                for (float[] plane : crop.planes()) {
                    float difference = plane[here + i] - plane[there + i];
                    squares += difference * difference;
                }
                sum += crop.unknown()[here + i] ? squares : crop.present()[here + i] ? KNOWN_WEIGHT * squares : 0;
            }
        }
        return sum;
    }

    /** Sets each hole pixel to the weighted mean of the matched patches that cover it. Better matches weigh more. */
    void vote() {
        float typical = Quantiles.median(cost, cost.length) + Float.MIN_NORMAL;
        float[] voteWeights = new float[crop.area()];
        for (int t = 0; t < targets.length; t++) {
            float ratio = Math.min(1000, cost[t] / typical);
            voteWeights[targets[t]] = 1 / ((0.1f + ratio) * (0.1f + ratio));
        }
        float[][] planes = crop.planes();
        double[] sums = new double[planes.length];
        for (int pixel : crop.holes()) {
            int x = pixel % width;
            int y = pixel / width;
            double total = 0;
            Arrays.fill(sums, 0);
            for (int dy = -Math.min(y, radius); dy <= Math.min(crop.height() - 1 - y, radius); dy++) {
                for (int dx = -Math.min(x, radius); dx <= Math.min(width - 1 - x, radius); dx++) {
                    int offset = dy * width + dx;
                    double weight = voteWeights[pixel + offset];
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
