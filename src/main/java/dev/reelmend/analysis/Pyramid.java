package dev.reelmend.analysis;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;

/** An image pyramid of a frame's luma. Level 0 is full size, and each further level is half the one before.
 *
 * @param levels those from the reduced luma on
 */
record Pyramid(Plane full, List<Plane> levels) {
    /** Halving stops below this many pixels on the shorter side, which leaves three blocks or more. */
    private static final int SMALLEST_HALVED = 96;

    /** In pixels on the shorter side. */
    private static final int LARGEST_ROUGH = 600;

    static Pyramid of(Plane luma, Plane reduced, PlaneAllocator owner) {
        List<Plane> levels = new ArrayList<>(List.of(reduced));
        Plane last = reduced;
        while (Math.min(last.width(), last.height()) >= SMALLEST_HALVED) {
            last = AnalysisLuma.halved(last, owner);
            levels.add(last);
        }
        return new Pyramid(luma, List.copyOf(levels));
    }

    Plane level(int level) {
        return level == 0 ? full : levels.get(level - finest());
    }

    /** The finest level at which motion is matched. */
    int finest() {
        return AnalysisLuma.reduction(full);
    }

    /** The finest level that is needed to find cuts, and to start a search that refines the motion itself. */
    int rough() {
        return Math.max(finest(), Math.min(level(0).width(), level(0).height()) > LARGEST_ROUGH ? 1 : 0);
    }

    int top() {
        return finest() + levels.size() - 1;
    }
}
