package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatPlane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.Arrays;
import java.util.List;

/** Computes the {@link Feature}s of one frame, a run of active blocks at a time. */
final class FeatureExtractor {
    static final int REFERENCES = 6;

    private static final FloatKernels KERNELS = FloatKernels.BEST;

    /** The samples of a ridge's median are this far apart, so that lines up to four pixels wide stand out whole. */
    private static final int RIDGE_STEP = 2;

    private static final int WIDE_RIDGE_STEP = 8;
    private static final int CHROMA_RIDGE_STEP = 4;

    private final ReducedPicture own;
    private final List<AlignedReference> references;
    private final FeaturePlanes planes;
    private final float[] out;

    /** A row of blocks for each reference. */
    private final float[] bands;

    private final float[] row;
    private final float[] other;

    /** Where the current run begins, and how wide it is. */
    private int left;

    private int width;

    private FeatureExtractor(
            ReducedPicture own, List<AlignedReference> references, FeaturePlanes planes, PlaneAllocator owner) {
        this.own = own;
        this.references = references;
        this.planes = planes;
        out = planes.samples();
        int widest = planes.active().bounds().width();
        bands = owner.takeFloats(REFERENCES * BLOCK * widest);
        row = new float[widest + 2 * BLOCK];
        other = new float[widest + 2 * BLOCK];
    }

    /** Fills the planes. Takes the nearest two references, the next two, and the two far ones. */
    static void fill(
            FeaturePlanes planes, ReducedPicture own, List<AlignedReference> references, PlaneAllocator owner) {
        FeatureExtractor extractor = new FeatureExtractor(own, references, planes, owner);
        List<Box> runs = planes.active().runs();
        for (Box run : runs) {
            extractor.left = run.x();
            extractor.width = run.width();
            extractor.luma(run);
            extractor.chroma(run);
        }
        for (Box run : runs) {
            extractor.meanDown(run, Feature.RIDGE_ACROSS, 4, Feature.SHORT_LINE);
            extractor.meanDown(run, Feature.MEDIAN, 5, Feature.MEDIAN_LINE);
            extractor.meanAcross(run, Feature.MEDIAN_LINE, 3, Feature.MEDIAN_PATCH);
        }
    }

    private void luma(Box run) {
        for (int k = 0; k < REFERENCES; k++) {
            references.get(k).luma(run, bands, k * run.area());
        }
        for (int y = run.y(); y < run.bottom(); y++) {
            spatial(y);
            unaligned(y);
            temporal(y, run.index(left, y), run.area());
        }
    }

    private void spatial(int y) {
        float[] luma = own.luma().samples();
        int at = own.luma().index(left, y);
        KERNELS.combine(luma, at, 1 / 16f, luma, at, 0, -8, out, planes.index(Feature.BRIGHTNESS, left, y), width);
        KERNELS.ridge(luma, at, RIDGE_STEP, row, 0, width);
        store(row, 0, Feature.RIDGE_ACROSS, y);
        KERNELS.ridge(luma, at, RIDGE_STEP * own.luma().stride(), row, 0, width);
        store(row, 0, Feature.RIDGE_DOWN, y);
        KERNELS.ridge(luma, at, WIDE_RIDGE_STEP, row, 0, width);
        store(row, 0, Feature.WIDE_RIDGE, y);
    }

    private void unaligned(int y) {
        int at = own.luma().index(left, y);
        System.arraycopy(own.luma().samples(), at, row, 0, width);
        for (AlignedReference reference : references.subList(2, REFERENCES)) {
            float[] samples = reference.picture().luma().samples();
            float offset = reference.offset() / AnalysisLuma.LEVEL;
            KERNELS.combine(row, 0, 1, samples, at, -reference.gain() / 4, -offset / 4, row, 0, width);
        }
        store(row, 0, Feature.UNALIGNED, y);
    }

    /** Row {@code k} of the six begins at {@code first + k × band}. */
    private void temporal(int y, int first, int band) {
        for (int k = 0; k < REFERENCES; k++) {
            int at = first + k * band;
            KERNELS.combine(own.luma().samples(), own.luma().index(left, y), 1, bands, at, -1, 0, bands, at, width);
        }
        for (int k = 0; k < REFERENCES; k += 2) {
            KERNELS.sort(bands, first + k * band, first + (k + 1) * band, width);
        }
        store(bands, first, Feature.NEAR_LOW, y);
        store(bands, first + band, Feature.NEAR_HIGH, y);
        int low = planes.index(Feature.NEAR_LOW, left, y);
        KERNELS.minmod(
                out,
                low,
                planes.index(Feature.NEAR_HIGH, left, y),
                out,
                planes.index(Feature.NEAR_EXCESS, left, y),
                width);
        KERNELS.minmod(bands, first + 4 * band, first + 5 * band, row, 0, width);
        store(row, 0, Feature.FAR_EXCESS, y);
        KERNELS.combine(bands, first + 5 * band, 1, bands, first + 4 * band, -1, 0, row, 0, width);
        store(row, 0, Feature.FAR_SPREAD, y);
        // A sorting network: the three lows, the three highs, and then the four values that may be in the middle.
        for (int start = first; start <= first + band; start += band) {
            KERNELS.sort(bands, start, start + 2 * band, width);
            KERNELS.sort(bands, start + 2 * band, start + 4 * band, width);
            KERNELS.sort(bands, start, start + 2 * band, width);
        }
        KERNELS.sort(bands, first + band, first + 2 * band, width);
        KERNELS.sort(bands, first + 3 * band, first + 4 * band, width);
        KERNELS.combine(bands, first + 2 * band, 0.5f, bands, first + 3 * band, 0.5f, 0, row, 0, width);
        store(row, 0, Feature.MEDIAN, y);
    }

