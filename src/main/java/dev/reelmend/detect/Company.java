package dev.reelmend.detect;

import java.util.ArrayList;
import java.util.List;

/**
 * Measures the {@link Clue}s that a spot's company gives: the other spots of its frame and of both references. Dirt
 * falls anywhere and never twice alike, while what moves in the scene comes in crowds and comes again.
 */
final class Company {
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

    /** The {@link Spot#unlikeness} at which a spot says nothing more of another. */
    private static final float UNLIKE = 1.5f;

    private static final float SURE_FLIGHT = 0.6f;

    /** So many specks of a dirty frame line up by chance. */
    private static final float CHANCE_FLIGHTS = 1.5f;

    private final List<Spot> own;
    private final List<Spot> firsts;
    private final List<Spot> seconds;
    private final float ratio;
    private final int height;

    /** The ratio is how far along a path the second reference is, if the first is at 1. */
    Company(List<Spot> own, List<Spot> firsts, List<Spot> seconds, float ratio, int height) {
        this.own = own;
        this.firsts = firsts;
        this.seconds = seconds;
        this.ratio = ratio;
        this.height = height;
    }

    /** For each spot of the frame, its own odds and these clues together. */
    float[] odds() {
        float[] odds = new float[own.size()];
        List<Spot> flying = new ArrayList<>();
        for (int i = 0; i < odds.length; i++) {
            Spot spot = own.get(i);
            odds[i] = spot.odds() < Appearance.HOPELESS ? spot.odds() : odds(spot, flying);
        }
        for (int i = 0; i < odds.length; i++) {
            Spot spot = own.get(i);
            int like = 0;
            for (Spot other : flying) {
                like += spot.unlikeness(other) < UNLIKE ? 1 : 0;
            }
            odds[i] += Clue.WEATHER.times(Arithmetic.log(Math.max(1, like / CHANCE_FLIGHTS)));
        }
        return odds;
    }

    /** Also lists the spot if it is in flight. */
    private float odds(Spot spot, List<Spot> flying) {
        // It counts itself, which makes the logarithm 0 when it is alone.
        float crowd = Arithmetic.log(crowd(spot, own) + crowd(spot, firsts) + crowd(spot, seconds));
        List<Spot> likeFirsts = alike(spot, firsts);
        List<Spot> likeSeconds = alike(spot, seconds);
        float twin = 0;
        float streak = 0;
        for (List<Spot> like : List.of(likeFirsts, likeSeconds)) {
            for (Spot other : like) {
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
                + Clue.CROWDED.times(crowd)
                + Clue.CROWD_EXPLAINED.times(crowd * spot.unrest())
                + Clue.TWIN.times(twin)
                + Clue.STREAK.times(streak)
                + Clue.IN_FLIGHT.times(flight);
    }

    private float crowd(Spot spot, List<Spot> others) {
        float radius = CROWD_RADIUS * height + spot.size();
        float count = 0;
        for (Spot other : others) {
            float nearness = 1 - spot.distanceTo(other) / radius;
            if (nearness > 0) {
                float contrast = other.contrast() / spot.contrast();
                count += nearness * Math.min(1, contrast * contrast * other.size() / spot.size());
            }
        }
        return count;
    }

    private List<Spot> alike(Spot spot, List<Spot> others) {
        List<Spot> alike = new ArrayList<>();
        for (Spot other : others) {
            if (spot.distanceTo(other) < FURTHEST_FLIGHT * height * Math.abs(ratio)
                    && spot.unlikeness(other) < UNLIKE) {
                alike.add(other);
            }
        }
        return alike;
    }

    private static float pointing(Spot spot, Spot other) {
        float dx = other.x() - spot.x();
        float dy = other.y() - spot.y();
        if (spot.distanceTo(other) > STREAK_RADII * spot.radius()) {
            return 0;
        }
        float along =
                (spot.stretchX() * (dx * dx - dy * dy) + spot.stretchY() * 2 * dx * dy) / (dx * dx + dy * dy + 1e-3f);
        return Math.max(0, along - 4 * (Arithmetic.length(spot.stretchX(), spot.stretchY()) - along));
    }

    private float flight(Spot spot, List<Spot> likeFirsts, List<Spot> likeSeconds) {
        float best = 0;
        for (Spot first : likeFirsts) {
            float allowed = LEAST_BEND * height + BEND * Math.abs(ratio) * spot.distanceTo(first);
            for (Spot second : likeSeconds) {
                float bend = Arithmetic.length(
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
