package dev.reelmend.segment;

import static dev.reelmend.segment.DamageMap.CELL;
import static dev.reelmend.segment.NetworkLayer.Activation.LINEAR;
import static dev.reelmend.segment.NetworkLayer.Activation.RECTIFIED;

import dev.reelmend.picture.FloatKernels;
import java.util.Arrays;

/**
 * The last layers of the {@link DamageNetwork}, which run on suspect cells only: first on each cell, then on its four
 * squares, then on their pixels.
 *
 * <p>They do not give a pixel's error itself, but the weights with which to add up several estimates of it, as a
 * kernel-predicting network does (Bako et al. 2017). So the result is as exact for strong damage as for faint.
 */
final class CellDecoder {
    /** Cells are taken this many at a time, which keeps their values in the cache. */
    private static final int BATCH = 3 * FloatKernels.POSITION_GROUP;

    /** Where the answers of a pixel lie: two log-odds, the estimates' weights, a constant, and three for chroma. */
    private static final int DAMAGED = 0;

    private static final int HIDDEN = 1;
    private static final int WEIGHTS = 2;
    private static final int CONSTANT = 12;
    private static final int CHROMA_WEIGHTS = 13;

    private final WeightsFile weights;
    private final CellWindows windows;
    private final ActivationMap fine;
    private final ActivationMap coarse;

    private final int[] chromaTaps;
    private final int[] pixelTaps;
    private final int[] estimates;
    private final int[] columns = new int[BATCH];
    private final int[] rows = new int[BATCH];
    private final int[] squarePlaces = new int[4 * BATCH];
    private final int[] pixelPlaces = new int[16 * BATCH];
    private final float[] one;
    private final float[] other;
    private final float[] kinds;

    CellDecoder(DamageNetwork network, FeaturePlanes planes, ActivationMap fine, ActivationMap coarse) {
        weights = network.weights;
        windows = new CellWindows(planes, BATCH, network.neededInWindows);
        this.fine = fine;
        this.coarse = coarse;

        chromaTaps = network.chromaTaps;
        pixelTaps = network.pixelTaps;
        estimates = network.estimates;
        one = new float[pixelPlaces.length * weights.layer("pixel").outputs()];
        other = new float[one.length];
        Arrays.setAll(pixelPlaces, pixel -> CellWindows.place(pixel / (CELL * CELL), pixel % (CELL * CELL)));
        Arrays.setAll(squarePlaces, square -> pixelPlaces[4 * square]);
        kinds = new float[BATCH * weights.layer("kinds").outputs()];
    }

    void decode(DamageMap map) {
        for (int first = 0; first < map.cells(); first += BATCH) {
            locate(map, first);
            run();
            int answers = weights.layer("answers").outputs();
            for (int i = 0; i < Math.min(BATCH, map.cells() - first); i++) {
                map.setKinds(first + i, kinds, i * kinds.length / BATCH);
                for (int square = 4 * i; square < 4 * i + 4; square++) {
                    store(map, 4 * first + square, square, answers);
                }
            }
        }
    }

    private void locate(DamageMap map, int first) {
        for (int i = 0; i < BATCH; i++) {
            int cell = Math.min(map.cells() - 1, first + i);
            int column = map.column(cell);
            int row = map.row(cell);
            columns[i] = column;
            rows[i] = row;
            windows.load(i, column, row);
        }
    }

    /** Leaves the answers in {@link #other}. */
    private void run() {
        weights.layer("cell_coarse").begin(one, 0, BATCH);
        coarse.addProducts(
                weights.layer("cell_coarse"), columns, rows, fine.places().level(), one);
        fine.addProducts(
                weights.layer("cell_fine"), columns, rows, fine.places().level(), one);
        RECTIFIED.apply(one, 0, BATCH * weights.layer("cell_fine").outputs());
        weights.layer("cell_mix").apply(one, BATCH, RECTIFIED, other);
        weights.layer("kinds").apply(other, BATCH, LINEAR, kinds);
        weights.layer("quarters").apply(other, BATCH, LINEAR, one);
        weights.layer("chroma").addTo(one, 0, windows.values(), squarePlaces, squarePlaces.length, chromaTaps);
        int size = weights.layer("pixel").outputs();
        for (int pixel = 0; pixel < pixelPlaces.length; pixel++) {
            System.arraycopy(one, pixel / 4 * size, other, pixel * size, size);
        }
        weights.layer("pixel").addTo(other, 0, windows.values(), pixelPlaces, pixelPlaces.length, pixelTaps);
        RECTIFIED.apply(other, 0, pixelPlaces.length * size);
        weights.layer("pixel_mix").apply(other, pixelPlaces.length, RECTIFIED, one);
        weights.layer("answers").apply(one, pixelPlaces.length, LINEAR, other);
    }

    /** Takes a square's number in the map and in the batch. */
    private void store(DamageMap map, int inMap, int square, int answers) {
        float[] features = windows.values();
        float median = 0;
        float ridge = 0;
        float excess = 0;
        boolean any = false;
        for (int k = 0; k < 4; k++) {
            int at = (4 * square + k) * answers;
            float error = 0;
            if (other[at + DAMAGED] > DamageMap.IGNORED) {
                any = true;
                for (int i = 0, place = pixelPlaces[4 * square + k]; i < estimates.length; i++) {
                    error += other[at + WEIGHTS + i] * FloatKernels.expand(features[place + estimates[i]]);
                }
                error = error / 2 + 8 * other[at + CONSTANT];
            }
            map.setPixel(4 * inMap + k, other[at + DAMAGED], other[at + HIDDEN], error);
            median += other[at + CHROMA_WEIGHTS];
            ridge += other[at + CHROMA_WEIGHTS + 1];
            excess += other[at + CHROMA_WEIGHTS + 2];
        }
        int origin = squarePlaces[square];
        for (int which = 0; which < 2 && any; which++) {
            float sum = median * FloatKernels.expand(features[origin + CellWindows.offset(Feature.CHROMA, which, 1)])
                    + ridge
                            * FloatKernels.expand(
                                    features[origin + CellWindows.offset(Feature.CHROMA_DETAIL, which, 0)])
                    + excess
                            * FloatKernels.expand(
                                    features[origin + CellWindows.offset(Feature.CHROMA_DETAIL, which, 1)]);
            map.setChroma(inMap, which, sum / 8);
        }
    }
}
