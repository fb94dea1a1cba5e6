package dev.reelmend.correct.weave;

import dev.reelmend.analysis.Flow;
import dev.reelmend.correct.EdgeProfile;
import dev.reelmend.correct.FilmFrame;
import dev.reelmend.correct.Side;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * How a frame has moved from the one before it.
 *
 * @param scene the motion of the picture, which is that of the camera and of the film together
 * @param film the motion of the perforation and the frame's edges, which is that of the film alone
 */
record FilmMotion(DominantMotion scene, DominantMotion film, FilmFrame frame) {
    /** About so many patches of the scene are followed, and so many stretches of each edge. */
    private static final int PATCHES = 320;

    private static final int STRETCHES = 12;

    /** How far the film may move from one frame to the next, in pixels of the reduced luma. */
    private static final int RANGE = 24;

    /** The least gradient of a perforation's patch and of an edge, in grey levels a pixel. Both are chosen. */
    private static final double PERFORATION_CONTRAST = 4;

    private static final double EDGE_CONTRAST = 5;

    /** Takes the reduced lumas, and the motion of the later one's blocks back to the earlier. */
    static FilmMotion of(Plane earlier, Plane later, Flow backward, FilmFrame before, FilmFrame frame, Box size) {
        int scale = 1 << AnalysisLuma.reduction(size.width(), size.height());
        Box area = Side.inset(later.bounds(), side -> side.depth(size, frame.area()) / scale);
        PatchTracker tracker = new PatchTracker(earlier, later);
        List<MotionConstraint> film = new ArrayList<>();
        for (Side side : Side.values()) {
            int was = side.depth(size, before.area()) / scale;
            boolean alongStrip = frame.margin()
                    .map(margin -> margin.side().upright == side.upright)
                    .orElse(true);
            if (alongStrip
                    && side.depth(later.bounds(), area) > 0
                    && was > 0
                    && Math.abs(was - side.depth(later.bounds(), area)) <= RANGE) {
                followEdge(earlier, later, side, was, area, film);
            }
        }
        frame.margin().or(before::margin).ifPresent(margin -> followPerforation(tracker, margin, scale, area, film));
        double radius = Math.hypot(later.width(), later.height()) / 2;
        return new FilmMotion(
                DominantMotion.of(followScene(tracker, area, backward), radius, true)
                        .enlarged(scale),
                DominantMotion.of(film, radius, false).enlarged(scale),
                frame);
    }

    private static List<MotionConstraint> followScene(PatchTracker tracker, Box area, Flow backward) {
        List<MotionConstraint> found = new ArrayList<>();
        Box inner = area.grown(-4);
        int step = Math.max(PatchTracker.SIDE / 2, (int) Math.sqrt(inner.area() / (double) PATCHES));
        for (int y = inner.y(); y + PatchTracker.SIDE <= inner.bottom(); y += step) {
            for (int x = inner.x(); x + PatchTracker.SIDE <= inner.right(); x += step) {
                int cell = backward.cellAt(x + PatchTracker.SIDE / 2, y + PatchTracker.SIDE / 2);
                tracker.track(x, y, backward.dx(cell), backward.dy(cell), found);
            }
        }
        return found;
    }

    /** The rest of the margin is left out, since scratches wander there. */
    private static void followPerforation(
            PatchTracker tracker, FilmFrame.Margin margin, int scale, Box area, List<MotionConstraint> found) {
        Box frame = tracker.later().bounds();
        Side edge = margin.side();
        int side = PatchTracker.SIDE;
        for (int along = Math.max(0, margin.from() / scale - side / 2);
                along + side <= Math.min(edge.length(frame), margin.to() / scale + side);
                along += side / 2) {
            for (int depth = 0; depth + side + 2 <= edge.depth(frame, area); depth += side / 2) {
                int corner = edge.far ? depth + side - 1 : depth;
                int x = edge.x(frame, corner, along);
                int y = edge.y(frame, corner, along);
                if (tracker.contrast(x, y) > PERFORATION_CONTRAST) {
                    tracker.search(x, y, RANGE, found);
                }
            }
        }
    }

    private static void followEdge(
            Plane earlier, Plane later, Side side, int was, Box area, List<MotionConstraint> found) {
        Box frame = later.bounds();
        int depth = side.depth(frame, area) - 1;
        int length = side.length(area) / STRETCHES;
        for (int i = 0; i < STRETCHES; i++) {
            int start = side.start(area) + i * length;
            EdgeProfile now = EdgeProfile.of(later, side, depth, 3, start, length);
            EdgeProfile before = EdgeProfile.of(earlier, side, was - 1, 3, start, length);
            double contrast = Math.min(now.strength(), before.strength());
            if (contrast > EDGE_CONTRAST) {
                double sign = side.far ? -1 : 1;
                found.add(new MotionConstraint(
                        side.x(frame, depth, start + length / 2) - frame.width() / 2.0,
                        side.y(frame, depth, start + length / 2) - frame.height() / 2.0,
                        side.upright ? sign : 0,
                        side.upright ? 0 : sign,
                        now.middle() - before.middle(),
                        0.005 + 4 / (contrast * contrast)));
            }
        }
    }
}
