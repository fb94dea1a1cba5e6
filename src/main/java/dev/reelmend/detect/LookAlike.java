package dev.reelmend.detect;

import dev.reelmend.motion.Shift;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Recognises a ball, a bird or a snowflake: a spot that the references show somewhere else.
 *
 * <p>A sighting must look like the spot and must itself be passing, that is, absent from this frame. Otherwise every
 * dark leaf would excuse a dark speck.
 */
final class LookAlike {
    /** The furthest a thing moves in a frame, as a share of the picture's height, plus a few times its size. */
    private static final float TRAVEL = 0.06f;

    private static final float SIZES_TRAVELLED = 4;

    /** A sighting has at least this share of the spot's contrast, against its rim and against this frame. */
    private static final float LIKENESS = 0.45f;

    /** The misfit of a sighting that is good, and of one so good that chance is unlikely to make it close by. */
    private static final float GOOD = 0.35f;

    private static final float TWIN = 0.15f;

    /** A poorer sighting than this is no part of a path. */
    private static final float FAIR = 0.6f;

    private static final int MOST_POINTS = 24;
    private static final int MOST_SIGHTINGS = 200;

    /** Counted from where the scene around the spot has gone; the misfit is a share of the spot's contrast. */
    private record Sighting(Shift shift, float misfit) {
        double distance() {
            return Math.hypot(shift.dx(), shift.dy());
        }
    }

    private final Spot spot;
    private final Plane luma;
    private final float contrast;
    private final float size;
    /** Pixels as x, y pairs. */
    private final int[] core;

    private final int[] rim;
    private final List<Sighting> firsts;
    private final List<Sighting> seconds;
    /** How far along the path the second reference is, if the first is at 1. */
    private final float ratio;

    LookAlike(Spot spot, List<DustDetector.Reference> references) {
        this.spot = spot;
        luma = spot.luma();
        contrast = spot.contrast();
        size = (float) Math.sqrt(spot.core().length);
        core = spread(spot.core(), spot.window());
        rim = spread(spot.rim(), spot.window());
        firsts = sightings(references.get(0), spot.overlay(0));
        seconds = sightings(references.get(1), spot.overlay(1));
        ratio = references.get(1).neighbour().distance()
                / (float) references.get(0).neighbour().distance();
    }

    /** Whether both references show it along one path, or the nearer has its twin right beside it. */
    boolean isInFlight() {
        float slack = 3 * Luma.scale(luma);
        for (Sighting first : firsts) {
            if (ratio > 0 && first.misfit() < TWIN && first.distance() < slack + 3 * size) {
                return true;
            }
            double bend = slack + 0.35 * Math.abs(ratio) * first.distance();
            for (Sighting second : seconds) {
                float dx = second.shift().dx() - ratio * first.shift().dx();
                float dy = second.shift().dy() - ratio * first.shift().dy();
                if (dx * dx + dy * dy <= bend * bend) {
                    return true;
                }
            }
        }
        return false;
    }

    /** From 1 with no good sighting in either reference, to 2 with a very good one. */
    float suspicion() {
        float best = Math.min(bestMisfit(firsts), bestMisfit(seconds));
        return Math.max(1, GOOD / Math.max(GOOD / 2, best));
    }

    private static float bestMisfit(List<Sighting> sightings) {
        return sightings.isEmpty() ? Float.MAX_VALUE : sightings.get(0).misfit();
    }

    /** Best first. */
    private List<Sighting> sightings(DustDetector.Reference reference, Spot.Overlay overlay) {
        Plane there = reference.luma();
        int sceneDx = Math.round(overlay.match().dx());
        int sceneDy = Math.round(overlay.match().dy());
        int reach = Math.abs(reference.neighbour().distance())
                * Math.round(TRAVEL * luma.height() + SIZES_TRAVELLED * size);
        int step = Math.max(Math.round(Luma.scale(luma)), (int) size / 3);
        int probeX = core[core.length / 4 * 2];
        int probeY = core[core.length / 4 * 2 + 1];
        Box field = new Box(probeX, probeY, 1, 1)
                .grown(reach)
                .clippedTo(luma.bounds())
                .clippedTo(new Box(-sceneDx, -sceneDy, there.width(), there.height()));
        float least = LIKENESS * contrast;
        float brightness = mean(luma, core, 0, 0);
        float relief = spot.relief();
        int sign = spot.sign();
        List<Sighting> sightings = new ArrayList<>();
        for (int y = field.y(); y < field.bottom(); y += step) {
            for (int x = field.x(); x < field.right(); x += step) {
                if (sign * (relit(overlay, there.get(x + sceneDx, y + sceneDy)) - luma.get(x, y)) < least) {
                    continue;
                }
                int dx = x - probeX + sceneDx;
                int dy = y - probeY + sceneDy;
                float inside = relit(overlay, mean(there, core, dx, dy));
                if (Math.abs(inside - brightness) <= contrast
                        && sign * (inside - mean(luma, core, x - probeX, y - probeY)) >= least
                        && sign * (inside - relit(overlay, mean(there, rim, dx, dy))) >= LIKENESS * relief) {
                    float misfit = misfit(there, overlay, core, dx, dy) + misfit(there, overlay, rim, dx, dy);
                    if (misfit < 2 * FAIR * contrast) {
                        sightings.add(new Sighting(new Shift(x - probeX, y - probeY), misfit / (2 * contrast)));
                    }
                }
            }
        }
        sightings.sort(Comparator.comparingDouble(Sighting::misfit));
        return sightings.subList(0, Math.min(MOST_SIGHTINGS, sightings.size()));
    }

    private static float relit(Spot.Overlay overlay, float value) {
        return overlay.gain() * value + overlay.offset();
    }

    private float misfit(Plane there, Spot.Overlay overlay, int[] points, int dx, int dy) {
        float sum = 0;
        for (int i = 0; i < points.length; i += 2) {
            int x = points[i];
            int y = points[i + 1];
            sum += Math.abs(relit(overlay, there.nearest(x + dx, y + dy)) - luma.get(x, y));
        }
        return 2 * sum / Math.max(1, points.length);
    }

    /** An even choice of a window's pixels. */
    private static int[] spread(int[] pixels, Box window) {
        int count = Math.min(MOST_POINTS, pixels.length);
        int[] points = new int[2 * count];
        for (int i = 0; i < count; i++) {
            int pixel = pixels[(2 * i + 1) * pixels.length / (2 * count)];
            points[2 * i] = window.x() + pixel % window.width();
            points[2 * i + 1] = window.y() + pixel / window.width();
        }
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
