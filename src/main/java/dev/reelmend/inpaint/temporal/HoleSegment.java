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
 * A piece of a hole that is short enough to have one motion, and its fill from other frames.
 *
 * <p>With T the {@link TemporalPrediction borrowed} picture and M a {@link MembraneInterpolation}, the fill is {@code λT + M(seen - λT)}: M
 * carries inwards whatever T misses on the hole's edge, so there is no seam. The trust λ falls from 1 as far as T fits
 * worse than a spatial guess would.
 */
final class HoleSegment {
    /** The longest, in pixels at standard definition. */
    private static final int LONGEST = 40;

    private static final int RING_WIDTH = 4;

    /** A misfit with less than this share above grain is not worth carrying inwards. */
    private static final float LEAST_SEAM = 0.2f;

    /** One whose borrowed picture counts for less than this is better left to a spatial method alone. */
    private static final float LEAST_TRUST = 0.25f;

    final Mask hole;
    final HoleWindow lead;

    /** The variance of grain here, in squared samples. */
    final float grain;

    private final InpaintRequest scene;
    private final Mask ring;

    HoleSegment(InpaintRequest scene, Mask hole) {
        this.scene = scene;
        this.hole = hole;
        Picture picture = scene.picture();
        // A thin hole has plenty of ring for its area, and needs no wider one in a larger picture.
        float width =
                Math.min(RING_WIDTH * AnalysisLuma.scale(picture.plane(0)), Math.max(RING_WIDTH, thickness() / 2));
        ring = hole.grown(1 + width, picture.bounds());
        lead = new HoleWindow(scene.frame(), picture.layout().leadPlane(), hole, ring);
        float toLuma = AnalysisLuma.LEVEL / (float) picture.layout().greyLevel();
        float deviation = scene.grain().sigma(lead.difference(lead.seen, 0).mean() * toLuma) / toLuma;
        grain = Math.min(deviation * deviation, lead.variation(3));
    }

    /** Cuts each long hole across its length, so that every piece still has picture on both sides. */
    static List<Mask> pieces(InpaintRequest scene) {
        int longest = Math.round(LONGEST * AnalysisLuma.scale(scene.picture().plane(0)));
        List<Mask> pieces = new ArrayList<>();
        for (Mask hole : scene.frame().holes().parts()) {
            Box box = hole.box();
            boolean tall = box.height() >= box.width();
            int length = tall ? box.height() : box.width();
            int count = Math.max(1, length / Math.max(longest, hole.area() / length));
            for (int i = 0; i < count; i++) {
                int from = i * length / count;
                int size = (i + 1) * length / count - from;
                Box part = tall
                        ? new Box(box.x(), box.y() + from, box.width(), size)
                        : new Box(box.x() + from, box.y(), size, box.height());
                pieces.add(count == 1 ? hole : hole.within(part));
            }
        }
        return pieces;
    }

    /** In pixels. */
    float thickness() {
        return hole.area() / (float) Math.max(hole.box().width(), hole.box().height());
    }

    /** The variance by which a spatial guess across it would err. */
    float spatialError() {
        return lead.variation(Math.min(RING_WIDTH, 1 + (int) (thickness() / 2)));
    }

    float trust(TemporalPrediction borrowing) {
        float noise = grain * (1 + borrowing.grainKept());
        float temporalError =
                Math.max(0, lead.difference(borrowing.predict(lead), 1).variance() - noise);
        float spatialError = spatialError();
        return (spatialError + 1e-6f) / (spatialError + temporalError + 1e-6f);
    }

    /** The pixels that none of the frames shows. */
    Mask unseen(TemporalPrediction borrowing) {
        float[] prediction = borrowing.predict(lead);
        return lead.gaps(prediction) == 0
                ? Mask.NONE
                : hole.filtered((x, y) -> Float.isNaN(prediction[lead.box.index(x, y)]));
    }

    boolean isWorthBorrowing(float trust, Mask unseen) {
        return trust * (hole.area() - unseen.area()) >= LEAST_TRUST * hole.area();
    }

    /**
     * Writes the fill, with the grain that averaging took away, but none on the unseen pixels.
     *
     * @return false if other holes cover the whole ring, so that there is nothing to go by
     */
    boolean fill(TemporalPrediction borrowing, float trust, Mask unseen, float grainShare, Picture result) {
        PixelLayout layout = result.layout();
        float kept = trust * trust * borrowing.grainKept();
        float misfit = lead.difference(borrowing.predict(lead), trust).variance();
        float seam = Math.max(1 - trust, 1 - grain * (1 + kept) / (misfit + 1e-6f));
        for (int plane = 0; plane < layout.colourPlanes(); plane++) {
            HoleWindow patch = plane == lead.plane ? lead : new HoleWindow(scene.frame(), plane, hole, ring);
            float[] filled = blend(patch, borrowing.predict(patch), trust, seam);
            if (patch.gaps(filled) > 0 && !MembraneInterpolation.span(filled, patch.box.width())) {
                return false;
            }
            Plane target = result.plane(plane);
            patch.hole.forEachRun((x, y, length) -> {
                for (int i = 0, from = patch.box.index(x, y); i < length; i++) {
                    target.set(x + i, y, layout.quantise(filled[from + i]));
                }
            });
        }
        Mask seen = unseen.isEmpty() ? hole : hole.filtered((x, y) -> !unseen.has(x, y));
        guess(seen, grainShare * (float) Math.sqrt(Math.max(0, 1 - kept))).addGrain(scene, result);
        return true;
    }

    UnseenRegion guess(Mask pixels, float grainShare) {
        return new UnseenRegion(pixels, grainShare * (float) Math.sqrt(grain));
    }

    private static float[] blend(HoleWindow patch, float[] prediction, float trust, float seam) {
        float mean = patch.difference(prediction, trust).mean();
        float[] rest = new float[prediction.length];
        for (int i = 0; i < rest.length && seam >= LEAST_SEAM; i++) {
            rest[i] = patch.lost[i] ? Float.NaN : patch.seen[i] - trust * prediction[i] - mean;
        }
        boolean seamed = seam >= LEAST_SEAM && MembraneInterpolation.span(rest, patch.box.width());
        for (int i = 0; i < rest.length; i++) {
            rest[i] = patch.lost[i] ? trust * prediction[i] + mean + (seamed ? seam * rest[i] : 0) : patch.seen[i];
        }
        return rest;
    }
}
