package dev.reelmend.detect.dust;

import static dev.reelmend.detect.PortableMath.log;

import dev.reelmend.defect.Defect;
import dev.reelmend.detect.PortableMath;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the {@link CandidateFeature}s that other candidates give: those of the same frame and of its two nearest
 * references. Dirt falls anywhere and never twice alike, while things in the scene cluster and come again on a path.
 * Distances are in pixels of the reduced luma.
 */
final class ContextFeatures {
    private static final float CROWD_RADIUS = 36;
    private static final float TWIN_RADIUS = 26;
    private static final float FURTHEST_TRAVEL = 150;

    /** How far a path may bend: this many pixels, and this fraction of the way travelled. */
    private static final float LEAST_BEND = 2.5f;

    private static final float BEND = 0.15f;

    /** The {@link Candidate#dissimilarity} at which one candidate says nothing more of another. */
    private static final float DISSIMILAR = 1.3f;

    /** Only so many like candidates of each reference are tried, the nearest and likest first. */
    private static final int MOST_TRIED = 6;

    private final List<List<Candidate>> frames;
    private final float ratio;

    /**
     * Takes the candidates of the frame and of its two references, each sorted from left to right.
     *
     * @param ratio how far along a path the second reference is, if the first is at 1
     */
    ContextFeatures(List<List<Candidate>> frames, float ratio) {
        this.frames = frames;
        this.ratio = ratio;
    }

    /** The frame's candidates with these features too. */
    List<Candidate> completed() {
        List<Candidate> result = new ArrayList<>();
        for (Candidate candidate : frames.get(0)) {
            FeatureVector features = candidate.features().copy();
            crowd(candidate, features);
            motion(candidate, features);
            result.add(candidate.with(features));
        }
        likeTrajectories(result);

        return result;
    }

    /** The candidates of a frame whose centres lie within so many columns of this one's. */
    private List<Candidate> near(Candidate candidate, int which, float columns) {
        List<Candidate> all = frames.get(which);
        return all.subList(firstFrom(all, candidate.x() - columns), firstFrom(all, candidate.x() + columns));
    }

    private static int firstFrom(List<Candidate> sorted, float x) {
        int low = 0;
        for (int high = sorted.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted.get(middle).x() < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void crowd(Candidate candidate, FeatureVector features) {
        float all = 0;

        int tracks = 0;
        for (int which = 0; which < 3; which++) {
            boolean onTrack = false;
            for (Candidate other : near(candidate, which, CROWD_RADIUS)) {
                float nearness = 1 - candidate.distanceTo(other) / CROWD_RADIUS;
                if (nearness > 0 && !other.equals(candidate)) {
                    all += nearness * Math.min(1, other.contrast() / candidate.contrast());
                }
                onTrack |= !other.equals(candidate)
                        && other.kind() == Defect.Kind.SCRATCH
                        && other.sign() == candidate.sign()
                        && Math.abs(other.x() - candidate.x()) < 3
                        && Math.abs(other.y() - candidate.y()) > TWIN_RADIUS;
            }
            tracks += onTrack ? 1 : 0;
        }
        features.set(CandidateFeature.CROWD, log(0.3f + all));

        features.set(CandidateFeature.SAME_TRACK, tracks);
    }

    private void motion(Candidate candidate, FeatureVector features) {
        List<List<Candidate>> alike = List.of(alike(candidate, 1), alike(candidate, 2));
        float twin = 0;
        float streak = 0;
        float samePlace = 0;
        for (List<Candidate> others : alike) {
            float staying = 0;
            for (Candidate other : others) {
                float likeness = 1 - candidate.dissimilarity(other) / DISSIMILAR;
                float distance = candidate.distanceTo(other);
                if (distance < 2) {
                    staying = Math.max(staying, likeness);
                } else {
                    twin = Math.max(twin, likeness - distance / (TWIN_RADIUS + 12 * candidate.radius()));
                    streak = Math.max(streak, likeness * pointing(candidate, other));
                }
            }
            samePlace += staying;
        }
        features.set(CandidateFeature.TWIN, twin);
        features.set(CandidateFeature.STREAK, streak);
        features.set(CandidateFeature.SAME_PLACE, samePlace);
        features.set(CandidateFeature.TRAJECTORY, trajectory(candidate, alike.get(0), alike.get(1)));
    }

    private List<Candidate> alike(Candidate candidate, int which) {
        List<Candidate> best = new ArrayList<>();
        float[] costs = new float[MOST_TRIED + 1];
        for (Candidate other : near(candidate, which, FURTHEST_TRAVEL)) {
            if (Math.abs(other.y() - candidate.y()) > FURTHEST_TRAVEL) {
                continue;
            }
            float dissimilarity = candidate.dissimilarity(other);
            float cost = dissimilarity + candidate.distanceTo(other) / FURTHEST_TRAVEL;
            if (dissimilarity < DISSIMILAR && (best.size() < MOST_TRIED || cost < costs[MOST_TRIED - 1])) {
                int at = best.size();
                for (; at > 0 && costs[at - 1] > cost; at--) {
                    costs[at] = costs[at - 1];
                }
                costs[at] = cost;
                best.add(at, other);
                best.subList(Math.min(MOST_TRIED, best.size()), best.size()).clear();
            }
        }
        return best;
    }

    /** From 0 to 1, how oblong a candidate is in the direction of another that its blur could reach. */
    private static float pointing(Candidate candidate, Candidate other) {
        float dx = other.x() - candidate.x();
        float dy = other.y() - candidate.y();
        if (candidate.distanceTo(other) > 25 * candidate.radius()) {
            return 0;
        }
        float along =
                (candidate.stretchX() * (dx * dx - dy * dy) + candidate.stretchY() * 2 * dx * dy) / (dx * dx + dy * dy);
        return Math.max(0, along - 4 * (PortableMath.length(candidate.stretchX(), candidate.stretchY()) - along));
    }

    private float trajectory(Candidate candidate, List<Candidate> firsts, List<Candidate> seconds) {
        float best = 0;
        for (Candidate first : firsts) {
            float travelled = candidate.distanceTo(first);
            float allowed = LEAST_BEND + BEND * Math.abs(ratio) * travelled;
            for (int i = 0; i < seconds.size() && travelled >= 2; i++) {
                Candidate second = seconds.get(i);
                float bend = PortableMath.length(
                                second.x() - candidate.x() - ratio * (first.x() - candidate.x()),
                                second.y() - candidate.y() - ratio * (first.y() - candidate.y()))
                        / allowed;
                float dissimilarity =
                        (candidate.dissimilarity(first) + candidate.dissimilarity(second)) / (2 * DISSIMILAR);
                best = Math.max(best, 1 - dissimilarity - 0.3f * bend * bend);
            }
        }
        return best;
    }

    /** Like candidates here are those of one sign. */
    private static void likeTrajectories(List<Candidate> candidates) {
        for (int sign = -1; sign <= 1; sign += 2) {
            int wanted = sign;
            List<Candidate> like =
                    candidates.stream().filter(each -> each.sign() == wanted).toList();
            double sum = like.stream()
                    .mapToDouble(each -> PortableMath.square(each.features().get(CandidateFeature.TRAJECTORY)))
                    .sum();
            like.forEach(each -> each.features().set(CandidateFeature.LIKE_TRAJECTORIES, sum / (like.size() + 3)));
        }
    }
}
