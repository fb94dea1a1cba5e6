package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatRows;
import java.util.List;

/** Computes the {@link Feature}s of one frame, a few active blocks at a time. */
final class FeatureExtractor {
    static final int REFERENCES = 6;

    private static final FloatKernels KERNELS = FloatKernels.BEST;

    /** The samples of a ridge's median are this far apart, so that lines up to four pixels wide stand out whole. */
    private static final int RIDGE_STEP = 2;

    private static final int WIDE_RIDGE_STEP = 8;
    private static final int CHROMA_RIDGE_STEP = 4;

    /** A run is cut into tiles no wider than this, whose bands stay in the fastest cache. */
    private static final int WIDEST = 4 * BLOCK;

    /** The band after those of the references, for results on their way to the planes. */
    private static final int SPARE = REFERENCES;

    private final ReducedPicture own;
    private final List<AlignedReference> references;
    private final FeaturePlanes planes;

    /** The current tile's samples for each reference, without gaps between rows, and a spare band. */
    private final float[] bands = new float[(REFERENCES + 1) * BLOCK * WIDEST];

    /** How many runs have their features but for the means, and how many have those too. */
    private int begun;

    private int finished;
    private Box tile = new Box(0, 0, 0, 0);

    /** The size of a band, which is the tile's for luma and half that for chroma. */
    private int width;

    private int height;

    /** Takes the nearest two references, the next two, and the two far ones. */
    FeatureExtractor(ReducedPicture own, List<AlignedReference> references, FeaturePlanes planes) {
        this.own = own;
        this.references = references;
        this.planes = planes;
    }

    /** Fills the planes down to the row of blocks that holds a row of pixels, going on from the last call. */
    void fillThrough(int y) {
        List<Box> runs = planes.active().runs();
        // A run's means read the next row of blocks.
        while (begun < runs.size() && runs.get(begun).y() <= y + BLOCK) {
            Box run = runs.get(begun++);
            for (int x = run.x(); x < run.right(); x += WIDEST) {
                tile = new Box(x, run.y(), Math.min(WIDEST, run.right() - x), BLOCK);
                luma();
                chroma();
            }
        }
        while (finished < begun && runs.get(finished).y() <= y) {
            means(runs.get(finished++));
        }
    }

    private void luma() {
        width = tile.width();
        height = BLOCK;
        FloatRows luma = own.luma().rowsFrom(tile.x(), tile.y());
        KERNELS.combine(luma, 1 / 16f, luma, 0, -8, target(Feature.BRIGHTNESS), width, height);
        ridge(luma, RIDGE_STEP, Feature.RIDGE_ACROSS);
        ridge(luma, RIDGE_STEP * luma.stride(), Feature.RIDGE_DOWN);
        ridge(luma, WIDE_RIDGE_STEP, Feature.WIDE_RIDGE);
        for (int k = 0; k < REFERENCES; k++) {
            references.get(k).luma(tile, bands, start(k));
            KERNELS.combine(luma, 1, band(k), -1, 0, band(k), width, height);
        }
        differences();
        unaligned(luma);
    }

    private void ridge(FloatRows luma, int step, Feature feature) {
        KERNELS.ridge(luma, step, band(SPARE), width, height);
        store(SPARE, feature);
    }

    private void unaligned(FloatRows luma) {
        FloatRows rest = luma;
        for (AlignedReference reference : references.subList(2, REFERENCES)) {
            FloatRows other = reference.picture().luma().rowsFrom(tile.x(), tile.y());
            float offset = reference.offset() / AnalysisLuma.LEVEL;
            KERNELS.combine(rest, 1, other, -reference.gain() / 4, -offset / 4, band(SPARE), width, height);
            rest = band(SPARE);
        }
        store(SPARE, Feature.UNALIGNED);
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
        KERNELS.combine(band(5), 1, band(4), -1, 0, band(SPARE), width, height);
        store(SPARE, Feature.FAR_SPREAD);

        // A sorting network: the three lows, the three highs, and then the four values that may be in the middle.
        for (int first = 0; first < 2; first++) {
            sort(first, first + 2);
            sort(first + 2, first + 4);
            sort(first, first + 2);
        }
        sort(1, 2);
        sort(3, 4);
        KERNELS.combine(band(2), 0.5f, band(3), 0.5f, 0, band(SPARE), width, height);
        store(SPARE, Feature.MEDIAN);
    }

