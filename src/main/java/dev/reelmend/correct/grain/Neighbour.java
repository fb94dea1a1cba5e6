package dev.reelmend.correct.grain;

import dev.reelmend.analysis.Flow;
import dev.reelmend.analysis.FlowEstimator;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import org.jspecify.annotations.Nullable;

/**
 * One plane of another frame of the shot, with the motion that leads to it.
 *
 * @param scaleX how many samples of this plane make one of the reduced luma, across
 */
record Neighbour(Plane plane, FlowEstimator.Flows flows, float scaleX, float scaleY) {
    /** A motion in samples of this plane. */
    record Shift(float dx, float dy) {
        boolean isNear(Shift other, float distance) {
            return Math.abs(dx - other.dx) + Math.abs(dy - other.dy) < distance;
        }
    }

    /** The motion of a box of the current frame, by one of the flows. */
    Shift shift(Flow flow, Box box) {
        int cell = flow.cellAt(
                (int) ((box.x() + box.width() / 2f) / scaleX), (int) ((box.y() + box.height() / 2f) / scaleY));
        return new Shift(flow.dx(cell) * scaleX, flow.dy(cell) * scaleY);
    }

    /** Writes what it shows of a box, row by row. It is null if that is out of view. */
    float @Nullable [] window(Box box, Shift shift, float[] room) {
        return plane.bounds()
                        .contains(
                                Math.round(box.x() + box.width() / 2f + shift.dx),
                                Math.round(box.y() + box.height() / 2f + shift.dy))
                ? plane.window(box, shift.dx, shift.dy, room)
                : null;
    }

    /** The same to the nearest sample, which leaves its grain as it is. */
    float @Nullable [] wholeWindow(Box box) {
        Shift shift = shift(flows.smooth(), box);
        return window(
                box,
                new Shift(Math.round(shift.dx), Math.round(shift.dy)),
                new float[box.area() + DetectionKernels.SLACK]);
    }
}
