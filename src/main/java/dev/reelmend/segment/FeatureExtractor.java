package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;
import static dev.reelmend.segment.FeaturePlanes.AREA;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatRows;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;

/** Computes the {@link Feature}s of one frame, one active block at a time. */
final class FeatureExtractor {
    static final int REFERENCES = 6;

    private static final FloatKernels KERNELS = FloatKernels.BEST;
    private static final float GREY_LEVELS = 1f / AnalysisLuma.LEVEL;

    /** The samples of a ridge's median are this far apart, so that lines up to four pixels wide stand out whole. */
    private static final int RIDGE_STEP = 2;

    private static final int WIDE_RIDGE_STEP = 8;
    private static final int CHROMA_RIDGE_STEP = 4;
    private static final int HALF = BLOCK / 2;

    /** The bands after those of the references: the block's own samples, and results on their way to the planes. */
    private static final int OWN = REFERENCES;

    private static final int SPARE = OWN + 1;

    private final ReducedPicture own;
    private final List<AlignedReference> references;
    private final FeaturePlanes planes;
    private final float[] samples;

    /** The current block's samples for each reference, and the other bands. For chroma, each holds both planes. */
    private final float[] bands = new float[(SPARE + 1) * AREA];

    /** A block with what lies around it. */
    private final float[] surroundings = new float[3 * 2 * AREA];

    /** How many rows of blocks have their features but for the means, and how many have those too. */
    private int begun;

    private int finished;

    /** The current block's corner, where its features begin, and the size of a band. */
    private int x;

    private int y;
    private int start;
    private int size;

    /** Takes the nearest two references, the next two, and the two far ones. */
    FeatureExtractor(ReducedPicture own, List<AlignedReference> references, FeaturePlanes planes) {
        this.own = own;
        this.references = references;
        this.planes = planes;
        samples = planes.samples();
    }

    /** Fills the planes down to a row of blocks, going on from the last call. */
    void fillThrough(int row) {
        // The means read the next row of blocks.
        while (begun <= row + 1) {
            forEachBlock(begun++, this::lumaAndChroma);
        }
        while (finished <= row) {
            forEachBlock(finished, this::meansDown);
            forEachBlock(finished++, this::meanAcross);
        }
    }

    private void forEachBlock(int row, Runnable work) {
        Mask blocks = planes.active().blocks();
        blocks.forEachWithin(new Box(0, row, blocks.box().width(), 1), (column, same) -> {
            x = column * BLOCK;
            y = row * BLOCK;
            start = planes.place(x, y);
            work.run();
        });
    }

    private void lumaAndChroma() {
        size = AREA;
        ridges();
        for (int k = 0; k < REFERENCES; k++) {
            references.get(k).luma(x, y, bands, k * size, BLOCK);
            subtractFromOwn(k);
        }
        differences();
        unaligned();
        if (own.chroma().isEmpty()) {
            Arrays.fill(samples, at(Feature.CHROMA), at(Feature.CHROMA_DETAIL) + AREA, 0);
        } else {
            size = 2 * HALF * HALF;
            chroma();
        }
    }

    private void ridges() {
        int above = 2 * RIDGE_STEP;
        int beside = 2 * WIDE_RIDGE_STEP;
        FloatRows all = new FloatRows(surroundings, 0, BLOCK + 2 * beside);
        convert(own.luma(), x - beside, y - above, 0, all, all.stride(), BLOCK + 2 * above);
        convert(own.luma(), x, y, 0, band(OWN, BLOCK), BLOCK, BLOCK);
        KERNELS.combine(bands, OWN * size, 1 / 16f, bands, OWN * size, 0, -8, samples, at(Feature.BRIGHTNESS), size);
        FloatRows luma = all.moved(above * all.stride() + beside);
        ridge(luma, RIDGE_STEP, Feature.RIDGE_ACROSS);
        ridge(luma, RIDGE_STEP * luma.stride(), Feature.RIDGE_DOWN);
        ridge(luma, WIDE_RIDGE_STEP, Feature.WIDE_RIDGE);
    }

    private void ridge(FloatRows luma, int step, Feature feature) {
        KERNELS.ridge(luma, step, band(SPARE, BLOCK), BLOCK, BLOCK);
        store(SPARE, feature);
    }

    private void unaligned() {
        for (AlignedReference reference : references.subList(2, REFERENCES)) {
            convert(reference.picture().luma(), x, y, 0, band(SPARE, BLOCK), BLOCK, BLOCK);
            combine(OWN, 1, SPARE, -reference.gain() / 4, -reference.offset() * GREY_LEVELS / 4, OWN);
        }
        store(OWN, Feature.UNALIGNED);
    }

    private void differences() {
        for (int k = 0; k < REFERENCES; k += 2) {
            sort(k, k + 1);
        }
        store(0, Feature.NEAR_LOW);
        store(1, Feature.NEAR_HIGH);
        minmod(0, 1);
        store(SPARE, Feature.NEAR_EXCESS);
        minmod(4, 5);
        store(SPARE, Feature.FAR_EXCESS);
        combine(5, 1, 4, -1, 0, SPARE);
        store(SPARE, Feature.FAR_SPREAD);
        // A sorting network: the lows and the highs side by side, and then the four values that may be in the middle.
        for (int first : new int[] {0, 2, 0}) {
            KERNELS.sort(bands, first * size, (first + 2) * size, 2 * size);
        }
        sort(1, 2);
        sort(3, 4);
        combine(2, 0.5f, 3, 0.5f, 0, SPARE);
        store(SPARE, Feature.MEDIAN);
    }

