package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Feature}s of one frame. Only the {@link ActiveBlocks} have values, and all others count as zero. Each block's
 * features lie together, one after another and row by row.
 *
 * <p>Blocks are filled from the top as they are asked for, so that the network finds them in the cache. Not thread-safe.
 */
@SuppressWarnings("EnumOrdinal") // The features are stored in their order.
public final class FeaturePlanes {
    /** How many numbers describe the frame as a whole. */
    public static final int CONDITIONS = 3;

    /** The size of one feature of a block, and of all. */
    static final int AREA = BLOCK * BLOCK;

    static final int BLOCK_SIZE = AREA * Feature.values().length;

    private final ActiveBlocks active;
    private final float[] samples;
    private final float[] conditions;
    private final FeatureExtractor extractor;

    /** Where each block begins among the samples, within a border of blocks. A block of zeros at the start stands for all that are not active. */
    private final int[] starts;

    private final Box grid;
    private int filled = -1;

    FeaturePlanes(
            ReducedPicture own,
            List<AlignedReference> references,
            ActiveBlocks active,
            float[] conditions,
            PlaneAllocator owner) {
        this.active = active;
        this.conditions = conditions;
        grid = active.blocks().box().grown(1);
        starts = new int[grid.area()];
        int[] count = {0};
        active.blocks().forEach((x, y) -> starts[grid.index(x, y)] = ++count[0] * BLOCK_SIZE);
        samples = owner.takeAtLeast((count[0] + 1) * BLOCK_SIZE);
        Arrays.fill(samples, 0, BLOCK_SIZE, 0);
        extractor = new FeatureExtractor(own, references, this);
    }

    /** Makes sure that the rows down to this one have their values. */
    void fillThrough(int y) {
        if (y > filled) {
            filled = y | (BLOCK - 1);
            extractor.fillThrough(y / BLOCK);
        }
    }

    public ActiveBlocks active() {
        return active;
    }

    float[] samples() {
        return samples;
    }

    /** The index of a pixel's first feature. The pixel may lie up to a block outside the frame. */
    int place(int x, int y) {
        return starts[grid.index(x >> 4, y >> 4)] + (y & (BLOCK - 1)) * BLOCK + (x & (BLOCK - 1));
    }

    /** How far a feature lies from a pixel's first. */
    static int offset(Feature feature) {
        return feature.ordinal() * AREA;
    }

    /** A feature at a pixel of the frame; zero outside the active blocks. */
    public float get(Feature feature, int x, int y) {
        fillThrough(y);
        return samples[place(x, y) + offset(feature)];
    }

    /** The logarithm of the noise; the grain's coarseness; and 1 if the nearest references are on one side. */
    public float[] conditions() {
        return conditions.clone();
    }
}
