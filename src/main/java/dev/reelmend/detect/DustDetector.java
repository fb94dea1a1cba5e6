package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Neighbour;
import dev.reelmend.motion.Reel;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds specks, hairs and blotches: things that one film frame has and the two nearest to it lack.
 *
 * <p>A quick pass over the frame marks {@link DustSeeds}. Each group of seeds gets an {@link Outline} against a finely
 * aligned {@link Backdrop}. Its {@link Appearance} and its {@link Company} then give the odds that it is dirt. All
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
    record Reference(Neighbour neighbour, Plane luma) {}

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
    public Step<List<Defect>> after(Step<List<Defect>> earlier) {
        Step<Plane> luma = new Step<>(
                "unveiled luma",
                Step.Keeps.OWN_PLANES,
                List.of(Analysis.REDUCED.here(), earlier.here(), Step.PICTURE.here()),
                (reel, frame) -> unveiled(
                        reel.get(Analysis.REDUCED, frame), reel.get(earlier, frame), reel.get(Step.PICTURE, frame)));
        List<Step.Need> needs = List.of(luma.within(REACH), Analysis.NEIGHBOURHOOD.here(), Step.PICTURE.here());
        Step<List<Spot>> spots = new Step<>("spots", Step.Keeps.NO_PLANE, needs, (reel, frame) -> {
            List<Reference> references = nearestTwo(reel, frame).stream()
                    .map(neighbour -> new Reference(neighbour.reduced(), reel.get(luma, neighbour.frame())))
                    .toList();
            if (references.size() < 2) {
                return List.of();
            }
            Grain grain = reel.get(Analysis.NEIGHBOURHOOD, frame).grain();
            return outline(reel.get(luma, frame), reel.get(Step.PICTURE, frame), references, grain);
        });
        return new Step<>(
                "dust",
                Step.Keeps.NO_PLANE,
                List.of(spots.within(COMPANY_REACH), Analysis.NEIGHBOURHOOD.here(), Step.PICTURE.here()),
                (reel, frame) -> reel.get(spots, frame).isEmpty()
                        ? List.of()
                        : judge(
                                reel.get(spots, frame),
                                company(reel, frame, spots),
                                reel.get(Step.PICTURE, frame).plane(0)));
    }

    private static Plane unveiled(Plane reduced, List<Defect> defects, Picture picture) {
        int halvings = Luma.reduction(picture.plane(0));
        Plane result = reduced.copy();
        for (Defect defect : defects) {
            if (defect.veil() != null) {

                defect.veil().liftFromLuma(result, halvings, halvings);
            }
        }
        return result;
    }

    /** One on each side, or at the end of a shot two on one side. */
    private static List<Neighbour> nearestTwo(Reel reel, int frame) {
        return reel.get(Analysis.NEIGHBOURHOOD, frame).within(REACH).stream()
                .limit(2)
                .toList();
    }

    private List<Spot> outline(Plane luma, Picture picture, List<Reference> references, Grain grain) {
        int largestArea = (int) Math.pow(Math.max(8, tuning.maxSize() * luma.height()), 2);
        DustSeeds seeds = new DustSeeds(luma, references, (float) tuning.sensitivity());
        Backdrop backdrop = new Backdrop(luma, references, seeds.all());
        List<Spot> spots = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            for (Mask group : seeds.groups(sign)) {
                for (Outline outline : Outline.allIn(group, sign, backdrop, largestArea)) {
                    spots.add(Spot.of(outline, new Appearance(outline, picture, references, grain)));
                }
            }
        }
        spots.sort(Comparator.comparingDouble(spot -> -spot.size()));
        return spots;
    }

    private static Company company(Reel reel, int frame, Step<List<Spot>> spots) {
        List<Neighbour> two = nearestTwo(reel, frame);
        List<List<Spot>> theirs = two.stream()
                .map(other -> Math.abs(other.frame() - frame) <= COMPANY_REACH
                        ? reel.get(spots, other.frame())
                        : List.<Spot>of())
                .toList();
        Plane full = reel.get(Step.PICTURE, frame).plane(0);
        float ratio = two.get(1).distance() / (float) two.get(0).distance();
        return new Company(
                reel.get(spots, frame), theirs.get(0), theirs.get(1), ratio, full.height() >> Luma.reduction(full));
    }

    /** A blotch hides what it encloses too, even where that happens to match. A loop of hair does not. */
    private static Mask whole(Mask shape) {
        return 3 * shape.area() < shape.box().area() ? shape : shape.withIslands(shape.area() / 3);
    }

    /** Takes the spots largest first. */
    private List<Defect> judge(List<Spot> spots, Company company, Plane full) {
        float[] odds = company.odds();
        int sure = 0;
        for (float each : odds) {
            sure += each > SURE ? 1 : 0;
        }
        float prior = ODDS_BY_DIRT * Arithmetic.log((sure + 0.5f) / USUAL_SPECKS)
                + ODDS_BY_SENSITIVITY * Arithmetic.log((float) tuning.sensitivity());
        List<Spot> dirt = new ArrayList<>();
        List<Defect> defects = new ArrayList<>();
        for (int i = 0; i < odds.length; i++) {
            Spot spot = spots.get(i);
            float total = odds[i] + prior - ODDS_BY_SIZE * Arithmetic.log(Math.max(1, spot.size() / SMALL));
            if (total <= 0 && total > -CONTINUED && dirt.stream().anyMatch(spot::continues)) {
                total += CONTINUED;
            }
            if (total > 0) {
                dirt.add(spot);
                defects.add(new Defect(
                        Defect.Kind.DUST,
                        whole(spot.shape()).enlarged(Luma.reduction(full), full.bounds()),
                        1 / (1 + (float) StrictMath.exp(-total)),
                        null));
            }
        }
        return defects;
    }
}
