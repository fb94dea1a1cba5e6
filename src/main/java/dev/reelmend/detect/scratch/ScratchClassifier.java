package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.ReferenceFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Decides which of a frame's lines are scratches and which belong to the scene, using a {@link LineMotionTest}.
 *
 * <p>A persistent scratch runs on from frame to frame, so it spans the picture. For such a line, displacement relative
 * to the scene is enough. A shorter line must disappear in other frames, since a pole is also displaced relative to a
 * distant background. In both cases, a line that looks like an object crossing the picture is rejected.
 */
final class ScratchClassifier {
    /** A reference frame, with its binned luma and its lines. */
    record ReferenceLines(ReferenceFrame reference, RowBinnedLuma binned, List<LineCandidate> lines) {}

    private static final float SPANNING_COVERAGE = 0.6f;
    private static final float SPANNING_LENGTH = 0.7f;

    static final float FULL_HEIGHT = 0.85f;
    private static final float STRONG_EVIDENCE = 1.6f;
    private static final float MIN_LENGTH = 0.15f;
    private static final float MIN_MISSING_FRACTION = 0.6f;

    /** A line whose sides differ by more than its own contrast is the edge of an object. */
    static final float MAX_ASYMMETRY = 1;

    /** The smallest displacement that counts: in pixels at standard definition, and then in standard errors. */
    private static final float MIN_DISPLACEMENT = 0.5f;

    private static final float MIN_Z_SCORE = 4;

    /** Scales the thresholds for a hairline that runs from the top of the frame to the bottom. */
    private static final float HAIRLINE_FACTOR = 0.5f;

    /** In columns per row, which is about half a degree. */
    private static final float VERTICAL_SLOPE = 0.01f;

    /** A brief scratch is expected to end within this many film frames on each side. */
    private static final int ENOUGH_FRAMES = 4;

    /** The search distance for a moving object, as a fraction of the picture's width. */
    private static final float MAX_TRAVEL = 0.05f;

    private final RowBinnedLuma binned;
    private final List<LineCandidate> lines;
    private final List<ReferenceLines> references;

    ScratchClassifier(RowBinnedLuma binned, List<LineCandidate> lines, List<ReferenceLines> references) {
        this.binned = binned;
        this.lines = lines;
        this.references = references;
    }

    /** How many pixels a scratch may drift on the film in the given number of frames. */
    static float maxDrift(RowBinnedLuma binned, int frames) {
        return binned.scale() * (1.25f + 0.75f * Math.abs(frames));
    }

    LineFinding classify(LineCandidate line) {
        if (references.isEmpty()) {
            return LineFinding.NO_REFERENCES;
        }
        if (line.evidence() < 1 || line.length() < MIN_LENGTH * binned.count()) {
            return LineFinding.WEAK;
        }
        LineMotionTest test = new LineMotionTest(line, binned);
        if (test.asymmetry() > MAX_ASYMMETRY) {
            return LineFinding.EDGE;
        }
        if (line.isCurved()) {
            if (!line.crossesDetail(binned.means())) {
                return LineFinding.CROSSES_NOTHING;
            }
            if (keepsItsShape(line)) {
                return LineFinding.SLANTED_AND_STATIC;
            }
            return leavesScene(line, test) ? LineFinding.SCRATCH : LineFinding.MOVES_WITH_SCENE;
        }

        if (isMovingObject(line) || travelsWithItsEnd(line)) {
            return LineFinding.MOVING_OBJECT;
        }
        if (isSlantedAndStatic(line)) {
            return LineFinding.SLANTED_AND_STATIC;
        }
        return leavesScene(line, test) ? LineFinding.SCRATCH : LineFinding.MOVES_WITH_SCENE;
    }

