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

/** Measures the {@link DustFeature}s that an outline gives by itself. */
final class BlobFeatures {
    /** No later clue lifts a spot with odds below these to a repair, so the costly ones are skipped. */
    static final float HOPELESS = -3.5f;

    /** Past this many pixels, more area adds no certainty: grain clumps, and errors of motion are as large as that. */
    private static final int MOST_INDEPENDENT = 16;

    private static final float QUIET_ENOUGH = 2.1f;
    private static final float GRAIN_RULED_OUT = 2.2f;

    /** What grain alone makes of the larger and the smaller of two differences, in deviations. */
    private static final float LARGER_OF_GRAIN = 1.4f;

    private static final float SMALLER_OF_GRAIN = 0.6f;

    /** Even in texture, this share of a speck's contrast goes beyond all that lies within a pixel. */
    private static final float UNEXPLAINED = 0.35f;

    /** Dirt often lies on a detail that has this share of its contrast. */
    private static final float CHANCE_RELIEF = 0.25f;

    final float contrast;
    final float tone;

    private final BlobSegmenter outline;
    private final Plane luma;
    private final Picture picture;
    private final List<DustDetector.Reference> references;

    /** That of the grain. */
    private final float deviation;

    private final float missed;
    private final int reduction;

    BlobFeatures(BlobSegmenter outline, Picture picture, List<DustDetector.Reference> references, GrainModel grain) {
        this.outline = outline;
        this.picture = picture;
        this.references = references;
        deviation = grain.sigma(outline.mean(Zone.RIM, outline::seen));
        luma = outline.backdrop().luma();
        reduction = AnalysisLuma.reduction(picture.plane(0));
        contrast = outline.mean(Zone.CORE, outline::contrast);
        tone = outline.mean(Zone.CORE, outline::seen);
        missed = missedAtRim(Math::max);
    }

    float unrest() {
        return Math.min(0.5f, missed / contrast);
    }

    /** The sum of its clues, cheapest first; minus infinity as soon as it is hopeless. */
    float odds() {
        float unmatched = DustFeature.UNMATCHED.times(MovingObjectSearch.UNLIKE);
        float odds = DustFeature.START
                + DustFeature.QUIET_ENOUGH.times(Math.min(QUIET_ENOUGH, quiet(missed, LARGER_OF_GRAIN * deviation)))
                + DustFeature.ONE_QUIET.times(quiet(missedAtRim(Math::min), SMALLER_OF_GRAIN * deviation))
                + DustFeature.OVER_GRAIN.times(overGrain())
                + DustFeature.UNEVEN.times(share(outline.mean(Zone.CORE, i -> Math.abs(outline.seen(i) - (int) tone))))
                + DustFeature.UNCOVERED.times(uncovered())
                + DustFeature.FORESHADOWED.times(foreshadowed())
                + DustFeature.SHARED.times(
                        (float) Math.sqrt(outline.mean(Zone.CORE, i -> outline.isShared(i) ? 1 : 0)));
        if (odds + DustFeature.CLOSED.times(1) + unmatched < HOPELESS) {
            return Float.NEGATIVE_INFINITY;
        }
        Mask core = outline.upTo(Zone.CORE);

        odds += DustFeature.CLOSED.times(closure(core))
                + DustFeature.SLIPPED.times(slipped())
                + DustFeature.COLOURED.times(colouredness())
                + DustFeature.AT_EDGE.times(atEdge(core));
        if (odds + unmatched < HOPELESS) {
            return Float.NEGATIVE_INFINITY;
        }
        return odds + DustFeature.UNMATCHED.times(MovingObjectSearch.residual(outline, contrast, references));
    }

    private float missedAtRim(IntBinaryOperator choice) {
        return outline.mean(
                Zone.RIM,
                i -> choice.applyAsInt(
                        Math.abs(outline.seen(i) - outline.first(i)), Math.abs(outline.seen(i) - outline.second(i))));
    }