    private void store(float[] from, int start, Feature feature, int y) {
        KERNELS.compress(from, start, out, planes.index(feature, left, y), width);
    }

    private void chroma(Box run) {
        if (own.chroma().isEmpty()) {
            planes.clear(Feature.CHROMA, run);
            planes.clear(Feature.CHROMA_DETAIL, run);
            return;
        }
        int top = run.y();
        int band = BLOCK * width / 4;
        for (int which = 0; which < 2; which++) {
            for (int k = 0; k < 4; k++) {
                references.get(k < 2 ? k : k + 2).chroma(which, run, bands, k * band);
            }
            for (int y = top; y < top + BLOCK; y += 2) {
                chromaRow(which, y, (y - top) / 2 * (width / 2), band);
            }
        }
    }

    private void chromaRow(int which, int y, int first, int band) {
        FloatPlane plane = own.chroma().get(which);
        float[] samples = plane.samples();
        int at = plane.index(left / 2, y / 2);
        int count = width / 2;
        KERNELS.combine(samples, at, 1 / 8f, samples, at, 0, 0, row, 0, count);
        interleave(planes.index(Feature.CHROMA, left + which, y));

        int stride = plane.stride();
        int start = at - FloatKernels.STEP;
        int length = count + 2 * FloatKernels.STEP;
        KERNELS.combine(samples, start - 2 * stride, 0.2f, samples, start - stride, 0.2f, 0, other, 0, length);
        for (int k = 0; k < 3; k++) {
            KERNELS.combine(other, 0, 1, samples, start + k * stride, 0.2f, 0, other, 0, length);
        }
        KERNELS.ridge(other, FloatKernels.STEP, CHROMA_RIDGE_STEP, row, 0, count);
        storeChroma(planes.index(Feature.CHROMA_DETAIL, left + which, y));

        for (int k = 0; k < 4; k++) {
            KERNELS.combine(samples, at, 1, bands, first + k * band, -1, 0, bands, first + k * band, count);
        }
        KERNELS.sort(bands, first, first + band, count);
        KERNELS.sort(bands, first + 2 * band, first + 3 * band, count);
        KERNELS.minmod(bands, first, first + band, row, 0, count);
        storeChroma(planes.index(Feature.CHROMA_DETAIL, left + which, y + 1));
        KERNELS.sort(bands, first, first + 2 * band, count);
        KERNELS.sort(bands, first + band, first + 3 * band, count);
        KERNELS.combine(bands, first + band, 0.5f, bands, first + 2 * band, 0.5f, 0, row, 0, count);
        storeChroma(planes.index(Feature.CHROMA, left + which, y + 1));
    }

    private void storeChroma(int at) {
        KERNELS.compress(row, 0, row, 0, width / 2);
        interleave(at);
    }

    private void interleave(int at) {
        for (int x = 0; x < width / 2; x++) {
            out[at + 2 * x] = row[x];
        }
    }

    /** A running mean of the rows within a radius. Rows of blocks that are not active count as zero. */
    private void meanDown(Box run, Feature from, int radius, Feature to) {
        float weight = 1f / (2 * radius + 1);
        int count = run.width();
        Arrays.fill(row, 0, count, 0);
        for (int y = run.y() - radius; y < run.y() + radius; y++) {
            KERNELS.combine(row, 0, 1, out, planes.index(from, run.x(), y), weight, 0, row, 0, count);
        }
        for (int y = run.y(); y < run.bottom(); y++) {
            int at = planes.index(to, run.x(), y);
            KERNELS.combine(row, 0, 1, out, planes.index(from, run.x(), y + radius), weight, 0, out, at, count);
            KERNELS.combine(out, at, 1, out, planes.index(from, run.x(), y - radius), -weight, 0, row, 0, count);
        }
    }

    private void meanAcross(Box run, Feature from, int radius, Feature to) {
        float weight = 1f / (2 * radius + 1);
        for (int y = run.y(); y < run.bottom(); y++) {
            int start = planes.index(from, run.x(), y);
            int at = planes.index(to, run.x(), y);
            KERNELS.combine(out, start - radius, weight, out, start - radius + 1, weight, 0, out, at, run.width());
            for (int k = 2 - radius; k <= radius; k++) {
                KERNELS.combine(out, at, 1, out, start + k, weight, 0, out, at, run.width());
            }
        }
    }
}
