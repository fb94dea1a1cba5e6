package dev.reelmend.detect.scratch;

import dev.reelmend.picture.DetectionKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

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

    private final float slopeStep;
    private final int[][] paths;
    private final float threshold;
    private final int middle;

    private LineFinder(RowBinnedLuma binned, RidgeScores scores, ScratchDetector.Tuning tuning) {
        this.binned = binned;
        this.scores = scores;
        middle = binned.count() / 2;
        threshold = threshold(tuning);
        slopeStep = binned.scale() / Math.max(1, middle);
        paths = new int[2 * (int) (tuning.largestSlope() * binned.rowsPerBin() / slopeStep) + 1][];
        Arrays.setAll(paths, this::starts);
    }

    /** The sum of scores at which a line's evidence is 1. */
    static float threshold(ScratchDetector.Tuning tuning) {
        return (float) (CHANCE_SCORE / tuning.sensitivity());
    }

    /** Erases the scores under the lines that it returns. */
    static List<LineCandidate> find(RowBinnedLuma binned, RidgeScores scores, ScratchDetector.Tuning tuning) {
        LineFinder finder = new LineFinder(binned, scores, tuning);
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
        IntUnaryOperator path = bin -> column(proposal.x(), proposal.slope(), bin);
        CrossSection section = CrossSection.of(binned.means(), path, first, end, proposal.sign(), scores.maxRadius());
        LineCandidate line = new LineCandidate(
                proposal.x() + section.offset() - proposal.slope() * middle,
                proposal.slope(),
                first,
                end,
                proposal.sign(),
                scores.radiusOf(section.width()),
                best / threshold,
                visible / (float) binned.count(),
                LineCandidate.STRAIGHT);
        scores.erase(line);
        return Optional.of(line);
    }
}