    private void chroma() {
        float neutral = -ReducedPicture.NEUTRAL * GREY_LEVELS;
        FloatRows all = new FloatRows(surroundings, 0, 3 * HALF);
        FloatRows smoothed = all.moved(2 * AREA);
        for (int which = 0; which < 2; which++) {
            Plane plane = own.chroma().get(which);
            int part = which * HALF * HALF;
            convert(plane, x / 2, y / 2, neutral, band(OWN, HALF).moved(part), HALF, HALF);
            convert(plane, x / 2 - HALF, y / 2 - 2, neutral, all, all.stride(), HALF + 4);
            KERNELS.meanDown(all.moved(2 * all.stride()), 2, smoothed, all.stride(), HALF);
            KERNELS.ridge(
                    smoothed.moved(HALF), CHROMA_RIDGE_STEP, band(SPARE, HALF).moved(part), HALF, HALF);
            for (int k = 0; k < 4; k++) {
                references.get(k < 2 ? k : k + 2).chroma(which, x, y, bands, k * size + part);
            }
        }
        storeChroma(Feature.CHROMA_DETAIL, 0);
        combine(OWN, 1 / 8f, OWN, 0, 0, SPARE);
        interleave(Feature.CHROMA, 0);
        for (int k = 0; k < 4; k++) {
            subtractFromOwn(k);
        }
        sort(0, 1);
        sort(2, 3);
        minmod(0, 1);
        storeChroma(Feature.CHROMA_DETAIL, 1);
        KERNELS.sort(bands, 0, 2 * size, 2 * size);
        combine(1, 0.5f, 2, 0.5f, 0, SPARE);
        storeChroma(Feature.CHROMA, 1);
    }

    private void meansDown() {
        meanDown(Feature.RIDGE_ACROSS, 4, Feature.SHORT_LINE);
        meanDown(Feature.MEDIAN, 5, Feature.MEDIAN_LINE);
    }

    private void meanDown(Feature from, int radius, Feature to) {
        int offset = FeaturePlanes.offset(from);
        int rows = radius * BLOCK;
        System.arraycopy(samples, planes.place(x, y - radius) + offset, surroundings, 0, rows);
        System.arraycopy(samples, start + offset, surroundings, rows, AREA);
        System.arraycopy(samples, planes.place(x, y + BLOCK) + offset, surroundings, rows + AREA, rows);
        KERNELS.meanDown(
                new FloatRows(surroundings, rows, BLOCK), radius, new FloatRows(samples, at(to), BLOCK), BLOCK, BLOCK);
    }

    /** A running sum over seven columns. */
    private void meanAcross() {
        int offset = FeaturePlanes.offset(Feature.MEDIAN_LINE);
        int left = planes.place(x - 3, y) + offset;
        int right = planes.place(x + BLOCK, y) + offset;
        float[] line = surroundings;
        for (int row = 0; row < AREA; row += BLOCK) {
            for (int k = 0; k < 3; k++) {
                line[k] = samples[left + row + k];
                line[3 + BLOCK + k] = samples[right + row + k];
            }
            System.arraycopy(samples, start + offset + row, line, 3, BLOCK);
            float sum = line[0] + line[1] + line[2] + line[3] + line[4] + line[5];
            for (int i = 0, to = at(Feature.MEDIAN_PATCH) + row; i < BLOCK; i++) {
                samples[to + i] = (sum + line[i + 6]) * (1f / 7);
                sum += line[i + 6] - line[i];
            }
        }
    }

    private int at(Feature feature) {
        return start + FeaturePlanes.offset(feature);
    }

    private FloatRows band(int band, int width) {
        return new FloatRows(bands, band * size, width);
    }

    private static void convert(Plane plane, int left, int top, float offset, FloatRows to, int width, int height) {
        KERNELS.convert(
                plane.samples(), plane.index(left, top), plane.stride(), GREY_LEVELS, offset, to, width, height);
    }

    private void combine(int a, float p, int b, float q, float offset, int to) {
        KERNELS.combine(bands, a * size, p, bands, b * size, q, offset, bands, to * size, size);
    }

    private void subtractFromOwn(int band) {
        combine(OWN, 1, band, -1, 0, band);
    }

    private void sort(int low, int high) {
        KERNELS.sort(bands, low * size, high * size, size);
    }

    private void minmod(int low, int high) {
        KERNELS.minmod(bands, low * size, high * size, bands, SPARE * size, size);
    }

    private void store(int band, Feature feature) {
        KERNELS.compress(bands, band * size, samples, at(feature), size);
    }

    private void storeChroma(Feature feature, int row) {
        KERNELS.compress(bands, SPARE * size, bands, SPARE * size, size);
        interleave(feature, row);
    }

    /** Writes the two planes in the spare band to one row of each square of four. */
    private void interleave(Feature feature, int row) {
        for (int i = 0, from = SPARE * size, to = at(feature) + row * BLOCK; i < HALF * HALF; i++) {
            int place = to + 2 * i + (i >> 3) * BLOCK;
            samples[place] = bands[from + i];
            samples[place + 1] = bands[from + HALF * HALF + i];
        }
    }
}