    /** Grain is no sign of motion, so most of what it adds to an error is taken out. */
    private float quiet(float error, float ofGrain) {
        float beyond = (float) Math.sqrt(Math.max(error * error / 5, error * error - ofGrain * ofGrain));
        return PortableMath.log(contrast / (beyond + AnalysisLuma.LEVEL / 2f));
    }

    private float share(float ofContrast) {
        return Math.min(0.5f, ofContrast / contrast);
    }

    private float overGrain() {

        float samples = Math.min(MOST_INDEPENDENT, outline.area(Zone.CORE) / AnalysisLuma.scale(luma));
        return Math.min(
                GRAIN_RULED_OUT,
                PortableMath.log(contrast / Math.max(AnalysisLuma.LEVEL, deviation + AnalysisLuma.LEVEL / 2f))
                        + PortableMath.log(samples) / 4);
    }

    private float foreshadowed() {
        float least = Math.min(relief(outline::first), relief(outline::second));
        return Math.max(0, Math.min(1, least / contrast - CHANCE_RELIEF));
    }

    private float slipped() {
        return Math.max(
                0,
                1 - outline.mean(Zone.CORE, i -> Math.max(0, outline.beyondNeighbours(i))) / (UNEXPLAINED * contrast));
    }

    private float relief(IntUnaryOperator values) {
        return outline.sign() * (outline.mean(Zone.CORE, values) - outline.mean(Zone.RIM, values));
    }

    /** 1 for a core that touches the frame's edge, and 4 for a sliver along it, which shows nothing of its shape. */
    private float atEdge(Mask core) {
        Box inner = luma.bounds().grown(-1);
        int touching = core.count((x, y) -> !inner.contains(x, y));
        return touching == 0 ? 0 : 3 * touching > 2 * core.area() ? 4 : 1;
    }

    private float uncovered() {
        boolean oneSided = Math.abs(references.get(1).neighbour().distance()) > 1;
        return oneSided ? share(outline.mean(Zone.CORE, i -> Math.abs(outline.first(i) - outline.second(i)))) : 0;
    }

    /** The step across the core's edge that two thirds of it reach, as a share of the contrast. */
    private float closure(Mask core) {
        int reach = Math.round(AnalysisLuma.scale(luma));
        int sign = outline.sign();
        float[] steps = new float[outline.area(Zone.CORE)];
        int count = 0;
        for (int i = 0; i < steps.length; i++) {
            int x = outline.x(i);
            int y = outline.y(i);
            int best = Integer.MIN_VALUE;
            for (Direction4 side : Direction4.ALL) {
                int dx = side.dx;
                int dy = side.dy;
                if (!core.has(x + dx, y + dy)) {
                    int inside = Math.max(sign * outline.seen(i), sign * luma.nearest(x - reach * dx, y - reach * dy));
                    best = Math.max(best, inside - sign * luma.nearest(x + 2 * reach * dx, y + 2 * reach * dy));
                }
            }
            if (best != Integer.MIN_VALUE) {
                steps[count++] = best;
            }
        }
        return Math.max(-0.3f, Math.min(1.2f, Quantiles.of(steps, count, 1 / 3.0) / contrast));
    }

    /** Dirt hides colour or leaves it be, so its chroma lies on the line from neutral to that of its rim. */
    private float colouredness() {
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

    /** A zone's mean blue (1) or red (2) against neutral, in samples. */
    private float chroma(Zone zone, int plane) {
        PixelLayout layout = picture.layout();
        return layout.model() == PixelLayout.Model.YUV
                ? mean(zone, picture.plane(plane)) - 128 * layout.greyLevel()
                : (mean(zone, picture.plane(plane == 1 ? 2 : 0)) - mean(zone, picture.plane(1))) * 2 / 5;
    }

    private float mean(Zone zone, Plane chroma) {
        int across = picture.layout().chromaShiftX();
        int down = picture.layout().chromaShiftY();
        return outline.mean(
                zone, i -> chroma.get((outline.x(i) << reduction) >> across, (outline.y(i) << reduction) >> down));
    }
}
