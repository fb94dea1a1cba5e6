package dev.reelmend.segment;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Feature}s of one frame, in one array. Only the {@link ActiveBlocks} have values. Zeros lie around them, as
 * far as the network reads, and the rest of the array may hold anything.
 */
@SuppressWarnings("EnumOrdinal") // The planes are stored in the order of the features.
public final class FeaturePlanes {
    /** How many numbers describe the frame as a whole. */
    public static final int CONDITIONS = 3;

    static final int MARGIN = 8;

    private final ActiveBlocks active;
    private final int stride;
    private final int planeSize;
    private final float[] samples;
    private final float[] conditions;

    FeaturePlanes(ActiveBlocks active, float[] conditions, PlaneAllocator owner) {
        this.active = active;
        this.conditions = conditions;
        Box all = active.bounds().grown(MARGIN);
        stride = all.width();
        planeSize = all.area();
        samples = owner.takeFloats(Math.multiplyExact(planeSize, Feature.values().length));
        List<Box> border = active.border();
        for (Feature feature : Feature.READ_AROUND) {
            border.forEach(run -> clear(feature, run.clippedTo(all)));
        }
    }

    void clear(Feature feature, Box box) {
        for (int y = box.y(); y < box.bottom(); y++) {
            Arrays.fill(samples, index(feature, box.x(), y), index(feature, box.right(), y), 0);
        }
    }

    public ActiveBlocks active() {
        return active;
    }

    float[] samples() {
        return samples;
    }

    int index(Feature feature, int x, int y) {
        return feature.ordinal() * planeSize + place(x, y);
    }

    /** The index of a pixel in the first plane. */
    int place(int x, int y) {
        return (y + MARGIN) * stride + x + MARGIN;
    }

    /** A feature at a pixel of the frame; zero outside the active blocks. */
    public float get(Feature feature, int x, int y) {
        return active.has(x, y) ? samples[index(feature, x, y)] : 0;
    }

    /** The logarithm of the noise; the grain's coarseness; and 1 if the nearest references are on one side. */
    public float[] conditions() {
        return conditions.clone();
    }
}
