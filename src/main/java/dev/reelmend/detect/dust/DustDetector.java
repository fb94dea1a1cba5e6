package dev.reelmend.detect.dust;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.analysis.GrainModel;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.analysis.TemporalWindow;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.graph.Step;
import dev.reelmend.graph.StepInputs;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds specks, hairs and blotches, which appear in one film frame and in neither of the two nearest.
 *
 * <p>It works on the reduced luma with scratches removed, in four stages:
 *
 * <ol>
 *   <li>{@link DustSeeds} marks the pixels that are brighter or darker than both reference frames.
 *   <li>{@link BlobSegmenter} grows the seeds into blobs by hysteresis, against {@link CompensatedReferences} that are
 *       aligned to a fraction of a pixel. Each blob becomes a {@link DustCandidate}.
 *   <li>{@link BlobFeatures} and {@link ContextFeatures} measure each {@link DustFeature}, and {@link DustModel}
 *       weights them into the log-odds that the candidate is dirt.
 *   <li>The log-odds are adjusted for the frame's dirtiness, the candidate's size and the sensitivity. Candidates above
 *       zero become defects.
 * </ol>
 *
 * <p>The first two stages follow the classical blotch detector, S-ROD (simplified rank-ordered differences) with
 * hysteresis. This one departs from it by refining the motion only around seeds, and by deciding for each blob with a
 * logistic model that includes tests for moving objects.
 */
public final class DustDetector implements Detector {
    /**
     * The settings.
     *
     * @param sensitivity 1 is the default, and higher values accept weaker candidates
     * @param maxSize the size of the largest blotch, as a fraction of the picture's height
     */
    public record Tuning(double sensitivity, double maxSize) {}

    /** A reference frame: the motion to it, and its luma. */
    record Reference(ReferenceFrame motion, Plane luma) {}

    /** In frames. It is enough for two film frames on one side when every frame is shown twice. */
    private static final int REACH = 4;

    /** Candidates are compared across fewer frames than pixels are, which keeps fewer frames in memory. */
    private static final int CONTEXT_REACH = 2;

    /** Log-odds per unit of ln(sensitivity). */
    private static final float SENSITIVITY_WEIGHT = 5;

    /** The log-odds above which a candidate counts towards its frame's dirtiness. */
    private static final float CONFIDENT_LOG_ODDS = 2;

    /**
     * With this many confident specks in a frame, the log-odds are unchanged. On a cleaner frame, dirt is less likely.
     */
    private static final float TYPICAL_SPECKS = 1.7f;

    /** Log-odds per unit of ln(confident specks / {@link #TYPICAL_SPECKS}). */
    private static final float DIRTINESS_WEIGHT = 0.65f;

    /** Erasing a hand is worse than erasing a glint, so candidates over this size in pixels need higher log-odds. */
    private static final float SMALL_SIZE = 5;

    /** Log-odds lost per unit of ln(size / {@link #SMALL_SIZE}). */
    private static final float SIZE_WEIGHT = 0.6f;

    /** The log-odds that a candidate gains by continuing a larger one that was accepted. */
    private static final float CONTINUATION_BONUS = 5;

    private final Tuning tuning;

    public DustDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> step(AnalysisSteps analysis, Step<List<Defect>> earlier) {
        Step<Plane> luma = new Step<>(
                "luma without scratches",
                Step.BufferRetention.OWN_PLANES,
                List.of(
                        analysis.reducedLuma().here(),
                        earlier.here(),
                        analysis.picture().here()),
                (inputs, frame) -> withoutLayers(
                        inputs.get(analysis.reducedLuma(), frame),
                        inputs.get(earlier, frame),
                        inputs.get(analysis.picture(), frame),
                        inputs.allocator()));
        List<Step.Dependency> dependencies = List.of(
                luma.within(REACH), analysis.window().here(), analysis.picture().here());
        Step<List<DustCandidate>> candidates =
                new Step<>("spots", Step.BufferRetention.NO_PLANE, dependencies, (inputs, frame) -> {
                    List<Reference> references = nearestTwo(inputs.get(analysis.window(), frame)).stream()
                            .map(other -> new Reference(other.reduced(), inputs.get(luma, other.frame())))
                            .toList();
                    if (references.size() < 2) {
                        return List.of();
                    }
                    GrainModel grain = inputs.get(analysis.window(), frame).grain();
                    return findCandidates(
                            inputs.get(luma, frame),
                            inputs.get(analysis.picture(), frame),
                            references,
                            grain,
                            inputs.allocator());
                });
        return new Step<>(
                "dust",
                Step.BufferRetention.NO_PLANE,
                List.of(
                        candidates.within(CONTEXT_REACH),
                        analysis.window().here(),
                        analysis.picture().here()),
                (inputs, frame) -> inputs.get(candidates, frame).isEmpty()
                        ? List.of()
                        : classify(
                                inputs.get(candidates, frame),
                                context(analysis, inputs, frame, candidates),
                                inputs.get(analysis.picture(), frame).plane(0)));
    }

