package dev.reelmend.inpaint.temporal;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * A part of a hole that is short enough to have a single motion vector. It blends a temporal prediction into the frame.
 *
 * <p>With I the frame, T the {@link TemporalPrediction} and M a {@link MembraneInterpolation}, the fill is {@code λT +
 * M(I - λT)}. M spreads the residual on the hole's boundary inwards, so that there is no seam. The confidence λ falls
 * from 1 as the error of T grows against the error expected of a spatial fill.
 *
 * <p>With λ = 1 this is the seamless cloning of Pérez, Gangnet and Blake, "Poisson image editing" (2003). Unlike there,
 * the source is scaled by λ, the correction is weakened or skipped where the residual is mostly grain, and the grain
 * that averaging removed is added back.
 */
final class HoleSegment {

    private static final int RING_WIDTH = 4;

    /** The membrane correction is skipped if less than this fraction of the residual's variance exceeds the grain. */
    private static final float MIN_SEAM_WEIGHT = 0.2f;

    /** Below this confidence, averaged over the segment, a spatial method alone does better. */
    private static final float MIN_CONFIDENCE = 0.25f;

    final Mask hole;
    final HoleWindow leadWindow;

    /** The variance of the grain around the segment, in squared sample values. */
    final float grainVariance;

    private final InpaintRequest request;
    private final Mask ring;

    HoleSegment(InpaintRequest request, Mask hole) {
        this.request = request;
        this.hole = hole;
        Picture picture = request.picture();
        // The ring of a thin hole is already large for the hole's area, so it need not widen with the picture.
        float width =
                Math.min(RING_WIDTH * AnalysisLuma.scale(picture.plane(0)), Math.max(RING_WIDTH, thickness() / 2));
        ring = hole.grown(1 + width, request.frame().area());
        leadWindow = new HoleWindow(request.frame(), picture.layout().leadPlane(), hole, ring);
        float toLuma = AnalysisLuma.LEVEL / (float) picture.layout().greyLevel();
        float sigma =
                request.grain().sigma(leadWindow.residual(leadWindow.samples, 0).mean() * toLuma) / toLuma;
        grainVariance = Math.min(sigma * sigma, leadWindow.semivariance(3));
    }

    /**
     * Splits the request's holes into segments. A long hole is cut across its length, so that every segment still has
     * known pixels on both sides. The length of a segment is given in pixels at standard definition.
     */
    static List<Mask> split(InpaintRequest request, int standardLength) {
        int segmentLength =
                Math.round(standardLength * AnalysisLuma.scale(request.picture().plane(0)));
        List<Mask> segments = new ArrayList<>();
        for (Mask hole : request.frame().holes().parts()) {
            Box box = hole.box();
            boolean tall = box.height() >= box.width();
            int length = tall ? box.height() : box.width();
            int count = Math.max(1, length / Math.max(segmentLength, hole.area() / length));
            for (int i = 0; i < count; i++) {
                int from = i * length / count;
                int size = (i + 1) * length / count - from;
                Box part = tall
                        ? new Box(box.x(), box.y() + from, box.width(), size)
                        : new Box(box.x() + from, box.y(), size, box.height());
                segments.add(count == 1 ? hole : hole.within(part));
            }
        }
        return segments;
    }

    /** Returns the mean width across the segment, in pixels. */
    float thickness() {
        return hole.area() / (float) Math.max(hole.box().width(), hole.box().height());
    }

    /** Returns the error variance expected of a spatial fill across the segment. */
    float spatialError() {
        return leadWindow.semivariance(Math.min(RING_WIDTH, 1 + (int) (thickness() / 2)));
    }

    /** Returns λ, from 0 to 1. It weighs the prediction's error on the ring against that of a spatial fill. */
    float confidence(TemporalPrediction temporal) {
        float noise = grainVariance * (1 + temporal.grainVarianceKept());
        float temporalError =
                Math.max(0, leadWindow.residual(temporal.predict(leadWindow), 1).variance() - noise);
        float spatialError = spatialError();
        return (spatialError + 1e-6f) / (spatialError + temporalError + 1e-6f);
    }

