package dev.reelmend.analysis;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.ArrayList;
import java.util.List;

/** An image pyramid of a frame's luma. Level 0 is full size, and each further level is half the one before. */
record Pyramid(List<Plane> levels) {
    /** Halving stops below this many pixels on the shorter side, which leaves three blocks or more. */
    private static final int SMALLEST_HALVED = 96;

    static Pyramid of(Plane luma, PlaneAllocator owner) {
        List<Plane> levels = new ArrayList<>(List.of(luma));
        Plane last = luma;
        while (Math.min(last.width(), last.height()) >= SMALLEST_HALVED) {
            last = AnalysisLuma.halved(last, owner);
            levels.add(last);
        }
        return new Pyramid(List.copyOf(levels));
    }

    Plane level(int level) {
        return levels.get(level);
    }

    /** The finest level at which motion is matched. */
    int finest() {
        return AnalysisLuma.reduction(level(0));
    }

    int top() {
        return levels.size() - 1;
    }
}
