package dev.reelmend.detect.dust;

import dev.reelmend.detect.PortableMath;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the {@link DustFeature}s that a spot's company gives: the other spots of its frame and of both references. Dirt
 * falls anywhere and never twice alike, while what moves in the scene comes in crowds and comes again.
 */
final class ContextFeatures {
    /** As shares of the picture's height. */
    private static final float CROWD_RADIUS = 0.07f;

    private static final float TWIN_RADIUS = 0.05f;
    private static final float FURTHEST_FLIGHT = 0.5f;
    private static final float LEAST_BEND = 0.006f;

    /** In radii of the spot. A shutter is open for a fair share of the time between frames. */
    private static final float TWIN_RADII = 12;

    private static final float STREAK_RADII = 25;

    /** How far a path may bend, as a share of the way travelled. */
    private static final float BEND = 0.2f;

    /** The {@link DustCandidate#unlikeness} at which a spot says nothing more of another. */
    private static final float UNLIKE = 1.5f;

    private static final float SURE_FLIGHT = 0.6f;

    /** So many specks of a dirty frame line up by chance. */
    private static final float CHANCE_FLIGHTS = 1.5f;

    private final List<DustCandidate> own;
    private final List<DustCandidate> firsts;
    private final List<DustCandidate> seconds;
    private final float ratio;
    private final int height;

    /** The ratio is how far along a path the second reference is, if the first is at 1. */
    ContextFeatures(
            List<DustCandidate> own, List<DustCandidate> firsts, List<DustCandidate> seconds, float ratio, int height) {
        this.own = own;
        this.firsts = firsts;
        this.seconds = seconds;
        this.ratio = ratio;
        this.height = height;
    }

    /** For each spot of the frame, its own odds and these clues together. */
    float[] odds() {
        float[] odds = new float[own.size()];
        List<DustCandidate> flying = new ArrayList<>();
        for (int i = 0; i < odds.length; i++) {
            DustCandidate spot = own.get(i);
            odds[i] = spot.odds() < BlobFeatures.HOPELESS ? spot.odds() : odds(spot, flying);
        }
        for (int i = 0; i < odds.length; i++) {
            DustCandidate spot = own.get(i);
            int like = 0;
            for (DustCandidate other : flying) {
                like += spot.unlikeness(other) < UNLIKE ? 1 : 0;
            }
            odds[i] += DustFeature.WEATHER.times(PortableMath.log(Math.max(1, like / CHANCE_FLIGHTS)));
        }
        return odds;
    }

    /** Also lists the spot if it is in flight. */
    private float odds(DustCandidate spot, List<DustCandidate> flying) {
        // It counts itself, which makes the logarithm 0 when it is alone.
        float crowd = PortableMath.log(crowd(spot, own) + crowd(spot, firsts) + crowd(spot, seconds));
        List<DustCandidate> likeFirsts = alike(spot, firsts);
        List<DustCandidate> likeSeconds = alike(spot, seconds);
        float twin = 0;
        float streak = 0;
        for (List<DustCandidate> like : List.of(likeFirsts, likeSeconds)) {
            for (DustCandidate other : like) {
                float distance = spot.distanceTo(other) / (TWIN_RADIUS * height + TWIN_RADII * spot.radius());
                twin = Math.max(twin, 1 - spot.unlikeness(other) / UNLIKE - distance);
                float likeness = Math.max(0, Math.min(1, 1.2f - spot.unlikeness(other)));
                streak = Math.max(streak, likeness * (spot.cutOff() ? pointing(other, spot) : pointing(spot, other)));
            }
        }
        float flight = flight(spot, likeFirsts, likeSeconds);
        if (flight > SURE_FLIGHT) {
            flying.add(spot);
        }
        return spot.odds()
                + DustFeature.CROWDED.times(crowd)
                + DustFeature.CROWD_EXPLAINED.times(crowd * spot.unrest())
                + DustFeature.TWIN.times(twin)
                + DustFeature.STREAK.times(streak)
                + DustFeature.IN_FLIGHT.times(flight);
    }

    private float crowd(DustCandidate spot, List<DustCandidate> others) {
        float radius = CROWD_RADIUS * height + spot.size();
        float count = 0;
        for (DustCandidate other : others) {
            float nearness = 1 - spot.distanceTo(other) / radius;
            if (nearness > 0) {
                float contrast = other.contrast() / spot.contrast();
                count += nearness * Math.min(1, contrast * contrast * other.size() / spot.size());
            }
        }
        return count;
    }

    private List<DustCandidate> alike(DustCandidate spot, List<DustCandidate> others) {
        List<DustCandidate> alike = new ArrayList<>();
        for (DustCandidate other : others) {
            if (spot.distanceTo(other) < FURTHEST_FLIGHT * height * Math.abs(ratio)
                    && spot.unlikeness(other) < UNLIKE) {
                alike.add(other);
            }
        }
        return alike;
    }

    private static float pointing(DustCandidate spot, DustCandidate other) {
        float dx = other.x() - spot.x();
        float dy = other.y() - spot.y();
        if (spot.distanceTo(other) > STREAK_RADII * spot.radius()) {
            return 0;
        }
        float along =
                (spot.stretchX() * (dx * dx - dy * dy) + spot.stretchY() * 2 * dx * dy) / (dx * dx + dy * dy + 1e-3f);
        return Math.max(0, along - 4 * (PortableMath.length(spot.stretchX(), spot.stretchY()) - along));
    }

    private float flight(DustCandidate spot, List<DustCandidate> likeFirsts, List<DustCandidate> likeSeconds) {
        float best = 0;
        for (DustCandidate first : likeFirsts) {
            float allowed = LEAST_BEND * height + BEND * Math.abs(ratio) * spot.distanceTo(first);
            for (DustCandidate second : likeSeconds) {
                float bend = PortableMath.length(
                                second.x() - spot.x() - ratio * (first.x() - spot.x()),
                                second.y() - spot.y() - ratio * (first.y() - spot.y()))
                        / allowed;
                if (bend < 2) {
                    float unlikeness = (spot.unlikeness(first) + spot.unlikeness(second)) / (2 * UNLIKE);
                    best = Math.max(best, 1 - unlikeness - 0.3f * bend * bend);
                }
            }
        }
        return best;
    }
}
