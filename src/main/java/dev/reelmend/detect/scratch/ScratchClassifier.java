package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.ReferenceFrame;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells one frame's scratches from the lines of its scene.
 *
 * <p>A scratch that lasts runs through the frame lines, so it spans the picture; for such a line it is enough that it
 * slips against the scene. A shorter line must vanish outright, since a pole slips against a distant background too.
 * Neither may be a thing that is travelling across the picture.
 */
final class ScratchClassifier {
    /** Another frame of the shot, with its lines. */
    record ReferenceLines(ReferenceFrame neighbour, RowBinnedLuma bands, List<LineCandidate> lines) {}

    private static final float SPANNING_COVERAGE = 0.6f;
    private static final float SPANNING_LENGTH = 0.7f;
    private static final float EDGE_TO_EDGE = 0.85f;
    private static final float STRONG = 1.6f;
    private static final float SHORTEST = 0.15f;
    private static final float GONE = 0.6f;

    /** A line whose sides differ by more than its own height is the edge of something. */
    static final float LOPSIDED = 1;

    /** In pixels at standard definition, and in standard errors. */
    private static final float LEAST_SLIP = 0.5f;

    private static final float LEAST_CERTAINTY = 4;

    /** The share of the usual evidence that a hairline from edge to edge needs. */
    private static final float HAIRLINE_SHARE = 0.5f;

    /** Columns a row: about half a degree. */
    private static final float UPRIGHT = 0.01f;

    /** With this many film frames on a side, a brief scratch should have ended within them. */
    private static final int FULL_SIDE = 4;

    /** The furthest that a travelling thing is looked for, as a share of the picture's width. */
    private static final float TRAVEL = 0.05f;

    private final RowBinnedLuma bands;
    private final List<LineCandidate> lines;
    private final List<ReferenceLines> witnesses;

    ScratchClassifier(RowBinnedLuma bands, List<LineCandidate> lines, List<ReferenceLines> witnesses) {
        this.bands = bands;
        this.lines = lines;
        this.witnesses = witnesses;
    }

    /** How far a scratch may move on the film in so many frames. */
    static float wander(RowBinnedLuma bands, int frames) {
        return bands.scale() * (1.25f + 0.75f * Math.abs(frames));
    }

    boolean isScratch(LineCandidate line) {
        if (line.evidence() < 1 || line.length() < SHORTEST * bands.count() || witnesses.isEmpty()) {
            return false;
        }
        LineMotionTest track = new LineMotionTest(line, bands);
        if (track.lopsidedness() > LOPSIDED || travels(line) || leansInPlace(line)) {
            return false;
        }
        // A short line must begin and end, unless the shot does first.
        boolean brief = !spans(line) && !isHairline(line);
        boolean needsEarlier = brief && onSide(-1).size() >= FULL_SIDE;
        boolean needsLater = brief && onSide(1).size() >= FULL_SIDE;
        int needed = Math.min(2, witnesses.size());
        for (ReferenceLines witness : called(line)) {
            if (testifies(witness, line, track.in(witness.neighbour(), witness.bands()))) {
                needsEarlier &= witness.neighbour().distance() > 0;
                needsLater &= witness.neighbour().distance() < 0;
                if (--needed <= 0 && !needsEarlier && !needsLater) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<ReferenceLines> onSide(int direction) {
        return witnesses.stream()
                .filter(witness -> witness.neighbour().distance() * direction > 0)
                .toList();
    }

    private boolean testifies(ReferenceLines witness, LineCandidate line, LineMotionTest.MotionEvidence fate) {
        if (fate.blind() && (isHairline(line) || line.coverage() >= EDGE_TO_EDGE) && ignoresCamera(line, witness)) {
            return true;
        }
        if (!spans(line)) {
            // A weak line is lost too easily over a long way for its absence there to count.
            boolean near = Math.abs(witness.neighbour().distance()) == 1;
            return fate.gone() >= GONE && (near || line.evidence() >= STRONG) && !stays(line, witness);
        }
        float share = isHairline(line) && line.length() >= EDGE_TO_EDGE * bands.count() ? HAIRLINE_SHARE : 1;
        return fate.gone() >= share * GONE
                || (fate.slip() >= share * LEAST_SLIP * bands.scale() && fate.certainty() >= share * LEAST_CERTAINTY);
    }

    /** Thin, upright, and running off the top or the bottom: what film transport makes, and scenes seldom do. */
    private boolean isHairline(LineCandidate line) {
        int edge = bands.count() / 20;
        return line.reach() <= Math.round(2 * bands.scale())
                && Math.abs(line.slope()) <= UPRIGHT * bands.rows()
                && (line.first() <= edge || line.end() >= bands.count() - edge);
    }

    private boolean spans(LineCandidate line) {
        return line.coverage() >= SPANNING_COVERAGE && line.length() >= SPANNING_LENGTH * bands.count();
    }

    /** For a line with nothing beside it to go by: whether it keeps its place while the picture as a whole moves. */
    private boolean ignoresCamera(LineCandidate line, ReferenceLines witness) {
        ReferenceFrame neighbour = witness.neighbour();
        float pan = neighbour.globalShift().dx();
        float wander = wander(bands, neighbour.distance());
        return Math.abs(pan) >= wander / 2
                && stays(line, witness)
                && witness.lines().stream().noneMatch(other -> Math.abs(line.offsetTo(other) - pan) <= wander / 2);
    }

    /** On each side the nearest frame, the furthest, and one between; for a hairline, all. */
    private List<ReferenceLines> called(LineCandidate line) {
        if (isHairline(line)) {
            return witnesses;
        }
        List<ReferenceLines> called = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            List<ReferenceLines> onSide = onSide(side);
            for (int i = 0; i < onSide.size(); i++) {
                if (i == 0 || i == (onSide.size() - 1) / 2 || i == onSide.size() - 1) {
                    called.add(onSide.get(i));
                }
            }
        }
        return called;
    }

    /** Whether the other frame has this line at the same place on the film. */
    private boolean stays(LineCandidate line, ReferenceLines witness) {
        float wander = wander(bands, witness.neighbour().distance());
        return witness.lines().stream().anyMatch(other -> Math.abs(line.offsetTo(other)) <= wander);
    }

    /** A scratch that lasts takes up in each frame where it left off in the last, so it cannot lean and stay put. */
    private boolean leansInPlace(LineCandidate line) {
        return Math.abs(line.slope()) > 2 * UPRIGHT * bands.rows()
                && witnesses.size() >= FULL_SIDE
                && 4
                                * witnesses.stream()
                                        .filter(witness -> stays(line, witness))
                                        .count()
                        > 3L * witnesses.size();
    }

    /** Whether each adjacent frame has a like line elsewhere that this frame has no other match for. */
    private boolean travels(LineCandidate line) {
        List<ReferenceLines> adjacent = witnesses.stream()
                .filter(witness -> Math.abs(witness.neighbour().distance()) == 1)
                .toList();
        return adjacent.stream().allMatch(witness -> !stays(line, witness) && hasStrayTwin(line, witness));
    }

    private boolean hasStrayTwin(LineCandidate line, ReferenceLines witness) {
        float wander = wander(bands, 1);
        return witness.lines().stream()
                .filter(other -> Math.abs(line.offsetTo(other)) <= TRAVEL * bands.width())
                .filter(other -> other.evidence() > line.evidence() / 2)
                .anyMatch(other -> lines.stream().noneMatch(own -> Math.abs(own.offsetTo(other)) <= wander));
    }
}
