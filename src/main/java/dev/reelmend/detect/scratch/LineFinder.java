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
 * Finds the near-vertical line segments of one frame.
 *
 * <p>Like a Hough transform, it accumulates {@link RidgeScores} for every column and slope. Unlike one, it keeps the
 * best contiguous run of bins instead of the total, so it also finds where a segment ends. Lines are then accepted best
 * first, and each erases the scores under it so that it is not found twice.
 */
final class LineFinder {
    /** The score that chance stays below, among the roughly ten million lines tested in a frame. */
    private static final int CHANCE_SCORE = 60 * RidgeScores.UNIT;

    /** Lines down to this evidence are kept, since nearby frames may confirm them. */
    static final float MIN_EVIDENCE = 0.6f;

    private static final int MAX_LINES = 64;

    /** A column of the middle bin, and its best slope. */
    private record Proposal(int x, float slope, int sign, int sum) {}

    private final RowBinnedLuma binned;
    private final RidgeScores scores;
    private final int maxRadius;
    private final float slopeStep;
    private final int[][] paths;
    private final float threshold;
    private final int middle;

    private LineFinder(RowBinnedLuma binned, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        this.binned = binned;
        middle = binned.count() / 2;
        maxRadius = Math.max(2, Math.round((float) tuning.maxWidth() * binned.scale()));
        float largestSlope = (float) Math.tan(Math.toRadians(tuning.maxSlant())) * binned.rowsPerBin();
        threshold = (float) (CHANCE_SCORE / tuning.sensitivity());
        scores = new RidgeScores(binned, maxRadius, (int) (largestSlope * (middle + 1)) + 2, owner);
        slopeStep = binned.scale() / Math.max(1, middle);
        paths = new int[2 * (int) (largestSlope / slopeStep) + 1][];
        Arrays.setAll(paths, this::starts);
    }

    static List<LineCandidate> find(RowBinnedLuma binned, ScratchDetector.Tuning tuning, PlaneAllocator owner) {
        LineFinder finder = new LineFinder(binned, tuning, owner);
        List<Proposal> proposals = new ArrayList<>(finder.propose(1));
        proposals.addAll(finder.propose(-1));
        proposals.sort(Comparator.comparingInt(proposal -> -proposal.sum()));
        List<LineCandidate> lines = new ArrayList<>();
        for (Proposal proposal : proposals) {
            if (lines.size() < MAX_LINES) {
                finder.claim(proposal).ifPresent(lines::add);
            }
        }
        return lines;
    }

    /** Slopes are numbered from vertical outwards, so that the less slanted line wins a tie. */
    private float slope(int path) {
        return (path % 2 == 0 ? path / 2 : -(path + 1) / 2) * slopeStep;
    }

    private int[] starts(int path) {
        int[] starts = new int[binned.count()];
        for (int bin = 0; bin < starts.length; bin++) {
            starts[bin] = scores.index(column(0, slope(path), bin), bin);
        }
        return starts;
    }

    private List<Proposal> propose(int sign) {
        int width = binned.width();
        short[] sums = new short[width + DetectionKernels.SLACK];
        short[] best = new short[sums.length];
        DetectionKernels.BEST.bestRuns(scores.of(sign), paths, sums, best, width);
        List<Proposal> proposals = new ArrayList<>();
        for (int x = 0; x < width; x++) {
            if (sums[x] >= MIN_EVIDENCE * threshold) {
                proposals.add(new Proposal(x, slope(best[x]), sign, sums[x]));
            }
        }
        return proposals;
    }

    private int column(int x, float slope, int bin) {
        return x + Math.round(slope * (bin - middle));
    }

    private Optional<LineCandidate> claim(Proposal proposal) {
        int best = 0;
        int first = 0;
        int end = 0;
        int visible = 0;
        for (int bin = 0, run = 0, start = 0; bin < binned.count(); bin++) {
            int score = scores.of(proposal.sign())[scores.index(column(proposal.x(), proposal.slope(), bin), bin)];
            visible += score > 0 ? 1 : 0;
            run += score;
            if (run <= 0) {
                run = 0;
                start = bin + 1;
            } else if (run > best) {
                best = run;
                first = start;
                end = bin + 1;
            }
        }
        // A proposal that lost much of its score mostly overlapped a better line, which it crossed at an angle.
        if (best < MIN_EVIDENCE * threshold || best < 0.6f * proposal.sum()) {
            return Optional.empty();
        }
        LineCandidate line = centred(proposal, first, end, best / threshold, visible / (float) binned.count());
        for (int bin = first; bin < end; bin++) {
            scores.erase(Math.round(line.xAt(bin)), bin, line.radius());
        }
        return Optional.of(line);
    }

    /** Capped scores tie across a strong line, so its centre and width are measured on its median cross-section. */
    private LineCandidate centred(Proposal proposal, int first, int end, float evidence, float coverage) {
        Plane means = binned.means();
        int half = maxRadius + 2;
        float[] section = new float[2 * half + 1];
        float[] column = new float[end - first];
        for (int k = -half; k <= half; k++) {
            for (int bin = first; bin < end; bin++) {
                int x = column(proposal.x(), proposal.slope(), bin);
                column[bin - first] = proposal.sign() * (means.nearest(x + k, bin) - means.nearest(x, bin));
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
        int radius = Math.max(2, Math.min(maxRadius, Math.round(right - left)));
        return new LineCandidate(x, proposal.slope(), first, end, proposal.sign(), radius, evidence, coverage);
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
