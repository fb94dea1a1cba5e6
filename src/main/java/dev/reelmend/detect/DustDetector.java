package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
import dev.reelmend.motion.Grain;
import dev.reelmend.motion.Neighbour;
import dev.reelmend.motion.Neighbourhood;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds specks, hairs and blotches: things that one film frame has and the two nearest to it lack.
 *
 * <p>A quick pass over the frame marks {@link DustSeeds}. Each group of seeds is then outlined as a {@link Spot} with
 * exact local motion, and kept if it stands out, is not explained by motion, and has no {@link LookAlike}.
 */
public final class DustDetector implements Detector {
    /**
     * The settings.
     *
     * @param maxSize the largest blotch, as a share of the picture's height
     */
    public record Tuning(double sensitivity, double maxSize) {}

    /** A frame to compare with. */
    record Reference(Neighbour neighbour, Plane luma, Plane reduced) {}

    /** Far enough for two film frames on one side when every frame is shown twice. */
    private static final int REACH = 4;

    /** The least {@link Spot#significance} at a sensitivity of 1. */
    private static final float OVER_NOISE = 4.5f;

    /** The least contrast, in multiples of {@link Spot#motionError}. */
    private static final float OVER_MOTION = 2.6f;

    /** At the end of a shot, whatever is about to be covered or uncovered passes for dust, so more is asked. */
    private static final float ONE_SIDED = 1.3f;

    /** The same goes for whatever dips in and out at the frame's edge. */
    private static final float AT_EDGE = 2.5f;

    private final Tuning tuning;

    public DustDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> on(Step<Plane> luma) {
        Step<Plane> reduced =
                new Step<>("reduced luma", List.of(luma.here()), (reel, frame) -> Luma.reduced(reel.get(luma, frame)));
        List<Step.Need> needs = List.of(luma.within(REACH), reduced.within(REACH), Analysis.NEIGHBOURHOOD.here());
        return new Step<>("dust", needs, (reel, frame) -> {
            Neighbourhood neighbourhood = reel.get(Analysis.NEIGHBOURHOOD, frame);
            // Nearest first means one on each side, or at the end of a shot two on one side.
            List<Reference> references = neighbourhood.within(REACH).stream()
                    .limit(2)
                    .map(neighbour -> new Reference(
                            neighbour, reel.get(luma, neighbour.frame()), reel.get(reduced, neighbour.frame())))
                    .toList();
            if (references.size() < 2) {
                return List.of();
            }
            DustSeeds seeds = new DustSeeds(reel.get(reduced, frame), references, (float) tuning.sensitivity());
            return find(reel.get(luma, frame), seeds, references, neighbourhood.grain());
        });
    }

    private List<Defect> find(Plane luma, DustSeeds seeds, List<Reference> references, Grain grain) {
        int largestArea = (int) Math.pow(Math.max(8, tuning.maxSize() * luma.height()), 2);
        List<Defect> defects = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            Mask examined = new Mask(luma.bounds());
            for (Mask group : seeds.groups(sign)) {
                Mask seed = group.enlarged(Luma.reduction(luma), luma.bounds());
                if (seed.count(examined::has) > 0) {
                    continue;
                }
                Spot spot = Spot.outline(seed, sign, luma, references, largestArea);
                examined.add(spot.shape());
                float margin = spot.shape().area() > largestArea ? 0 : margin(spot, references, grain);
                if (margin >= 1) {
                    // The soft rim of a speck is too faint to outline, but shows if it is left behind.
                    Mask shape = spot.shape().grown(1.2 * Luma.scale(luma), luma.bounds());
                    defects.add(new Defect(Defect.Kind.DUST, shape, Defect.confidenceOf(margin), null));
                }
            }
        }
        return defects;
    }

    /** How many times over the spot passes its hardest test. */
    private float margin(Spot spot, List<Reference> references, Grain grain) {
        float lenience = (float) tuning.sensitivity() / (spot.isInView() ? 1 : AT_EDGE);
        float overNoise = spot.significance() / OVER_NOISE * lenience;
        if (overNoise < 1 || !spot.isLaidOnTop()) {
            return 0;
        }
        boolean oneSided = Math.abs(references.get(1).neighbour().distance()) > 1;
        float demanded = OVER_MOTION * (oneSided ? ONE_SIDED : 1) * spot.motionError(grain);
        float overMotion = spot.contrast() / Math.max(1, demanded) * lenience;
        if (overMotion < 1) {
            return 0;
        }
        LookAlike lookAlike = new LookAlike(spot, references);
        return lookAlike.isInFlight() ? 0 : Math.min(overNoise, overMotion / lookAlike.suspicion());
    }
}
