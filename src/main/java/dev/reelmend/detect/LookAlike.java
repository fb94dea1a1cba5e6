package dev.reelmend.detect;

import dev.reelmend.motion.Shift;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * Recognises a ball, a bird or a snowflake: a spot that both references show somewhere else, along one path.
 *
 * <p>A sighting must look like the spot and must itself be passing, that is, absent from this frame. Otherwise every
 * dark leaf would excuse a dark speck.
 */
final class LookAlike {
    /** The furthest a thing moves in a frame, as a share of the picture's height, plus its own size. */
    private static final float TRAVEL = 0.07f;

    /** A sighting has at least this share of the spot's contrast, against its rim and against this frame. */
    private static final float LIKENESS = 0.45f;

    private static final int MOST_POINTS = 24;
    private static final int MOST_SIGHTINGS = 400;

    private final Spot spot;
    private final Plane luma;
    private final int[] core;
    private final int[] rim;
    private final float relief;
    private final float brightness;

    private LookAlike(Spot spot) {
        this.spot = spot;
        luma = spot.luma();
        core = spread(spot.core());
        rim = spread(spot.rim());
        brightness = mean(luma, core, 0, 0);
        relief = spot.sign() * (brightness - mean(luma, rim, 0, 0));
    }

    static boolean exists(Spot spot, List<DustDetector.Reference> references) {
        LookAlike search = new LookAlike(spot);
        List<Shift> firsts = search.sightings(references.get(0), spot.overlay(0));
        if (firsts.isEmpty()) {
            return false;
        }
        List<Shift> seconds = search.sightings(references.get(1), spot.overlay(1));
        float ratio = references.get(1).neighbour().distance()
                / (float) references.get(0).neighbour().distance();
        float slack = 3 * Luma.scale(spot.luma());
        for (Shift first : firsts) {
            double bend = slack + 0.5 * Math.abs(ratio) * Math.hypot(first.dx(), first.dy());
            for (Shift second : seconds) {
                float dx = second.dx() - ratio * first.dx();
                float dy = second.dy() - ratio * first.dy();
                if (dx * dx + dy * dy <= bend * bend) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Where a reference shows the spot, counted from where the scene around the spot has gone. */
    private List<Shift> sightings(DustDetector.Reference reference, Spot.Overlay overlay) {
        Plane there = reference.luma();
        int sceneDx = Math.round(overlay.match().dx());
        int sceneDy = Math.round(overlay.match().dy());
        int size = (int) Math.sqrt(spot.core().area());
        int reach = Math.abs(reference.neighbour().distance()) * (Math.round(TRAVEL * luma.height()) + size);
        int step = Math.max(1, size / 3);
        int probeX = core[core.length / 4 * 2];
        int probeY = core[core.length / 4 * 2 + 1];
        float least = LIKENESS * spot.contrast();
        List<Shift> sightings = new ArrayList<>();
        for (int dy = -reach; dy <= reach; dy += step) {
            for (int dx = -reach; dx <= reach; dx += step) {
                int x = probeX + dx;
                int y = probeY + dy;
                float probe = overlay.gain() * there.nearest(x + sceneDx, y + sceneDy) + overlay.offset();
                if (spot.sign() * (probe - luma.nearest(x, y)) < least) {
                    continue;
                }
                float inside = overlay.gain() * mean(there, core, sceneDx + dx, sceneDy + dy) + overlay.offset();
                boolean passing = spot.sign() * (inside - mean(luma, core, dx, dy)) >= least;
                if (!passing || Math.abs(inside - brightness) > spot.contrast()) {
                    continue;
                }
                float outside = overlay.gain() * mean(there, rim, sceneDx + dx, sceneDy + dy) + overlay.offset();
                if (spot.sign() * (inside - outside) >= LIKENESS * relief && sightings.size() < MOST_SIGHTINGS) {
                    sightings.add(new Shift(dx, dy));
                }
            }
        }
        return sightings;
    }

    /** An even choice of a mask's pixels, as x, y pairs. */
    private static int[] spread(Mask pixels) {
        int stride = (pixels.area() + MOST_POINTS - 1) / MOST_POINTS;
        int[] points = new int[2 * ((pixels.area() + stride - 1) / Math.max(1, stride))];
        int[] seen = {0};
        pixels.forEach((x, y) -> {
            if (seen[0] % stride == 0) {
                points[seen[0] / stride * 2] = x;
                points[seen[0] / stride * 2 + 1] = y;
            }
            seen[0]++;
        });
        return points;
    }

    private static float mean(Plane plane, int[] points, int dx, int dy) {
        int sum = 0;
        for (int i = 0; i < points.length; i += 2) {
            sum += plane.nearest(points[i] + dx, points[i + 1] + dy);
        }
        return 2f * sum / Math.max(1, points.length);
    }
}
