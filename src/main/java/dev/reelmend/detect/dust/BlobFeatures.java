package dev.reelmend.detect.dust;

import dev.reelmend.analysis.GrainModel;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.detect.dust.BlobSegmenter.Zone;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Measures the {@link DustFeature}s that depend on one blob alone, and sums them with the {@link DustModel}. */
final class BlobFeatures {
    /** The remaining features cannot get a candidate below these log-odds accepted, so the costly ones are skipped. */
    static final float REJECT_LOG_ODDS = -3.5f;

    /** Area beyond this many pixels adds no certainty, because clumps of grain and motion errors are that large too. */
    private static final int MAX_INDEPENDENT_PIXELS = 16;

    private static final float MAX_LOG_RIM_RATIO = 2.1f;
    private static final float MAX_LOG_GRAIN_RATIO = 2.2f;

    /** The larger and the smaller of two frame differences that grain alone causes, in units of σ. */
    private static final float MAX_ERROR_SIGMAS = 1.4f;

    private static final float MIN_ERROR_SIGMAS = 0.6f;

    /** Even in texture, a speck exceeds everything within one pixel in a reference by this fraction of its contrast. */
    private static final float MIN_EXCESS_FRACTION = 0.35f;

    /** By chance, dirt often lies on scene detail that has this fraction of its contrast. */
    private static final float CHANCE_CONTRAST_FRACTION = 0.25f;

    final float contrast;
    final float tone;

    private final BlobSegmenter blob;
    private final Plane luma;
    private final Picture picture;
    private final List<DustDetector.Reference> references;

    /** The standard deviation of the grain at the rim's brightness. */
    private final float sigma;

    private final float maxRimError;
    private final int reduction;

    BlobFeatures(BlobSegmenter blob, Picture picture, List<DustDetector.Reference> references, GrainModel grain) {
        this.blob = blob;
        this.picture = picture;
        this.references = references;
        sigma = grain.sigma(blob.mean(Zone.RIM, blob::observed));
        luma = blob.compensated().luma();
        reduction = AnalysisLuma.reduction(picture.plane(0));
        contrast = blob.mean(Zone.CORE, blob::contrast);
        tone = blob.mean(Zone.CORE, blob::observed);
        maxRimError = meanRimError(Math::max);
    }

    /** The references' error at the rim, as a fraction of the contrast. */
    float rimError() {
        return Math.min(0.5f, maxRimError / contrast);
    }

    /**
     * Sums the weighted features, cheapest first. Returns minus infinity as soon as the total cannot reach
     * {@link #REJECT_LOG_ODDS}.
     */
    float logOdds() {
        float largestMatchTerm = DustModel.term(DustFeature.MATCH_RESIDUAL, MovingObjectSearch.MAX_RESIDUAL);
        float logOdds = DustModel.INTERCEPT
                + DustModel.term(
                        DustFeature.CONTRAST_TO_MAX_RIM_ERROR,
                        Math.min(MAX_LOG_RIM_RATIO, logContrastToError(maxRimError, MAX_ERROR_SIGMAS * sigma)))
                + DustModel.term(
                        DustFeature.CONTRAST_TO_MIN_RIM_ERROR,
                        logContrastToError(meanRimError(Math::min), MIN_ERROR_SIGMAS * sigma))
                + DustModel.term(DustFeature.CONTRAST_TO_GRAIN, contrastToGrain())
                + DustModel.term(
                        DustFeature.TONE_VARIATION,
                        relativeToContrast(blob.mean(Zone.CORE, i -> Math.abs(blob.observed(i) - (int) tone))))
                + DustModel.term(DustFeature.OCCLUSION, occlusion())
                + DustModel.term(DustFeature.CONTRAST_IN_REFERENCES, contrastInReferences())
                + DustModel.term(DustFeature.REFERENCE_OVERLAP, (float)
                        Math.sqrt(blob.mean(Zone.CORE, i -> blob.matchesOneReference(i) ? 1 : 0)));
        if (logOdds + DustModel.term(DustFeature.EDGE_CLOSURE, 1) + largestMatchTerm < REJECT_LOG_ODDS) {
            return Float.NEGATIVE_INFINITY;
        }
        Mask core = blob.upTo(Zone.CORE);

        logOdds += DustModel.term(DustFeature.EDGE_CLOSURE, edgeClosure(core))
                + DustModel.term(DustFeature.MISALIGNMENT, misalignment())
                + DustModel.term(DustFeature.CHROMA_DISTANCE, chromaDistance())
                + DustModel.term(DustFeature.AT_FRAME_EDGE, atFrameEdge(core));
        if (logOdds + largestMatchTerm < REJECT_LOG_ODDS) {
            return Float.NEGATIVE_INFINITY;
        }
        return logOdds
                + DustModel.term(DustFeature.MATCH_RESIDUAL, MovingObjectSearch.residual(blob, contrast, references));
    }

    private float meanRimError(IntBinaryOperator choice) {
        return blob.mean(
                Zone.RIM,
                i -> choice.applyAsInt(
                        Math.abs(blob.observed(i) - blob.first(i)), Math.abs(blob.observed(i) - blob.second(i))));
    }

