package dev.reelmend.review;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Divides a frame's defects into the repairs that a user picks, and finds a picked one again. It is found by its kind and its box rather
 * than by its pixels, so that the choice holds when other settings change its outline, and when a scratch drifts.
 */
public final class SelectableRepairs {
    /** Boxes are compared after growing by this many pixels at standard definition. These four figures are chosen. */
    private static final double MARGIN = 3;

    private static final double WANDERING_MARGIN = 8;

    /** The least intersection over union of a match. */
    private static final double LEAST_OVERLAP = 0.2;

    /** Repairs that match nearly as well as the best are taken with it, such as the same scratch in the other field. */
    private static final double SHARE_OF_BEST = 0.75;

    /** Text is grouped on a grid that has at least about this many rows. */
    private static final int GRID_ROWS = 60;

    private SelectableRepairs() {}

    /** All the text of a frame is one defect, and so is a mask. Here each block of them is a repair of its own. */
    public static List<Defect> in(List<Defect> defects, Box frame) {
        int shift = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, frame.height() / GRID_ROWS)));
        List<Defect> repairs = new ArrayList<>();
        for (Defect defect : defects) {
            List<Mask> blocks = !defect.kind().isOverlay()
                    ? List.of(defect.shape().trimmed())
                    : defect.shape().trimmed().groups(shift, 1.5);
            blocks.forEach(block -> repairs.add(new Defect(defect.kind(), block, defect.confidence(), null)));
        }
        return repairs;
    }

    static List<Defect> matching(List<Defect> repairs, Defect.Kind kind, Box box, Box frame) {
        int margin =
                (int) Math.round((kind.wanders() ? WANDERING_MARGIN : MARGIN) * AnalysisLuma.scale(frame.height()));
        ToDoubleFunction<Defect> fit = repair -> repair.kind() == kind
                ? overlap(box.grown(margin), repair.shape().box().grown(margin))
                : 0;
        double least = Math.max(
                LEAST_OVERLAP,
                SHARE_OF_BEST * repairs.stream().mapToDouble(fit).max().orElse(0));
        return repairs.stream()
                .filter(repair -> fit.applyAsDouble(repair) >= least)
                .toList();
    }

    private static double overlap(Box one, Box other) {
        double common = one.clippedTo(other).area();
        return common / (one.area() + other.area() - common);
    }
}