    /** As {@link #confidence}, for each pixel of the lead window. */
    float[] localConfidence(TemporalPrediction temporal) {
        float[] prediction = temporal.predict(leadWindow);
        float noise = grainVariance * (1 + temporal.grainVarianceKept());
        float[] temporalError = leadWindow
                .localError(prediction, leadWindow.residual(prediction, 1).mean())
                .map(error -> Math.max(0, error - noise));
        float[] confidence = leadWindow
                .localSemivariance(Math.min(RING_WIDTH, 1 + (int) (thickness() / 2)))
                .map(error -> error + 1e-3);
        float[] sourceError = temporal.leastLocalError();
        for (int i = 0; i < confidence.length; i++) {
            confidence[i] /= confidence[i] + Math.max(temporalError[i], sourceError[i]);
        }
        return confidence;
    }

    /** Returns the pixels of the segment that none of the source frames shows. */
    Mask unseen(TemporalPrediction temporal) {
        float[] prediction = temporal.predict(leadWindow);
        return leadWindow.countMissing(prediction) == 0
                ? Mask.NONE
                : hole.filtered((x, y) -> Float.isNaN(prediction[leadWindow.box.index(x, y)]));
    }

    boolean isWorthUsing(float confidence, Mask unseen) {
        return confidence * (hole.area() - unseen.area()) >= MIN_CONFIDENCE * hole.area();
    }

    /**
     * Writes the fill, and adds back the grain that averaging removed. The unseen pixels get no grain.
     *
     * @return false if other holes cover the whole ring, so that there is nothing to interpolate from
     */
    boolean fill(TemporalPrediction temporal, float confidence, Mask unseen, float grainStrength, Picture result) {
        PixelLayout layout = result.layout();
        float keptVariance = confidence * confidence * temporal.grainVarianceKept();
        float residualVariance =
                leadWindow.residual(temporal.predict(leadWindow), confidence).variance();
        float seamWeight =
                Math.max(1 - confidence, 1 - grainVariance * (1 + keptVariance) / (residualVariance + 1e-6f));
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            HoleWindow window =
                    plane == leadWindow.plane ? leadWindow : new HoleWindow(request.frame(), plane, hole, ring);
            float[] filled = blend(window, temporal.predict(window), confidence, seamWeight);
            if (window.countMissing(filled) > 0 && !MembraneInterpolation.interpolate(filled, window.box.width())) {
                return false;
            }
            Plane target = result.plane(plane);
            window.hole.forEachRun((x, y, length) -> {
                for (int i = 0, from = window.box.index(x, y); i < length; i++) {
                    target.set(x + i, y, layout.quantise(filled[from + i]));
                }
            });
        }
        Mask predicted = unseen.isEmpty() ? hole : hole.filtered((x, y) -> !unseen.has(x, y));
        unseenRegion(predicted, grainStrength * (float) Math.sqrt(Math.max(0, 1 - keptVariance)))
                .addGrain(request, result);
        return true;
    }

    UnseenRegion unseenRegion(Mask pixels, float grainStrength) {
        return new UnseenRegion(pixels, grainStrength * (float) Math.sqrt(grainVariance));
    }

    private static float[] blend(HoleWindow window, float[] prediction, float confidence, float seamWeight) {
        float mean = window.residual(prediction, confidence).mean();
        float[] values = new float[prediction.length];
        for (int i = 0; i < values.length && seamWeight >= MIN_SEAM_WEIGHT; i++) {
            values[i] = window.missing[i] ? Float.NaN : window.samples[i] - confidence * prediction[i] - mean;
        }
        boolean corrected =
                seamWeight >= MIN_SEAM_WEIGHT && MembraneInterpolation.interpolate(values, window.box.width());
        for (int i = 0; i < values.length; i++) {
            values[i] = window.missing[i]
                    ? confidence * prediction[i] + mean + (corrected ? seamWeight * values[i] : 0)
                    : window.samples[i];
        }
        return values;
    }
}