    private static Plane withoutLayers(Plane reduced, List<Defect> defects, Picture picture, PlaneAllocator owner) {
        int halvings = AnalysisLuma.reduction(picture.plane(0));
        Plane result = reduced.copy(owner);
        for (Defect defect : defects) {
            if (defect.layer() != null) {

                defect.layer().liftFromLuma(result, halvings, halvings);
            }
        }
        return result;
    }

    /** Picks one reference on each side or, at the end of a shot, two on one side. */
    private static List<ReferenceFrame> nearestTwo(TemporalWindow window) {
        return window.within(REACH).stream().limit(2).toList();
    }

    private List<DustCandidate> findCandidates(
            Plane luma, Picture picture, List<Reference> references, GrainModel grain, PlaneAllocator owner) {
        int largestArea = (int) Math.pow(Math.max(8, tuning.maxSize() * luma.height()), 2);
        DustSeeds seeds = new DustSeeds(luma, references, (float) tuning.sensitivity());
        CompensatedReferences compensated = new CompensatedReferences(luma, references, seeds.all(), owner);
        List<DustCandidate> candidates = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            for (Mask group : seeds.groups(sign)) {
                for (BlobSegmenter blob : BlobSegmenter.allIn(group, sign, compensated, largestArea)) {
                    candidates.add(DustCandidate.of(blob, new BlobFeatures(blob, picture, references, grain)));
                }
            }
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.size()));
        return candidates;
    }

    private static ContextFeatures context(
            AnalysisSteps analysis, StepInputs inputs, int frame, Step<List<DustCandidate>> candidates) {
        List<ReferenceFrame> two = nearestTwo(inputs.get(analysis.window(), frame));
        List<List<DustCandidate>> inReferences = two.stream()
                .map(other -> Math.abs(other.frame() - frame) <= CONTEXT_REACH
                        ? inputs.get(candidates, other.frame())
                        : List.<DustCandidate>of())
                .toList();
        Plane full = inputs.get(analysis.picture(), frame).plane(0);
        float ratio = two.get(1).distance() / (float) two.get(0).distance();
        return new ContextFeatures(
                inputs.get(candidates, frame),
                inReferences.get(0),
                inReferences.get(1),
                ratio,
                full.height() >> AnalysisLuma.reduction(full));
    }

    /**
     * A blotch also covers the pixels that it encloses, even if they happen to match the references. A loop of hair
     * does not.
     */
    private static Mask withHolesFilled(Mask shape) {
        return 3 * shape.area() < shape.box().area() ? shape : shape.withIslands(shape.area() / 3);
    }

    /** Turns the accepted candidates into defects. The candidates must be sorted largest first. */
    private List<Defect> classify(List<DustCandidate> candidates, ContextFeatures context, Plane full) {
        float[] logOdds = context.logOdds();
        int confident = 0;
        for (float each : logOdds) {
            confident += each > CONFIDENT_LOG_ODDS ? 1 : 0;
        }
        float prior = DIRTINESS_WEIGHT * PortableMath.log((confident + 0.5f) / TYPICAL_SPECKS)
                + SENSITIVITY_WEIGHT * PortableMath.log((float) tuning.sensitivity());
        List<DustCandidate> dirt = new ArrayList<>();
        List<Defect> defects = new ArrayList<>();
        for (int i = 0; i < logOdds.length; i++) {
            DustCandidate candidate = candidates.get(i);
            float total =
                    logOdds[i] + prior - SIZE_WEIGHT * PortableMath.log(Math.max(1, candidate.size() / SMALL_SIZE));
            if (total <= 0 && total > -CONTINUATION_BONUS && dirt.stream().anyMatch(candidate::continues)) {
                total += CONTINUATION_BONUS;
            }
            if (total > 0) {
                dirt.add(candidate);
                defects.add(new Defect(
                        Defect.Kind.DUST,
                        withHolesFilled(candidate.shape()).enlarged(AnalysisLuma.reduction(full), full.bounds()),
                        1 / (1 + (float) StrictMath.exp(-total)),
                        null));
            }
        }
        return defects;
    }
}
