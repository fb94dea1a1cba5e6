package dev.reelmend.detect;

import dev.reelmend.motion.Analysis;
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
    record Reference(Neighbour neighbour, Plane luma) {}

    /** Far enough for two film frames on one side when every frame is shown twice. */
    private static final int REACH = 4;

    /** The least {@link Spot#significance} at a sensitivity of 1. */
    private static final float SIGNIFICANT = 5f;

    private final Tuning tuning;

    public DustDetector(Tuning tuning) {
        this.tuning = tuning;
    }

    @Override
    public Step<List<Defect>> on(Step<Plane> luma) {
        return new Step<>("dust", List.of(luma.within(REACH), Analysis.NEIGHBOURHOOD.here()), (reel, frame) -> {
            Neighbourhood neighbourhood = reel.get(Analysis.NEIGHBOURHOOD, frame);
            // Nearest first means one on each side, or at the end of a shot two on one side.
            List<Reference> references = neighbourhood.within(REACH).stream()
                    .limit(2)
                    .map(neighbour -> new Reference(neighbour, reel.get(luma, neighbour.frame())))
                    .toList();
            return references.size() < 2 ? List.of() : find(reel.get(luma, frame), references, neighbourhood);
        });
    }

    private List<Defect> find(Plane luma, List<Reference> references, Neighbourhood neighbourhood) {
        DustSeeds seeds = new DustSeeds(luma, references, neighbourhood.grain(), (float) tuning.sensitivity());
        int largest = (int) Math.max(8, tuning.maxSize() * luma.height());
        float demanded = (float) (SIGNIFICANT / tuning.sensitivity());
        List<Defect> defects = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            Mask examined = new Mask(luma.bounds());
            for (Mask seed : seeds.groups(sign)) {
                if (seed.filtered((x, y) -> !examined.has(x, y)).isEmpty()) {
                    continue;
                }
                Spot spot = Spot.outline(seed, sign, luma, references, largest);
                examined.add(spot.shape());
                boolean ok =
                        spot.significance() >= demanded && spot.isLaidOnTop() && !LookAlike.exists(spot, references);
                if (DBG && !spot.shape().isEmpty())
                    System.err.println("D " + neighbourhood.frame() + " " + (ok ? 1 : 0) + " " + spot.debug() + " "
                            + (LookAlike.exists(spot, references) ? 1 : 0));
                if (ok) {
                    // The soft rim of a speck is too faint to outline, but shows if it is left behind.
                    Mask shape = spot.shape().grown(1.2 * Luma.scale(luma), luma.bounds());
                    defects.add(new Defect(
                            Defect.Kind.DUST, shape, Defect.confidenceOf(spot.significance() / demanded), null));
                }
            }
        }
        return defects;
    }

    static final boolean DBG = Boolean.getBoolean("dd");
}