    /** Grain does not indicate motion, so most of its contribution is removed from the error first. */
    private float logContrastToError(float error, float grainError) {
        float withoutGrain = (float) Math.sqrt(Math.max(error * error / 5, error * error - grainError * grainError));
        return PortableMath.log(contrast / (withoutGrain + AnalysisLuma.LEVEL / 2f));
    }

    private float relativeToContrast(float difference) {
        return Math.min(0.5f, difference / contrast);
    }

    private float contrastToGrain() {

        float samples = Math.min(MAX_INDEPENDENT_PIXELS, blob.area(Zone.CORE) / AnalysisLuma.scale(luma));
        return Math.min(
                MAX_LOG_GRAIN_RATIO,
                PortableMath.log(contrast / Math.max(AnalysisLuma.LEVEL, sigma + AnalysisLuma.LEVEL / 2f))
                        + PortableMath.log(samples) / 4);
    }

    private float contrastInReferences() {
        float least = Math.min(coreToRimContrast(blob::first), coreToRimContrast(blob::second));
        return Math.max(0, Math.min(1, least / contrast - CHANCE_CONTRAST_FRACTION));
    }

    private float misalignment() {
        return Math.max(
                0,
                1
                        - blob.mean(Zone.CORE, i -> Math.max(0, blob.excessOverNeighbourhood(i)))
                                / (MIN_EXCESS_FRACTION * contrast));
    }

    private float coreToRimContrast(IntUnaryOperator values) {
        return blob.sign() * (blob.mean(Zone.CORE, values) - blob.mean(Zone.RIM, values));
    }

    /** Returns 1 for a core that touches the frame's edge, and 4 for a sliver along it, whose shape is hidden. */
    private float atFrameEdge(Mask core) {
        Box inner = luma.bounds().grown(-1);
        int touching = core.count((x, y) -> !inner.contains(x, y));
        return touching == 0 ? 0 : 3 * touching > 2 * core.area() ? 4 : 1;
    }

    private float occlusion() {
        boolean oneSided = Math.abs(references.get(1).motion().distance()) > 1;
        return oneSided ? relativeToContrast(blob.mean(Zone.CORE, i -> Math.abs(blob.first(i) - blob.second(i)))) : 0;
    }

    /** The luma step that two thirds of the core's edge exceed, as a fraction of the contrast. */
    private float edgeClosure(Mask core) {
        int distance = Math.round(AnalysisLuma.scale(luma));
        int sign = blob.sign();
        float[] steps = new float[blob.area(Zone.CORE)];
        int count = 0;
        for (int i = 0; i < steps.length; i++) {
            int x = blob.x(i);
            int y = blob.y(i);
            int best = Integer.MIN_VALUE;
            for (Direction4 side : Direction4.ALL) {
                int dx = side.dx;
                int dy = side.dy;
                if (!core.has(x + dx, y + dy)) {
                    int inside = Math.max(
                            sign * blob.observed(i), sign * luma.nearest(x - distance * dx, y - distance * dy));
                    best = Math.max(best, inside - sign * luma.nearest(x + 2 * distance * dx, y + 2 * distance * dy));
                }
            }
            if (best != Integer.MIN_VALUE) {
                steps[count++] = best;
            }
        }
        return Math.max(-0.3f, Math.min(1.2f, Quantiles.of(steps, count, 1 / 3.0) / contrast));
    }

    /**
     * Dirt hides colour or leaves it unchanged, so this measures the distance of the core's chroma from the line
     * between neutral and the rim's chroma.
     */
    private float chromaDistance() {
        if (picture.layout().model() == PixelLayout.Model.GREY) {
            return 0;
        }
        float blue = chroma(Zone.CORE, 1);
        float red = chroma(Zone.CORE, 2);
        float rimBlue = chroma(Zone.RIM, 1);
        float rimRed = chroma(Zone.RIM, 2);
        float along =
                Math.max(0, Math.min(1, (blue * rimBlue + red * rimRed) / (rimBlue * rimBlue + rimRed * rimRed + 1)));
        float off = PortableMath.length(blue - along * rimBlue, red - along * rimRed)
                * AnalysisLuma.LEVEL
                / picture.layout().greyLevel();
        return (float) Math.sqrt(Math.min(0.25f, off / contrast));
    }

    /** A zone's mean blue (1) or red (2) colour difference, in sample units. */
    private float chroma(Zone zone, int plane) {
        PixelLayout layout = picture.layout();
        return layout.model() == PixelLayout.Model.YUV
                ? mean(zone, picture.plane(plane)) - 128 * layout.greyLevel()
                : (mean(zone, picture.plane(plane == 1 ? 2 : 0)) - mean(zone, picture.plane(1))) * 2 / 5;
    }

    private float mean(Zone zone, Plane chroma) {
        int across = picture.layout().chromaShiftX();
        int down = picture.layout().chromaShiftY();
        return blob.mean(zone, i -> chroma.get((blob.x(i) << reduction) >> across, (blob.y(i) << reduction) >> down));
    }
}
