package dev.reelmend.detect.dust;

import static dev.reelmend.detect.PortableMath.log;

import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.DamageMap;
import dev.reelmend.segment.FeaturePlanes;
import java.util.List;

/** Makes a {@link Candidate} of a shape, with the {@link CandidateFeature}s that need no other candidate. */
final class ShapeFeatures {
    /** A frame to compare with, at the size of the reduced luma. */
    record Reference(ReferenceFrame motion, Plane luma) {}

    /** The variance of a pixel's own extent, and a little for blur. */
    private static final float LEAST_VARIANCE = 0.3f;

    private final DamageMap map;
    private final FeaturePlanes planes;
    private final Plane luma;
    private final AppearanceFeatures appearance;
    private final ReferenceFeatures comparison;

    /** Takes the nearest two references. */
    ShapeFeatures(DamageMap map, FeaturePlanes planes, Plane luma, List<Reference> references) {
        this.map = map;
        this.planes = planes;
        this.luma = luma;
        appearance = new AppearanceFeatures(map, planes, luma);
        comparison = new ReferenceFeatures(map, planes, luma, references);
    }

    Candidate of(Mask shape) {
        CandidatePixels pixels = new CandidatePixels(shape, map);
        FeatureVector features = new FeatureVector();
        Defect.Kind kind = network(pixels, features);
        appearance.measure(pixels, features);
        comparison.measure(shape, pixels, features);
        features.set(CandidateFeature.NOISE, planes.conditions()[0]);
        features.set(CandidateFeature.ONE_SIDED, planes.conditions()[2]);
        return geometry(shape, kind, pixels, features);
    }

    private Candidate geometry(Mask shape, Defect.Kind kind, CandidatePixels pixels, FeatureVector features) {
        CandidatePixels.Points core = pixels.core;
        float centreX = core.mean((x, y) -> x);
        float centreY = core.mean((x, y) -> y);
        float xx = LEAST_VARIANCE + core.mean((x, y) -> (x - centreX) * (x - centreX));
        float yy = LEAST_VARIANCE + core.mean((x, y) -> (y - centreY) * (y - centreY));
        float stretchX = (xx - yy) / (xx + yy);
        float stretchY = 2 * core.mean((x, y) -> (x - centreX) * (y - centreY)) / (xx + yy);
        Box box = shape.box();
        Box inner = map.frame().grown(-2);
        features.set(CandidateFeature.AREA, log(shape.area() * (float) core.count() / pixels.all.count()));
        features.set(CandidateFeature.LENGTH, log(Math.min(300, PortableMath.length(box.width(), box.height()))));
        features.set(CandidateFeature.UPRIGHT, log(Math.min(250, box.height()) / (float) Math.min(250, box.width())));
        features.set(CandidateFeature.ELONGATION, PortableMath.length(stretchX, stretchY));
        features.set(CandidateFeature.HEIGHT_SPANNED, Math.min(1, box.height() / (float) Math.min(250, luma.height())));
        features.set(CandidateFeature.FRAME_SPANNED, box.height() / (float) luma.height());
        features.set(
                CandidateFeature.ENDS_OUTSIDE, (box.y() < inner.y() ? 1 : 0) + (box.bottom() > inner.bottom() ? 1 : 0));
        features.set(CandidateFeature.THICKNESS, log(shape.area() / PortableMath.length(box.width(), box.height())));
        features.set(CandidateFeature.AT_FRAME_EDGE, core.mean((x, y) -> inner.contains(x, y) ? 0 : 1));
        boolean stranded = 2 * box.width() < luma.width() && box.x() >= inner.x() && box.right() <= inner.right();
        features.set(CandidateFeature.STRANDED_SPLICE, kind == Defect.Kind.SPLICE && stranded ? 1 : 0);
        float radius = (float) Math.sqrt(xx + yy);
        return new Candidate(
                shape,
                BlotchCompletion.of(shape, pixels, planes, luma),
                kind,
                pixels.sign,
                pixels.contrast,
                centreX,
                centreY,
                radius,
                stretchX,
                stretchY,
                features);
    }

    /** Also returns the likeliest kind. */
    private Defect.Kind network(CandidatePixels pixels, FeatureVector features) {
        features.set(CandidateFeature.PEAK_LOG_ODDS, pixels.all.highest(map::damaged));
        features.set(CandidateFeature.PEAK_SCREENING, pixels.all.highest(map::screening));
        features.set(CandidateFeature.MEAN_LOG_ODDS, pixels.core.mean(map::damaged));
        features.set(CandidateFeature.SCREENING, pixels.core.mean(map::screening));
        features.set(CandidateFeature.HIDDEN, pixels.core.mean((x, y) -> map.hidden(x, y) > 0 ? 1 : 0));
        Defect.Kind likeliest = Defect.Kind.DUST;
        float highest = 0;
        for (int k = 0; k < DamageMap.KINDS.size(); k++) {
            int index = k;
            float probability = pixels.core.mean((x, y) -> map.kind(x, y, index));
            Defect.Kind kind = DamageMap.KINDS.get(k);
            likeliest = probability > highest ? kind : likeliest;
            highest = Math.max(highest, probability);
            if (kind != Defect.Kind.DUST) {
                features.set(CandidateFeature.valueOf(kind.name()), probability);
            }
        }
        return likeliest;
    }
}
