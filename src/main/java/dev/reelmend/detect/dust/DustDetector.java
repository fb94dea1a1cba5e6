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
 * Finds specks, hairs and blotches: things that one film frame has and the two nearest to it lack.
 *
 * <p>A quick pass over the frame marks {@link DustSeeds}. Each group of seeds gets an {@link BlobSegmenter} against a finely
 * aligned {@link CompensatedReferences}. Its {@link BlobFeatures} and its {@link ContextFeatures} then give the odds that it is dirt. All
 * this happens on the reduced luma, with scratches taken off.
 */
public final class DustDetector implements Detector {
    /**
     * The settings.
     *
     * @param maxSize the largest blotch, as a share of the picture's height
     */
    public record Tuning(double sensitivity, double maxSize) {}

    /** A frame to compare with. */
    record Reference(ReferenceFrame neighbour, Plane luma) {}

    /** Far enough for two film frames on one side when every frame is shown twice. */
    private static final int REACH = 4;

    /** Spots are compared over a shorter way, which keeps fewer frames in memory. */
    private static final int COMPANY_REACH = 2;

    /** Odds are logarithms. Doubling the sensitivity adds 0.7 times this. */
    private static final float ODDS_BY_SENSITIVITY = 5;

    /** Odds at which a spot counts towards how dirty its frame is. */
    private static final float SURE = 2;

    /** On a frame with this many sure specks the odds stand as they are. On a cleaner one, dirt is less likely. */
    private static final float USUAL_SPECKS = 1.7f;

    private static final float ODDS_BY_DIRT = 0.65f;

    /** Erasing a hand is worse than erasing a glint, so spots over this size in pixels need better odds. */
    private static final float SMALL = 5;

    private static final float ODDS_BY_SIZE = 0.6f;

    /** What a spot gains by continuing a larger one that is dirt. */
    private static final float CONTINUED = 5;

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
        List<Step.Dependency> needs = List.of(
                luma.within(REACH), analysis.window().here(), analysis.picture().here());
        Step<List<DustCandidate>> spots = new Step<>("spots", Step.BufferRetention.NO_PLANE, needs, (inputs, frame) -> {
            List<Reference> references = nearestTwo(inputs.get(analysis.window(), frame)).stream()
                    .map(neighbour -> new Reference(neighbour.reduced(), inputs.get(luma, neighbour.frame())))
                    .toList();
            if (references.size() < 2) {
                return List.of();
            }
            GrainModel grain = inputs.get(analysis.window(), frame).grain();
            return outline(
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
                        spots.within(COMPANY_REACH),
                        analysis.window().here(),
                        analysis.picture().here()),
                (inputs, frame) -> inputs.get(spots, frame).isEmpty()
                        ? List.of()
                        : judge(
                                inputs.get(spots, frame),
                                company(analysis, inputs, frame, spots),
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

    /** One on each side, or at the end of a shot two on one side. */
    private static List<ReferenceFrame> nearestTwo(TemporalWindow window) {
        return window.within(REACH).stream().limit(2).toList();
    }

    private List<DustCandidate> outline(
            Plane luma, Picture picture, List<Reference> references, GrainModel grain, PlaneAllocator owner) {
        int largestArea = (int) Math.pow(Math.max(8, tuning.maxSize() * luma.height()), 2);
        DustSeeds seeds = new DustSeeds(luma, references, (float) tuning.sensitivity());
        CompensatedReferences backdrop = new CompensatedReferences(luma, references, seeds.all(), owner);
        List<DustCandidate> spots = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            for (Mask group : seeds.groups(sign)) {
                for (BlobSegmenter outline : BlobSegmenter.allIn(group, sign, backdrop, largestArea)) {
                    spots.add(DustCandidate.of(outline, new BlobFeatures(outline, picture, references, grain)));
                }
            }
        }
        spots.sort(Comparator.comparingDouble(spot -> -spot.size()));
        return spots;
    }

    private static ContextFeatures company(
            AnalysisSteps analysis, StepInputs inputs, int frame, Step<List<DustCandidate>> spots) {
        List<ReferenceFrame> two = nearestTwo(inputs.get(analysis.window(), frame));
        List<List<DustCandidate>> theirs = two.stream()
                .map(other -> Math.abs(other.frame() - frame) <= COMPANY_REACH
                        ? inputs.get(spots, other.frame())
                        : List.<DustCandidate>of())
                .toList();
        Plane full = inputs.get(analysis.picture(), frame).plane(0);
        float ratio = two.get(1).distance() / (float) two.get(0).distance();
        return new ContextFeatures(
                inputs.get(spots, frame),
                theirs.get(0),
                theirs.get(1),
                ratio,
                full.height() >> AnalysisLuma.reduction(full));
    }

    /** A blotch hides what it encloses too, even where that happens to match. A loop of hair does not. */
    private static Mask whole(Mask shape) {
        return 3 * shape.area() < shape.box().area() ? shape : shape.withIslands(shape.area() / 3);
    }

    /** Takes the spots largest first. */
    private List<Defect> judge(List<DustCandidate> spots, ContextFeatures company, Plane full) {
        float[] odds = company.odds();
        int sure = 0;
        for (float each : odds) {
            sure += each > SURE ? 1 : 0;
        }
        float prior = ODDS_BY_DIRT * PortableMath.log((sure + 0.5f) / USUAL_SPECKS)
                + ODDS_BY_SENSITIVITY * PortableMath.log((float) tuning.sensitivity());
        List<DustCandidate> dirt = new ArrayList<>();
        List<Defect> defects = new ArrayList<>();
        for (int i = 0; i < odds.length; i++) {
            DustCandidate spot = spots.get(i);
            float total = odds[i] + prior - ODDS_BY_SIZE * PortableMath.log(Math.max(1, spot.size() / SMALL));
            if (total <= 0 && total > -CONTINUED && dirt.stream().anyMatch(spot::continues)) {
                total += CONTINUED;
            }
            if (total > 0) {
                dirt.add(spot);
                defects.add(new Defect(
                        Defect.Kind.DUST,
                        whole(spot.shape()).enlarged(AnalysisLuma.reduction(full), full.bounds()),
                        1 / (1 + (float) StrictMath.exp(-total)),
                        null));
            }
        }
        return defects;
    }
}
