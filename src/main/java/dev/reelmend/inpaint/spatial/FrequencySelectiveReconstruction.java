package dev.reelmend.inpaint.spatial;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Continues texture and edges by modelling the picture around each small block as a sum of a few waves.
 *
 * <p>Frequency-selective reconstruction, after Seiler and Kaup. Blocks with the most known picture around them go
 * first, and what they fill counts for less in the blocks that follow.
 *
 * @param block the side of a block, in pixels
 * @param iterations the most waves added for one plane of one block
 * @param decay how a pixel's weight falls with each pixel of distance from the block's centre
 * @param filledTrust the weight of a filled pixel against a known one
 * @param smoothness how strongly long waves are preferred to short ones
 */
public record FrequencySelectiveReconstruction(
        int block, int iterations, double decay, double filledTrust, int smoothness) implements SpatialMethod {
    private static final int SIZE = Kernels.SPECTRUM;

    @Override
    public int margin() {
        return SIZE / 2 + block;
    }

    @Override
    public void fill(WorkingCrop canvas) {
        canvas.inLumaAndChroma(opponent -> new Run(opponent).fill());
    }

    private final class Run {
        private final WorkingCrop canvas;
        private final int columns;
        private final float[] falloff = new float[SIZE * SIZE];
        /** 1 while a pixel is unknown, and 0 if it was known from the start. */
        private final float[] doubt;

        private final SparseFourierModel model = new SparseFourierModel(iterations, smoothness);
        private final float[] weights = new float[SIZE * SIZE];
        private final float[][] windows;
        private final int[] targets = new int[block * block];
        private final int[] pixels = new int[block * block];
        private final float[] predicted = new float[block * block];

        Run(WorkingCrop canvas) {
            this.canvas = canvas;
            columns = (canvas.width() + block - 1) / block;
            doubt = new float[canvas.area()];
            for (int pixel : canvas.holes()) {
                doubt[pixel] = 1;
            }
            windows = new float[canvas.planes().length][SIZE * SIZE];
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

        /** Shallow blocks first: by the mean depth of their pixels in the hole. */
        private int[] order() {
            FastMarching front = new FastMarching(canvas);
            float[] depths = new float[columns * ((canvas.height() + block - 1) / block)];
            IntStream.Builder blocks = IntStream.builder();
            for (int pixel : front.inwards()) {
                int y = pixel / canvas.width();
                int index = y / block * columns + (pixel - y * canvas.width()) / block;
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
            return Math.min(block, canvas.width() - index % columns * block)
                    * Math.min(block, canvas.height() - index / columns * block);
        }

        private void fillBlock(int blockX, int blockY) {
            int left = blockX - (SIZE - block) / 2;
            int top = blockY - (SIZE - block) / 2;
            Box window = new Box(left, top, SIZE, SIZE);
            Box visible = window.clippedTo(new Box(0, 0, canvas.width(), canvas.height()));
            Arrays.fill(weights, 0);
            for (int y = visible.y(); y < visible.bottom(); y++) {
                int pixel = y * canvas.width() + visible.x();
                int at = window.index(visible.x(), y);
                for (int x = 0; x < visible.width(); x++) {
                    weights[at + x] = falloff[at + x] * (1 - doubt[pixel + x]);
                }
                for (int p = 0; p < windows.length; p++) {
                    System.arraycopy(canvas.planes()[p], pixel, windows[p], at, visible.width());
                }
            }
            Box own = new Box(blockX, blockY, block, block).clippedTo(visible);
            int count = 0;
            for (int y = own.y(); y < own.bottom(); y++) {
                for (int x = own.x(); x < own.right(); x++) {
                    if (canvas.unknown()[y * canvas.width() + x]) {
                        pixels[count] = y * canvas.width() + x;
                        targets[count++] = window.index(x, y);
                    }
                }
            }
            model.weigh(weights);
            for (int p = 0; p < windows.length; p++) {
                model.predict(windows[p], targets, count, predicted);
                for (int t = 0; t < count; t++) {
                    canvas.planes()[p][pixels[t]] = predicted[t];
                    doubt[pixels[t]] = 1 - (float) filledTrust;
                }
            }
        }
    }
}
