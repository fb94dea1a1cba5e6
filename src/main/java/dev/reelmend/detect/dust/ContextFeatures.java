package dev.reelmend.detect.dust;

import dev.reelmend.detect.PortableMath;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures the {@link DustFeature}s that relate a candidate to the other candidates of its frame and of both
 * references.
 *
 * <p>Dirt falls at random and is never the same twice, whereas moving objects come in groups and reappear in the next
 * frame.
 */
final class ContextFeatures {
    /** These four distances are fractions of the picture's height. */
    private static final float DENSITY_RADIUS = 0.07f;

    private static final float NEARBY_RADIUS = 0.05f;
    private static final float MAX_TRAVEL = 0.5f;
    private static final float MIN_PATH_TOLERANCE = 0.006f;

    /**
     * These two distances are in radii of the candidate. The shutter is open for much of the frame interval, so motion
     * blur is proportional to the distance travelled.
     */
    private static final float NEARBY_RADII = 12;

    private static final float STREAK_RADII = 25;

    /** How far a trajectory may depart from uniform motion, as a fraction of the distance travelled. */
    private static final float PATH_TOLERANCE = 0.2f;

    /** The {@link DustCandidate#dissimilarity} from which two candidates are treated as unrelated. */
    private static final float MAX_DISSIMILARITY = 1.5f;

    private static final float CONFIDENT_TRAJECTORY = 0.6f;

    /** On a dirty frame, about this many specks fit a trajectory by chance. */
    private static final float CHANCE_TRAJECTORIES = 1.5f;

    private final List<DustCandidate> current;
    private final List<DustCandidate> inFirst;
    private final List<DustCandidate> inSecond;
    private final float timeRatio;
    private final int height;

    /**
     * Takes the candidates of the frame and of each reference.
     *
     * @param timeRatio the second reference's signed distance in film frames, divided by the first's
     */
    ContextFeatures(
            List<DustCandidate> current,
            List<DustCandidate> inFirst,
            List<DustCandidate> inSecond,
            float timeRatio,
            int height) {
        this.current = current;
        this.inFirst = inFirst;
        this.inSecond = inSecond;
        this.timeRatio = timeRatio;
        this.height = height;
    }

    /** Returns each candidate's log-odds, with the context features added to its own. */
    float[] logOdds() {
        float[] logOdds = new float[current.size()];
        List<DustCandidate> onTrajectory = new ArrayList<>();
        for (int i = 0; i < logOdds.length; i++) {
            DustCandidate candidate = current.get(i);
            logOdds[i] = candidate.logOdds() < BlobFeatures.REJECT_LOG_ODDS
                    ? candidate.logOdds()
                    : logOdds(candidate, onTrajectory);
        }
        for (int i = 0; i < logOdds.length; i++) {
            DustCandidate candidate = current.get(i);
            int similarCount = 0;
            for (DustCandidate other : onTrajectory) {
                similarCount += candidate.dissimilarity(other) < MAX_DISSIMILARITY ? 1 : 0;
            }
            logOdds[i] += DustModel.term(
                    DustFeature.TRAJECTORY_COUNT, PortableMath.log(Math.max(1, similarCount / CHANCE_TRAJECTORIES)));
        }
        return logOdds;
    }

    /** Adds the features of one candidate, and appends it to {@code onTrajectory} if it clearly follows one. */
    private float logOdds(DustCandidate candidate, List<DustCandidate> onTrajectory) {
        // The candidate counts itself, so the logarithm is 0 when it is alone.
        float logDensity = PortableMath.log(
                density(candidate, current) + density(candidate, inFirst) + density(candidate, inSecond));
        List<DustCandidate> similarInFirst = similar(candidate, inFirst);
        List<DustCandidate> similarInSecond = similar(candidate, inSecond);
        float nearbySimilarity = 0;
        float streak = 0;
        for (List<DustCandidate> group : List.of(similarInFirst, similarInSecond)) {
            for (DustCandidate other : group) {
                float distance =
                        candidate.distanceTo(other) / (NEARBY_RADIUS * height + NEARBY_RADII * candidate.radius());
                nearbySimilarity =
                        Math.max(nearbySimilarity, 1 - candidate.dissimilarity(other) / MAX_DISSIMILARITY - distance);
                float similarity = Math.max(0, Math.min(1, 1.2f - candidate.dissimilarity(other)));
                streak = Math.max(
                        streak,
                        similarity
                                * (candidate.touchesFrameEdge()
                                        ? streakAlignment(other, candidate)
                                        : streakAlignment(candidate, other)));
            }
        }
        float trajectory = trajectory(candidate, similarInFirst, similarInSecond);
        if (trajectory > CONFIDENT_TRAJECTORY) {
            onTrajectory.add(candidate);
        }
        return candidate.logOdds()
                + DustModel.term(DustFeature.CANDIDATE_DENSITY, logDensity)
                + DustModel.term(DustFeature.DENSITY_TIMES_RIM_ERROR, logDensity * candidate.rimError())
                + DustModel.term(DustFeature.NEARBY_SIMILARITY, nearbySimilarity)
                + DustModel.term(DustFeature.STREAK_ALIGNMENT, streak)
                + DustModel.term(DustFeature.TRAJECTORY, trajectory);
    }

    private float density(DustCandidate candidate, List<DustCandidate> others) {
        float radius = DENSITY_RADIUS * height + candidate.size();
        float count = 0;
        for (DustCandidate other : others) {
            float nearness = 1 - candidate.distanceTo(other) / radius;
            if (nearness > 0) {
                float contrast = other.contrast() / candidate.contrast();
                count += nearness * Math.min(1, contrast * contrast * other.size() / candidate.size());
            }
        }
        return count;
    }

    private List<DustCandidate> similar(DustCandidate candidate, List<DustCandidate> others) {
        List<DustCandidate> similar = new ArrayList<>();
        for (DustCandidate other : others) {
            if (candidate.distanceTo(other) < MAX_TRAVEL * height * Math.abs(timeRatio)
                    && candidate.dissimilarity(other) < MAX_DISSIMILARITY) {
                similar.add(other);
            }
        }
        return similar;
    }

    private static float streakAlignment(DustCandidate candidate, DustCandidate other) {
        float dx = other.x() - candidate.x();
        float dy = other.y() - candidate.y();
        if (candidate.distanceTo(other) > STREAK_RADII * candidate.radius()) {
            return 0;
        }
        float along = (candidate.elongationX() * (dx * dx - dy * dy) + candidate.elongationY() * 2 * dx * dy)
                / (dx * dx + dy * dy + 1e-3f);
        return Math.max(0, along - 4 * (PortableMath.length(candidate.elongationX(), candidate.elongationY()) - along));
    }

    private float trajectory(
            DustCandidate candidate, List<DustCandidate> similarInFirst, List<DustCandidate> similarInSecond) {
        float best = 0;
        for (DustCandidate first : similarInFirst) {
            float allowed =
                    MIN_PATH_TOLERANCE * height + PATH_TOLERANCE * Math.abs(timeRatio) * candidate.distanceTo(first);
            for (DustCandidate second : similarInSecond) {
                float pathError = PortableMath.length(
                                second.x() - candidate.x() - timeRatio * (first.x() - candidate.x()),
                                second.y() - candidate.y() - timeRatio * (first.y() - candidate.y()))
                        / allowed;
                if (pathError < 2) {
                    float dissimilarity = (candidate.dissimilarity(first) + candidate.dissimilarity(second))
                            / (2 * MAX_DISSIMILARITY);
                    best = Math.max(best, 1 - dissimilarity - 0.3f * pathError * pathError);
                }
            }
        }
        return best;
    }
}
