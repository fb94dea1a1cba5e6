package dev.reelmend.segment;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatRows;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.PlaneAllocator;
import java.util.List;

/**
 * The {@link Feature}s of one frame, in one array. Only the {@link ActiveBlocks} have values. Zeros lie around them, as
 * far as the network reads, and the rest of the array may hold anything.
 *
 * <p>Rows are filled from the top as they are asked for, so that the network finds them in the cache. Not thread-safe.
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
    private final float[] zeros;
    private final FeatureExtractor extractor;
    private int filled = -1;

    FeaturePlanes(
            ReducedPicture own,
            List<AlignedReference> references,
            ActiveBlocks active,
            float[] conditions,
            PlaneAllocator owner) {
        this.active = active;
        this.conditions = conditions;
        Box all = active.bounds().grown(MARGIN);
        stride = all.width();
        planeSize = all.area();
        zeros = new float[stride];
        samples = owner.takeFloats(Math.multiplyExact(planeSize, Feature.values().length));
        for (Box run : active.runs()) {
            for (Feature feature : Feature.values()) {
                clearAround(feature, run, feature.reach());
            }
        }
        extractor = new FeatureExtractor(own, references, this);
    }

    /** Makes sure that the rows down to this one have their values. */
    void fillThrough(int y) {
        if (y > filled) {
            filled = y | (Kernels.BLOCK - 1);
            extractor.fillThrough(y);
        }
    }

    /** Where this reaches into other active blocks, their values are written later. */
    private void clearAround(Feature feature, Box run, int reach) {
        if (reach == 0) {
            return;
        }
        Box outer = run.grown(reach);
        clear(feature, new Box(outer.x(), outer.y(), outer.width(), reach));
        clear(feature, new Box(outer.x(), run.bottom(), outer.width(), reach));
        for (int y = 0, at = index(feature, outer.x(), run.y()); y < run.height(); y++, at += stride) {
            System.arraycopy(zeros, 0, samples, at, reach);
            System.arraycopy(zeros, 0, samples, at + reach + run.width(), reach);
        }
    }

    void clear(Feature feature, Box box) {
        for (int y = box.y(); y < box.bottom(); y++) {
            System.arraycopy(zeros, 0, samples, index(feature, box.x(), y), box.width());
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

    FloatRows rowsFrom(Feature feature, int x, int y) {
        return new FloatRows(samples, index(feature, x, y), stride);
    }

    /** The index of a pixel in the first plane. */
    int place(int x, int y) {
        return (y + MARGIN) * stride + x + MARGIN;
    }

    /** A feature at a pixel of the frame; zero outside the active blocks. */
    public float get(Feature feature, int x, int y) {
        fillThrough(y);
        return active.has(x, y) ? samples[index(feature, x, y)] : 0;
    }

    /** The logarithm of the noise; the grain's coarseness; and 1 if the nearest references are on one side. */
    public float[] conditions() {
        return conditions.clone();
    }
}
