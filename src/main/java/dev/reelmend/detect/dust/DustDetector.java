package dev.reelmend.detect.dust;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Verdict;
import dev.reelmend.detect.ExplainingDetector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.graph.Step;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.segment.DamageNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Finds dirt of every kind, and the scratches that are not straight: whatever a frame has and nearby frames lack.
 *
 * <p>It works in four stages:
 *
 * <ol>
 *   <li>The {@link DamageNetwork} compares the frame with six aligned references, and marks pixels generously.
 *   <li>{@link CandidateFinder} groups them, and {@link ShapeFeatures} and {@link ContextFeatures} measure each group.
 *   <li>{@link CandidateClassifier} refuses those that are more likely part of the scene, with the help of a {@link Census}.
 *   <li>{@link DefectBuilder} turns the rest into defects that say what can be undone and what must be inpainted.
 * </ol>
 *
 * <p>The first stage starts from the rank-order differences of ROD and S-ROD (Nadenau and Mitra 1996; van Roosmalen
 * 1999), but learns what those compare with thresholds. The decision for each object, with a search for the same thing
 * moving, is what keeps a network this small from harming the picture.
 */
public final class DustDetector implements ExplainingDetector {
    /**
     * The settings. A sensitivity of 1 is the default, and 0 leaves those kinds alone.
     *
     * @param maxSize the largest blotch, as a fraction of the picture's height
     */
    public record Tuning(double dirtSensitivity, double scratchSensitivity, double maxSize) {}

    /** Log-odds for each unit of the sensitivity's natural logarithm. */
    private static final float LOG_ODDS_BY_SENSITIVITY = 4;

    /** A stain hides nothing, so its area counts for only this much against the size limit. */
    private static final float TRANSLUCENT_WEIGHT = 0.2f;

    /** A stain is compared with the references within this many frames. */
    private static final int STAIN_REACH = 2;

    private final Tuning tuning;

    public DustDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    /** The names of its files of weights. */
    public static List<String> weights() {
        return List.of(DamageNetwork.RESOURCE, CandidateClassifier.FIRST, CandidateClassifier.SECOND);
    }

    @Override
    public Steps steps(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<CandidateSource.Found> found = CandidateSource.counted(analysis, CandidateSource.step(analysis, earlier));
        Step<List<Defect>> defects = new Step<>(
                "dust",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        found.here(),
                        analysis.reducedLuma().within(STAIN_REACH),
                        analysis.window().here(),
                        analysis.picture().here()),
                (inputs, frame) -> defects(
                        inputs.get(found, frame),
                        inputs.get(analysis.picture(), frame),
                        inputs.get(analysis.reducedLuma(), frame),
                        inputs.get(analysis.window(), frame).within(STAIN_REACH).stream()
                                .map(each -> new ShapeFeatures.Reference(
                                        each.reduced(), inputs.get(analysis.reducedLuma(), each.frame())))
                                .toList()));
        Step<List<Verdict>> verdicts = new Step<>(
                "dust verdicts",
                Step.BufferRetention.NO_PLANE,
                List.of(found.here(), analysis.picture().here()),
                (inputs, frame) -> inputs.get(found, frame).candidates().stream()
                        .map(each -> verdict(
                                each, inputs.get(found, frame).map().frame(), inputs.get(analysis.picture(), frame)))
                        .toList());
        return GapFiller.steps(
                analysis.picture(),
                new Steps(
                        RepeatedFrames.ofFirstCopy(analysis.reducedLuma(), defects),
                        RepeatedFrames.ofFirstCopy(analysis.reducedLuma(), verdicts)));
    }

    private Verdict verdict(Candidate candidate, Box reduced, Picture picture) {
        Box box = candidate
                .shape()
                .enlarged(AnalysisLuma.reduction(picture.plane(0)), picture.bounds())
                .box();
        if (sensitivityFor(candidate) == 0) {
            return new Verdict(candidate.listedKind(), box, false, "this kind of damage is not looked for");
        }
        if (isTooLarge(candidate, reduced)) {
            return new Verdict(candidate.listedKind(), box, false, "it is larger than dust.max-size");
        }
        float margin = margin(candidate);
        String score = String.format(Locale.ROOT, "score %+.1f", margin);
        return new Verdict(
                candidate.listedKind(),
                box,
                margin > 0,
                score
                        + CandidateClassifier.second().reasons(candidate.features())
                        + Caution.reasons(candidate.features()));
    }

    private List<Defect> defects(
            CandidateSource.Found found, Picture picture, Plane luma, List<ShapeFeatures.Reference> references) {
        DefectBuilder builder = new DefectBuilder(found.map(), picture);
        List<Defect> defects = new ArrayList<>();
        Map<Candidate, StainFit> stains = new LinkedHashMap<>();
        // Layers add up, so no pixel may be in two.
        Mask claimed = new Mask(luma.bounds());
        for (Candidate candidate : found.candidates()) {
            float margin = margin(candidate);
            if (margin <= 0 || isTooLarge(candidate, found.map().frame())) {
                continue;
            }
            StainFit fit = candidate.isLargeStain() && references.size() >= 2
                    ? new StainFit(candidate, luma, references)
                    : null;
            if (fit != null && fit.isSound()) {
                stains.put(candidate, fit);
            } else {
                defects.add(builder.of(candidate, confidence(margin)));
                claimed.add(candidate.shape());
            }
        }
        stains.forEach((stain, fit) -> {
            defects.add(builder.of(fit, fit.shape().without(claimed), confidence(margin(stain))));
            claimed.add(fit.shape());
        });
        defects.removeIf(defect -> defect.shape().isEmpty());
        return defects;
    }

    private static float confidence(float logOdds) {
        return 1 / (1 + (float) StrictMath.exp(-logOdds));
    }

    private double sensitivityFor(Candidate candidate) {
        return candidate.listedKind() == Defect.Kind.SCRATCH ? tuning.scratchSensitivity() : tuning.dirtSensitivity();
    }

    /** Its log-odds, after the setting and {@link Caution}. It is taken if they are positive. */
    private float margin(Candidate candidate) {
        double sensitivity = sensitivityFor(candidate);
        if (sensitivity == 0) {
            return Float.NEGATIVE_INFINITY;
        }

        return CandidateClassifier.second().logOdds(candidate.features())
                + LOG_ODDS_BY_SENSITIVITY * PortableMath.log((float) sensitivity)
                - Caution.total(candidate.features());
    }

    private boolean isTooLarge(Candidate candidate, Box frame) {
        double side = Math.max(8, tuning.maxSize() * frame.height());
        float counted = Math.max(TRANSLUCENT_WEIGHT, candidate.features().get(CandidateFeature.HIDDEN));
        return !candidate.listedKind().isLong() && counted * candidate.shape().area() > side * side;
    }
}
