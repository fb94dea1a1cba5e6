package dev.reelmend.detect.gate;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.detect.PortableMath;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.List;
import java.util.stream.IntStream;

/** Tests whether the picture passes behind a fixed mark, by following a ring around the mark into other frames. */
final class SceneMotionTest {
    /** A reference in which the scene has moved, at the size of the reduced luma. */
    record Moved(ReferenceFrame motion, Plane luma) {
        float travel() {
            return PortableMath.length(
                    motion.globalShift().dx(), motion.globalShift().dy());
        }

        /** A pixel of the current frame less this reference's pixel at a shift from it. */
        float difference(Plane current, MotionVector shift, int x, int y) {
            return current.get(x, y) - motion.gain() * luma.nearest(x + shift.dx(), y + shift.dy()) - motion.offset();
        }
    }

    private static final int RING_WIDTH = 5;

    /** The ring is judged in cells of this side, since a thing that a line is attached to touches only a few. */
    private static final int CELL = 8;

    /** The ring's mean error, and the part of the mark that is missing, as fractions of the mark's depth. */
    private static final float MOST_RING_ERROR = 0.6f;

    private static final float LEAST_MISSING = 0.5f;

    /** A cell stays if it matches this many times better unmoved, and by this many luma units. */
    private static final float STAYS_RATIO = 2.5f;

    private static final float STAYS_LEAD = 8 * AnalysisLuma.LEVEL;

    /** The same for all the picture within this many pixels. */
    private static final int SURROUNDINGS = 24;

    private static final float SURROUNDINGS_RATIO = 1.15f;

    private final Plane luma;
    private final Mask ring;
    private final Box cells;

    /** For each cell: its pixels, and their errors when moved with the scene and when not. */
    private final float[] counts;

    private final float[] movedErrors;
    private final float[] unmovedErrors;

    private SceneMotionTest(FixedMarks.Mark mark, Plane luma) {
        this.luma = luma;
        ring = mark.shape().grown(RING_WIDTH, luma.bounds()).without(mark.shape());
        cells = new Box(0, 0, ring.box().width() / CELL + 1, ring.box().height() / CELL + 1);
        counts = new float[cells.area()];
        movedErrors = new float[counts.length];
        unmovedErrors = new float[counts.length];
    }

    /** Takes the references nearest first, and uses the nearest four. */
    static GateFinding of(FixedMarks.Mark mark, Plane luma, List<Moved> references) {
        SceneMotionTest test = new SceneMotionTest(mark, luma);
        int matched = 0;
        int missing = 0;
        for (Moved reference : references.subList(0, Math.min(4, references.size()))) {
            MotionVector shift = test.bestShift(reference);
            test.addCells(reference, shift);
            if (test.error(reference, shift) < MOST_RING_ERROR * mark.depth()) {
                matched++;
                int lighter = mark.core()
                        .count((x, y) -> reference.difference(luma, shift, x, y) < -LEAST_MISSING * mark.depth());
                missing += lighter > 0.6f * mark.core().area() ? 1 : 0;
            }
        }
        if (test.anyCellStays()
                || blocksStay(mark, references.get(0))
                || test.surroundingsStay(mark, references.get(0))) {
            return GateFinding.ATTACHED;
        }
        return matched < 2
                ? GateFinding.UNMATCHED
                : 2 * missing > matched ? GateFinding.IN_GATE : GateFinding.MOVES_WITH_SCENE;
    }

    /** Near and far things move by different amounts, so several multiples of the global shift are tried. */
    private MotionVector bestShift(Moved reference) {
        MotionVector global = reference.motion().globalShift();
        MotionVector best = global;
        float least = 0.9f * error(reference, global);
        for (int eighths = 5; eighths <= 12; eighths++) {
            MotionVector shift = new MotionVector(global.dx() * eighths / 8, global.dy() * eighths / 8);
            float error = error(reference, shift);
            if (error < least) {
                least = error;
                best = shift;
            }
        }
        return best;
    }

    private float error(Moved reference, MotionVector shift) {
        float[] sum = {0};
        ring.forEach((x, y) -> sum[0] += Math.abs(reference.difference(luma, shift, x, y)));
        return sum[0] / Math.max(1, ring.area());
    }

    private void addCells(Moved reference, MotionVector shift) {
        ring.forEach((x, y) -> {
            int cell = cells.index((x - ring.box().x()) / CELL, (y - ring.box().y()) / CELL);
            counts[cell]++;
            movedErrors[cell] += Math.abs(reference.difference(luma, shift, x, y));
            unmovedErrors[cell] += Math.abs(reference.difference(luma, MotionVector.NONE, x, y));
        });
    }

    /** A button on a plain coat has nothing on its ring to tell by, but the folds further out stay with it. */
    private boolean surroundingsStay(FixedMarks.Mark mark, Moved reference) {
        Mask wide = mark.shape().grown(SURROUNDINGS, luma.bounds()).without(mark.shape());
        MotionVector shift = bestShift(reference);
        float[] sums = new float[2];
        wide.forEach((x, y) -> {
            sums[0] += Math.abs(reference.difference(luma, shift, x, y));
            sums[1] += Math.abs(reference.difference(luma, MotionVector.NONE, x, y));
        });
        return sums[0] > SURROUNDINGS_RATIO * sums[1];
    }

    /** The same by the motion vectors around the mark, which also show a subject that the camera follows only roughly. */
    private static boolean blocksStay(FixedMarks.Mark mark, Moved reference) {
        Box around = mark.shape().box().grown(SURROUNDINGS);
        int staying = 0;
        for (int i = 0; i < 9; i++) {
            int x = Math.max(0, Math.min(reference.luma().width() - 1, around.x() + i % 3 * around.width() / 2));
            int y = Math.max(0, Math.min(reference.luma().height() - 1, around.y() + i / 3 * around.height() / 2));
            MotionVector shift = reference.motion().shiftAt(x, y);
            staying += i != 4 && PortableMath.length(shift.dx(), shift.dy()) < reference.travel() / 2 ? 1 : 0;
        }
        return staying > 4;
    }

    private boolean anyCellStays() {
        return IntStream.range(0, counts.length)
                .anyMatch(cell -> counts[cell] >= CELL * CELL / 2
                        && movedErrors[cell] > STAYS_RATIO * unmovedErrors[cell] + STAYS_LEAD * counts[cell]);
    }
}