    private void chroma() {
        if (own.chroma().isEmpty()) {
            planes.clear(Feature.CHROMA, tile);
            planes.clear(Feature.CHROMA_DETAIL, tile);
            return;
        }
        width = tile.width() / 2;
        height = BLOCK / 2;
        for (int which = 0; which < 2; which++) {
            FloatRows chroma = own.chroma().get(which).rowsFrom(tile.x() / 2, tile.y() / 2);
            KERNELS.combine(chroma, 1 / 8f, chroma, 0, 0, band(SPARE), width, height);
            interleave(Feature.CHROMA, which, 0);

            FloatRows smoothed = new FloatRows(bands, 0, width + 2 * FloatKernels.STEP);
            KERNELS.mean(chroma.moved(-FloatKernels.STEP), chroma.stride(), 2, smoothed, smoothed.stride(), height);
            KERNELS.ridge(smoothed.moved(FloatKernels.STEP), CHROMA_RIDGE_STEP, band(SPARE), width, height);
            storeChroma(Feature.CHROMA_DETAIL, which, 0);
            chromaDifferences(chroma, which);
        }
    }

    private void chromaDifferences(FloatRows chroma, int which) {
        for (int k = 0; k < 4; k++) {
            references.get(k < 2 ? k : k + 2).chroma(which, tile, bands, start(k));
            KERNELS.combine(chroma, 1, band(k), -1, 0, band(k), width, height);
        }
        sort(0, 1);
        sort(2, 3);
        minmod(0, 1);
        storeChroma(Feature.CHROMA_DETAIL, which, 1);
        sort(0, 2);
        sort(1, 3);
        KERNELS.combine(band(1), 0.5f, band(2), 0.5f, 0, band(SPARE), width, height);
        storeChroma(Feature.CHROMA, which, 1);
    }

    /** Blocks that are not active count as zero. */
    private void means(Box run) {
        tile = run;
        int down = target(Feature.MEDIAN).stride();
        KERNELS.mean(target(Feature.RIDGE_ACROSS), down, 4, target(Feature.SHORT_LINE), run.width(), BLOCK);
        KERNELS.mean(target(Feature.MEDIAN), down, 5, target(Feature.MEDIAN_LINE), run.width(), BLOCK);
        KERNELS.mean(target(Feature.MEDIAN_LINE), 1, 3, target(Feature.MEDIAN_PATCH), run.width(), BLOCK);
    }

    private int start(int band) {
        return band * width * height;
    }

    private FloatRows band(int band) {
        return new FloatRows(bands, start(band), width);
    }

    private FloatRows target(Feature feature) {
        return planes.rowsFrom(feature, tile.x(), tile.y());
    }

    private void sort(int low, int high) {
        KERNELS.sort(bands, start(low), start(high), width * height);
    }

    private void minmod(int low, int high) {
        KERNELS.minmod(bands, start(low), start(high), bands, start(SPARE), width * height);
    }

    private void store(int band, Feature feature) {
        KERNELS.compress(band(band), target(feature), width, height);
    }

    private void storeChroma(Feature feature, int column, int row) {
        KERNELS.compress(band(SPARE), band(SPARE), width, height);
        interleave(feature, column, row);
    }

    /** Writes the spare band to one sample of each square of four. */
    private void interleave(Feature feature, int column, int row) {
        float[] samples = planes.samples();
        for (int y = 0, from = start(SPARE); y < height; y++, from += width) {
            int at = planes.index(feature, tile.x() + column, tile.y() + 2 * y + row);
            for (int x = 0; x < width; x++) {
                samples[at + 2 * x] = bands[from + x];
            }
        }
    }
}
