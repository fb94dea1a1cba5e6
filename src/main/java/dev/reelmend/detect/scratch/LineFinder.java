package dev.reelmend.detect.scratch;

import dev.reelmend.picture.DetectionKernels;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the near-vertical lines of one frame: for every column and slope, the run of bands with the highest sum of
 * {@link RidgeScores}. Lines are then taken best first, each using up the scores it stands on.
 */
final class LineFinder {
    /** The sum that chance stays under, in about ten million lines a frame. */
    private static final int CHANCE = 60 * RidgeScores.UNIT;

    /** Lines down to this evidence are kept, since the frames around may vouch for them. */
    static final float WEAKEST = 0.6f;

    private static final int MOST_LINES = 64;

    /** A column of the middle band and its best slope. */
    private record Proposal(int x, float slope, int sign, int sum) {}

    private final RowBinnedLuma bands;
    private final RidgeScores scores;
    private final int largestReach;
    private final float slopeStep;
    private final int[][] paths;
    private final float demanded;
    private final int middle;

    private LineFinder(RowBinnedLuma bands, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        this.bands = bands;
        middle = bands.count() / 2;
        largestReach = Math.max(2, Math.round((float) tuning.maxWidth() * bands.scale()));
        float largestSlope = (float) Math.tan(Math.toRadians(tuning.maxSlant())) * bands.rows();
        demanded = (float) (CHANCE / tuning.sensitivity());
        scores = new RidgeScores(bands, largestReach, (int) (largestSlope * (middle + 1)) + 2, owner);
        slopeStep = bands.scale() / Math.max(1, middle);
        paths = new int[2 * (int) (largestSlope / slopeStep) + 1][];
        Arrays.setAll(paths, this::starts);
    }

    static List<LineCandidate> find(RowBinnedLuma bands, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        LineFinder finder = new LineFinder(bands, tuning, owner);
        List<Proposal> proposals = new ArrayList<>(finder.propose(1));
        proposals.addAll(finder.propose(-1));
        proposals.sort(Comparator.comparingInt(proposal -> -proposal.sum()));
        List<LineCandidate> lines = new ArrayList<>();
        for (Proposal proposal : proposals) {
            if (lines.size() < MOST_LINES) {
                finder.claim(proposal).ifPresent(lines::add);
            }
        }
        return lines;
    }

    /** From upright outwards, so that the less slanted line wins a tie. */
    private float slope(int path) {
        return (path % 2 == 0 ? path / 2 : -(path + 1) / 2) * slopeStep;
    }

    private int[] starts(int path) {
        int[] starts = new int[bands.count()];
        for (int band = 0; band < starts.length; band++) {
            starts[band] = scores.index(column(0, slope(path), band), band);
        }
        return starts;
    }

    private List<Proposal> propose(int sign) {
        int width = bands.width();
        short[] sums = new short[width + DetectionKernels.SLACK];
        short[] best = new short[sums.length];
        DetectionKernels.BEST.bestRuns(scores.of(sign), paths, sums, best, width);
        List<Proposal> proposals = new ArrayList<>();
        for (int x = 0; x < width; x++) {
            if (sums[x] >= WEAKEST * demanded) {
                proposals.add(new Proposal(x, slope(best[x]), sign, sums[x]));
            }
        }
        return proposals;
    }

    private int column(int x, float slope, int band) {
        return x + Math.round(slope * (band - middle));
    }

    private Optional<LineCandidate> claim(Proposal proposal) {
        int best = 0;
        int first = 0;
        int end = 0;
        int shown = 0;
        for (int band = 0, run = 0, start = 0; band < bands.count(); band++) {
            int score = scores.of(proposal.sign())[scores.index(column(proposal.x(), proposal.slope(), band), band)];
            shown += score > 0 ? 1 : 0;
            run += score;
            if (run <= 0) {
                run = 0;
                start = band + 1;
            } else if (run > best) {
                best = run;
                first = start;
                end = band + 1;
            }
        }
        // A proposal that lost much of its sum was mostly a better line, crossed at an angle.
        if (best < WEAKEST * demanded || best < 0.6f * proposal.sum()) {
            return Optional.empty();
        }
        LineCandidate line = centred(proposal, first, end, best / demanded, shown / (float) bands.count());
        for (int band = first; band < end; band++) {
            scores.erase(Math.round(line.xAt(band)), band, line.reach());
        }
        return Optional.of(line);
    }

    /** Capped scores tie across a strong line, so its middle and width are read from its median cross-section. */
    private LineCandidate centred(Proposal proposal, int first, int end, float evidence, float coverage) {
        Plane means = bands.means();
        int half = largestReach + 2;
        float[] section = new float[2 * half + 1];
        float[] column = new float[end - first];
        for (int k = -half; k <= half; k++) {
            for (int band = first; band < end; band++) {
                int x = column(proposal.x(), proposal.slope(), band);
                column[band - first] = proposal.sign() * (means.nearest(x + k, band) - means.nearest(x, band));
            }
            section[half + k] = Quantiles.median(column, column.length);
        }
        int peak = half;
        while (peak > 1 && section[peak - 1] > section[peak]) {
            peak--;
        }
        while (peak < 2 * half - 1 && section[peak + 1] > section[peak]) {
            peak++;
        }
        float lowestLeft = section[peak];
        float lowestRight = section[peak];
        for (int k = 0; k < section.length; k++) {
            lowestLeft = k < peak ? Math.min(lowestLeft, section[k]) : lowestLeft;
            lowestRight = k > peak ? Math.min(lowestRight, section[k]) : lowestRight;
        }
        float halfHeight = (section[peak] + Math.max(lowestLeft, lowestRight)) / 2;
        float left = crossing(section, peak, -1, halfHeight);
        float right = crossing(section, peak, 1, halfHeight);
        float x = proposal.x() + (left + right) / 2 - half - proposal.slope() * middle;
        int reach = Math.max(2, Math.min(largestReach, Math.round(right - left)));
        return new LineCandidate(x, proposal.slope(), first, end, proposal.sign(), reach, evidence, coverage);
    }

    /** Where the section first falls to a level, going one way from its peak. */
    private static float crossing(float[] section, int peak, int direction, float level) {
        int k = peak;
        while (k + direction >= 0 && k + direction < section.length && section[k] > level) {
            if (section[k + direction] <= level) {
                return k + direction * (section[k] - level) / (section[k] - section[k + direction]);
            }
            k += direction;
        }
        return k;
    }
}
