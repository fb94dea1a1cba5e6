package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatRows;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.Quantiles;
import java.util.List;

/**
 * The blocks of a frame that are worth the network's time: those in or beside which the frame lies outside the range
 * of its two nearest references, or of its two far ones, by more than grain explains.
 *
 * <p>The thresholds are chosen, as multiples of the noise that pure grain seldom reaches.
 */
public final class ActiveBlocks {
    private static final int CELL = FloatKernels.STEP;

    /** For one pixel, for the mean of a cell's column, and for the mean of a cell. */
    private static final float PIXEL_NOISE = 13;

    private static final float COLUMN_NOISE = 5.8f;
    private static final float CELL_NOISE = 2.8f;

    /** Added to the noise, in grey levels, so that a clean picture has thresholds too. */
    private static final float LEAST_NOISE = 0.55f;

    /** The far references are aligned less well. */
    private static final float FAR_FACTOR = 1.7f;

    private final int columns;
    private final Mask blocks;
    private final float noise;
    private final SceneUnrest unrest;

    /** Takes the references as {@link FeatureExtractor} does. */
    ActiveBlocks(Plane luma, List<AlignedReference> references, PlaneAllocator owner) {
        int width = ReducedPicture.padded(luma.width());
        int height = ReducedPicture.padded(luma.height());
        columns = width / CELL;
        float[] strengths = new float[columns * (height / CELL)];
        float[] magnitudes = new float[strengths.length];
        float[] disagreements = new float[strengths.length];
        int area = BLOCK * width;
        float[] bands = owner.takeFloats(3 * area);
        float[] sums = new float[3 * width];
        for (int top = 0; top < height; top += BLOCK) {
            FloatKernels.BEST.convert(
                    luma.samples(),
                    luma.index(0, top),
                    luma.stride(),
                    1f / AnalysisLuma.LEVEL,
                    0,
                    new FloatRows(bands, 2 * area, width),
                    width,
                    BLOCK);
            for (int pair : new int[] {FeatureExtractor.REFERENCES - 2, 0}) {
                align(references.get(pair), top, new FloatRows(bands, 0, width));
                align(references.get(pair + 1), top, new FloatRows(bands, area, width));
                for (int y = 0; y < BLOCK; y += CELL) {
                    int first = (top + y) / CELL * columns;
                    FloatKernels.BEST.excessByColumn(
                            bands, 2 * area + y * width, y * width, area + y * width, sums, width);
                    sumUp(sums, pair == 0 ? 1 : 1 / FAR_FACTOR, first, strengths, magnitudes);
                    if (pair == 0) {
                        compare(bands, y * width, area, first, disagreements);
                    }
                }
            }
        }
        noise = typical(magnitudes);
        unrest = new SceneUnrest(
                disagreements,
                columns,
                references.get(0).flow(),
                references.get(1).flow());
        blocks = new Mask(new Box(0, 0, width / BLOCK, height / BLOCK));
        for (int cell = 0; cell < strengths.length; cell++) {
            if (strengths[cell] > noise + LEAST_NOISE) {
                // A cell is a corner of its block, and the four blocks that meet there give it context.
                for (int i = 0; i < 4; i++) {
                    blocks.add((cell % columns + 1) / 2 - i % 2, (cell / columns + 1) / 2 - i / 2);
                }
            }
        }
    }

    private static void align(AlignedReference reference, int top, FloatRows band) {
        reference.preload(top);
        for (int x = 0; x < band.stride(); x += BLOCK) {
            reference.luma(x, top, band.values(), band.start() + x, band.stride());
        }
    }

    /** Raises each cell's strength to the noise at which it would just pass, and notes its mean magnitude. */
    private void sumUp(float[] sums, float factor, int first, float[] strengths, float[] magnitudes) {
        int width = columns * CELL;
        for (int cell = 0; cell < columns; cell++) {
            float sum = 0;
            float magnitude = 0;
            int column = 0;
            int pixel = 0;
            for (int x = cell * CELL; x < (cell + 1) * CELL; x++) {
                sum += sums[x];
                magnitude += sums[width + x];
                // The bits of floats that are not negative rank as the floats do, and compare faster.
                column = Math.max(column, Float.floatToRawIntBits(Math.abs(sums[x])));
                pixel = Math.max(pixel, Float.floatToRawIntBits(sums[2 * width + x]));
            }
            float strength = Math.max(
                    Float.intBitsToFloat(pixel) / PIXEL_NOISE,
                    Math.max(
                            Float.intBitsToFloat(column) / (CELL * COLUMN_NOISE),
                            Math.abs(sum) / (CELL * CELL * CELL_NOISE)));
            strengths[first + cell] = Math.max(strengths[first + cell], factor * strength);
            magnitudes[first + cell] = magnitude / (CELL * CELL);
        }
    }

    /** Writes the mean squared difference of two references in a row of cells, from one pixel in each of its rows. */
    private void compare(float[] bands, int start, int apart, int first, float[] disagreements) {
        for (int y = 0; y < CELL; y++) {
            for (int cell = 0, at = start + y * columns * CELL + 3 * y % CELL; cell < columns; cell++, at += CELL) {
                float difference = bands[at] - bands[at + apart];
                disagreements[first + cell] += difference * difference / CELL;
            }
        }
    }

    /** This is measured in the same pass, since it needs the same aligned references. */
    public SceneUnrest unrest() {
        return unrest;
    }

    /** A low quantile over the cells that have any grain, which leaves out black borders. */
    private static float typical(float[] magnitudes) {
        float[] some = new float[magnitudes.length];
        int count = 0;
        for (int i = 0; i < magnitudes.length; i += 1 + magnitudes.length / 1000) {
            some[count] = magnitudes[i];
            count += magnitudes[i] > 0.02f ? 1 : 0;
        }
        return Quantiles.of(some, count, 0.4);
    }

    /** The mean magnitude of the excess in a quiet cell, in grey levels. It is about 0.45 times the grain's σ. */
    float noise() {
        return noise;
    }

    /** Whether the block that holds a pixel is active. */
    public boolean has(int x, int y) {
        return blocks.has(x / BLOCK, y / BLOCK);
    }

    /** The same as a mask with one pixel for each block. */
    Mask blocks() {
        return blocks;
    }
}
