package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Continues texture and edges by modelling the surroundings of each small block as a sparse sum of Fourier basis
 * functions. This is the method {@code spectral}.
 *
 * <p>It follows the frequency-selective reconstruction of Seiler and Kaup. Blocks are filled in order of their mean
 * depth in the hole, so those with the most known pixels around them go first. Filled pixels count for less in later
 * blocks. RGB pictures are modelled as luminance and chroma.
 *
 * @param block the side of a block, in pixels
 * @param iterations the most basis functions added for one plane of one block
 * @param decay the factor by which a pixel's weight falls with each pixel of distance from the block's centre
 * @param filledWeight the weight of a filled pixel relative to a known one
 * @param smoothness how strongly low frequencies are preferred to high ones
 */
public record FrequencySelectiveReconstruction(
        int block, int iterations, double decay, double filledWeight, int smoothness) implements SpatialMethod {
    private static final int SIZE = Kernels.SPECTRUM;

    @Override
    public int margin() {
        return SIZE / 2 + block;
    }

    @Override
    public void fill(WorkingCrop crop) {
        crop.inLumaAndChroma(opponent -> new Run(opponent).fill());
    }

    private final class Run {
        private final WorkingCrop crop;
        private final int columns;
        private final float[] falloff = new float[SIZE * SIZE];
        /** One minus each pixel's reliability: 1 while it is unknown, and 0 if it was known from the start. */
        private final float[] uncertainty;

        private final SparseFourierModel model = new SparseFourierModel(iterations, smoothness);
        private final float[] weights = new float[SIZE * SIZE];
        private final float[][] windows;
        private final int[] targets = new int[block * block];
        private final int[] pixels = new int[block * block];
        private final float[] predicted = new float[block * block];

        Run(WorkingCrop crop) {
            this.crop = crop;
            columns = (crop.width() + block - 1) / block;
            uncertainty = new float[crop.area()];
            for (int pixel = 0; pixel < uncertainty.length; pixel++) {
                uncertainty[pixel] = crop.unknown()[pixel] || !crop.present()[pixel] ? 1 : 0;
            }
            windows = new float[crop.planes().length][SIZE * SIZE];
            double centre = ((SIZE - block) >> 1) + (block - 1) / 2.0;
            double rate = StrictMath.log(decay);
            for (int i = 0; i < falloff.length; i++) {
                int row = i / SIZE;
                falloff[i] = (float) StrictMath.exp(
                        rate * Math.sqrt(Math.pow(i % SIZE - centre, 2) + Math.pow(row - centre, 2)));
            }
        }

        void fill() {
            for (int index : order()) {
                fillBlock(index % columns * block, index / columns * block);
            }
        }

        /** Returns the blocks that have unknown pixels, sorted by the mean depth of their pixels in the hole. */
        private int[] order() {
            FastMarching front = new FastMarching(crop);
            float[] depths = new float[columns * ((crop.height() + block - 1) / block)];
            IntStream.Builder blocks = IntStream.builder();
            for (int pixel : front.inwards()) {
                int y = pixel / crop.width();
                int index = y / block * columns + (pixel - y * crop.width()) / block;
                if (depths[index] == 0) {
                    blocks.add(index);
                }
                depths[index] += front.distance()[pixel] + Float.MIN_NORMAL;
            }
            return blocks.build()
                    .boxed()
                    .sorted(Comparator.comparingDouble(index -> depths[index] / area(index)))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }

        private int area(int index) {
            return Math.min(block, crop.width() - index % columns * block)
                    * Math.min(block, crop.height() - index / columns * block);
        }

        private void fillBlock(int blockX, int blockY) {
            int left = blockX - (SIZE - block) / 2;
            int top = blockY - (SIZE - block) / 2;
            Box window = new Box(left, top, SIZE, SIZE);
            Box visible = window.clippedTo(new Box(0, 0, crop.width(), crop.height()));
            Arrays.fill(weights, 0);
            for (int y = visible.y(); y < visible.bottom(); y++) {
                int pixel = y * crop.width() + visible.x();
                int at = window.index(visible.x(), y);
                for (int x = 0; x < visible.width(); x++) {
                    weights[at + x] = falloff[at + x] * (1 - uncertainty[pixel + x]);
                }
                for (int p = 0; p < windows.length; p++) {
                    System.arraycopy(crop.planes()[p], pixel, windows[p], at, visible.width());
                }
            }
            Box own = new Box(blockX, blockY, block, block).clippedTo(visible);
            int count = 0;
            for (int y = own.y(); y < own.bottom(); y++) {
                for (int x = own.x(); x < own.right(); x++) {
                    if (crop.unknown()[y * crop.width() + x]) {
                        pixels[count] = y * crop.width() + x;
                        targets[count++] = window.index(x, y);
                    }
                }
            }
            model.weigh(weights);
            for (int p = 0; p < windows.length; p++) {
                model.predict(windows[p], targets, count, predicted);
                for (int t = 0; t < count; t++) {
                    crop.planes()[p][pixels[t]] = predicted[t];
                    uncertainty[pixels[t]] = 1 - (float) filledWeight;
                }
            }
        }
    }
}