    private boolean leavesScene(LineCandidate line, LineMotionTest test) {
        // A short line must appear and disappear within the window, unless the shot ends first.
        boolean brief = !spans(line) && !isHairline(line);
        boolean needsEarlier = brief && onSide(-1).size() >= ENOUGH_FRAMES;
        boolean needsLater = brief && onSide(1).size() >= ENOUGH_FRAMES;
        int needed = Math.min(2, references.size());
        for (ReferenceLines other : referencesToTest(line)) {
            if (indicatesScratch(other, line, test.against(other.reference(), other.binned()))) {
                needsEarlier &= other.reference().distance() > 0;
                needsLater &= other.reference().distance() < 0;
                if (--needed <= 0 && !needsEarlier && !needsLater) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<ReferenceLines> onSide(int direction) {
        return references.stream()
                .filter(other -> other.reference().distance() * direction > 0)
                .toList();
    }

    private boolean indicatesScratch(ReferenceLines other, LineCandidate line, LineMotionTest.MotionEvidence motion) {
        if (motion.inconclusive()
                && ((isHairline(line) && line.length() >= SPANNING_LENGTH * binned.count())
                        || line.coverage() >= FULL_HEIGHT)
                && ignoresCamera(line, other)) {
            return true;
        }

        if (!spans(line)) {
            // A weak line is easily lost in distant frames, so its absence there does not count.
            boolean near = Math.abs(other.reference().distance()) == 1;
            return motion.missingFraction() >= MIN_MISSING_FRACTION
                    && (near || line.evidence() >= STRONG_EVIDENCE)
                    && !isAtSamePosition(line, other);
        }
        float factor = isHairline(line) && line.length() >= FULL_HEIGHT * binned.count() ? HAIRLINE_FACTOR : 1;
        return motion.missingFraction() >= factor * MIN_MISSING_FRACTION
                || (motion.displacement() >= factor * MIN_DISPLACEMENT * binned.scale()
                        && motion.zScore() >= factor * MIN_Z_SCORE);
    }

    /**
     * Whether a line is thin, vertical and runs off the top or bottom. Film transport makes such lines, and scenes
     * seldom do.
     */
    private boolean isHairline(LineCandidate line) {
        int edge = binned.count() / 20;
        return line.radius() <= Math.round(2 * binned.scale())
                && Math.abs(line.slope()) <= VERTICAL_SLOPE * binned.rowsPerBin()
                && (line.first() <= edge || line.end() >= binned.count() - edge);
    }

    private boolean spans(LineCandidate line) {
        return spans(line, binned);
    }

    static boolean spans(LineCandidate line, RowBinnedLuma binned) {
        return line.coverage() >= SPANNING_COVERAGE && line.length() >= SPANNING_LENGTH * binned.count();
    }

    /**
     * Whether a line keeps its position while the whole picture moves. This is the test for a line with featureless
     * sides.
     */
    private boolean ignoresCamera(LineCandidate line, ReferenceLines other) {
        ReferenceFrame reference = other.reference();
        float pan = reference.globalShift().dx();
        float maxDrift = maxDrift(binned, reference.distance());
        return Math.abs(pan) >= maxDrift / 2
                && isAtSamePosition(line, other)
                && other.lines().stream().noneMatch(each -> Math.abs(line.offsetTo(each) - pan) <= maxDrift / 2);
    }

    /** Picks the nearest, the middle and the furthest frame on each side, or all frames for a hairline. */
    private List<ReferenceLines> referencesToTest(LineCandidate line) {
        if (isHairline(line)) {
            return references;
        }
        List<ReferenceLines> chosen = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            List<ReferenceLines> onSide = onSide(side);
            for (int i = 0; i < onSide.size(); i++) {
                if (i == 0 || i == (onSide.size() - 1) / 2 || i == onSide.size() - 1) {
                    chosen.add(onSide.get(i));
                }
            }
        }
        return chosen;
    }

    /** Whether the other frame has this line at the same place on the film. */
    private boolean isAtSamePosition(LineCandidate line, ReferenceLines other) {
        return isWithinDrifts(line, other, 1);
    }

    /** The same within so many times the furthest that a scratch drifts. */
    private boolean isWithinDrifts(LineCandidate line, ReferenceLines other, int times) {
        float maxDrift = times * maxDrift(binned, other.reference().distance());
        return other.lines().stream().anyMatch(each -> Math.abs(line.offsetTo(each)) <= maxDrift);
    }

    /** A persistent scratch enters each frame where it left the last, so it cannot be slanted and keep its position. */
    private boolean isSlantedAndStatic(LineCandidate line) {
        return Math.abs(line.slope()) > 2 * VERTICAL_SLOPE * binned.rowsPerBin()
                && references.size() >= ENOUGH_FRAMES
                && inMostReferences(other -> isAtSamePosition(line, other));
    }

    private boolean keepsItsShape(LineCandidate curve) {
        return inMostReferences(
                other -> other.lines().stream().anyMatch(each -> curve.distanceTo(each) <= binned.scale()));
    }

    private boolean inMostReferences(Predicate<ReferenceLines> holds) {
        return 2 * references.stream().filter(holds).count() > references.size();
    }

    /** Whether each adjacent frame has a similar line elsewhere that matches no line of this frame. */
    private boolean isMovingObject(LineCandidate line) {
        List<ReferenceLines> adjacent = references.stream()
                .filter(other -> Math.abs(other.reference().distance()) == 1)
                .toList();
        return adjacent.stream()
                .allMatch(other -> !isAtSamePosition(line, other) && hasUnmatchedSimilarLine(line, other));
    }

    /**
     * Whether a line that ends in the picture is in most references, ending there too, but at times further off than a scratch drifts. A
     * short scratch is brief or keeps its place, so this is a string or a rod.
     */
    private boolean travelsWithItsEnd(LineCandidate line) {
        if (spans(line)) {
            return false;
        }
        List<ReferenceLines> showing =
                references.stream().filter(other -> hasLikeLine(line, other)).toList();
        return 3 * showing.size() >= 2 * references.size()
                && showing.stream().anyMatch(other -> !isWithinDrifts(line, other, 2));
    }

    /** Whether the other frame has a line of about this one's extent within reach, which is none of this frame's others. */
    private boolean hasLikeLine(LineCandidate line, ReferenceLines other) {
        float reach = MAX_TRAVEL
                * binned.width()
                * Math.min(3, Math.abs(other.reference().distance()));
        float maxDrift = maxDrift(binned, 1);
        return other.lines().stream()
                .filter(each -> Math.abs(line.offsetTo(each)) <= reach)
                .filter(each -> each.evidence() > line.evidence() / 2)
                .filter(each ->
                        Math.abs(each.first() - line.first()) + Math.abs(each.end() - line.end()) <= binned.count() / 4)
                .anyMatch(each ->
                        lines.stream().noneMatch(own -> !own.equals(line) && Math.abs(own.offsetTo(each)) <= maxDrift));
    }

    private boolean hasUnmatchedSimilarLine(LineCandidate line, ReferenceLines other) {
        float maxDrift = maxDrift(binned, 1);
        return other.lines().stream()
                .filter(each -> Math.abs(line.offsetTo(each)) <= MAX_TRAVEL * binned.width())
                .filter(each -> each.evidence() > line.evidence() / 2)
                .anyMatch(each -> lines.stream().noneMatch(own -> Math.abs(own.offsetTo(each)) <= maxDrift));
    }
}
