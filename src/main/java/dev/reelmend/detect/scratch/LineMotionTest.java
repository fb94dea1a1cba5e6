package dev.reelmend.detect.scratch;

import dev.reelmend.analysis.MotionVector;
import dev.reelmend.analysis.ReferenceFrame;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Looks a line up in other frames, to see whether it stays with the scene.
 *
 * <p>The line is cut into pieces. For each, the picture on both sides says where the scene went, to a fraction of a
 * pixel and without the line's help. A pole is found just there. A scratch has slipped sideways or is gone.
 */
final class LineMotionTest {
    /**
     * What became of the line in one other frame.
     *
     * @param gone the share of its pieces that are missing, among those where the scene around is plainly there
     * @param slip how far it has moved against the scene, in pixels
     * @param certainty that slip in standard errors
     * @param blind whether too little was recognised beside the line to say any of this
     */
    record MotionEvidence(float gone, float slip, float certainty, boolean blind) {}

    /** One stretch of the line: its cross-section, and how high and where the ridge in that is. */
    private record Piece(int first, int end, float[] section, float ridge, float peak, float sideVariance) {}

    private record Slip(float pixels, float weight) {}

    private static final int PIECES_A_FRAME = 12;

    /** A line that keeps less than this of its contrast is gone. */
    private static final float FADED = 0.4f;

    /** Sides are recognised if no more than this share of their variance, plus noise, is left unexplained. */
    private static final float RECOGNISED = 0.3f;

    private static final float NOISE_VARIANCE = 0.5f * AnalysisLuma.LEVEL * AnalysisLuma.LEVEL;

    /** Perspective and rounding alone move a line by this many pixels against its sides. */
    private static final float LEAST_ERROR = 0.2f;

    private final LineCandidate line;
    private final RowBinnedLuma bands;
    private final int search;
    private final int core;
    private final int half;
    private final List<Piece> pieces = new ArrayList<>();

    LineMotionTest(LineCandidate line, RowBinnedLuma bands) {
        this.line = line;
        this.bands = bands;
        search = Math.round(2 + 2 * bands.scale());
        core = line.reach() + search / 2 + 1;
        half = core + Math.round(16 * bands.scale());
        int count = Math.max(3, line.length() * PIECES_A_FRAME / bands.count());
        for (int i = 0; i < count; i++) {
            int first = line.first() + i * line.length() / count;
            int end = line.first() + (i + 1) * line.length() / count;
            float[] section = section(bands.means(), first, end, MotionVector.NONE, half, 1);
            float[] ridges = new float[5];
            for (int k = 0; k < ridges.length; k++) {
                ridges[k] = -ridge(section, half + k - 2);
            }
            int top = lowest(ridges, 1, 4);
            if (ridges[top] < 0) {
                float sides = sideMisfit(section, new float[section.length], 0);
                pieces.add(new Piece(first, end, section, -ridges[top], vertex(ridges, top) - 2, sides));
            }
        }
    }

    /** The median step from one side of the line to the other, as a share of its height. A scratch has none. */
    float lopsidedness() {
        float[] steps = new float[pieces.size()];
        for (int i = 0; i < steps.length; i++) {
            Piece piece = pieces.get(i);
            int at = half + Math.round(piece.peak());
            steps[i] =
                    (piece.section()[at + line.reach() + 1] - piece.section()[at - line.reach() - 1]) / piece.ridge();
        }
        return Math.abs(Quantiles.median(steps, steps.length));
    }

    MotionEvidence in(ReferenceFrame neighbour, RowBinnedLuma other) {
        int gone = 0;
        int recognised = 0;
        List<Slip> slips = new ArrayList<>();
        float[] misfits = new float[2 * search + 1];
        float[] ridges = new float[2 * search + 1];
        for (Piece piece : pieces) {
            MotionVector shift = sceneShift(neighbour, piece);
            float[] there = section(other.means(), piece.first(), piece.end(), shift, half + search, neighbour.gain());
            for (int i = 0; i < misfits.length; i++) {
                misfits[i] = sideMisfit(piece.section(), there, i);
                ridges[i] = -ridge(there, half + i) / piece.ridge();
            }
            int scene = lowest(misfits, 0, misfits.length);
            if (misfits[scene] > RECOGNISED * piece.sideVariance() + NOISE_VARIANCE) {
                continue;
            }
            float error = placingError(misfits, scene);
            int doubt = (int) Math.min(misfits.length, 1 + 2 * error);
            boolean missing = -ridges[lowest(ridges, scene - doubt, scene + doubt + 1)] < FADED;
            gone += missing ? 1 : 0;
            // Between flat sides, finding the line again says nothing: the motion may have followed the line.
            recognised += missing || doubt <= search ? 1 : 0;
            int found = lowest(ridges, scene - doubt - line.reach(), scene + doubt + line.reach() + 1);
            if (-ridges[found] >= FADED) {
                float pixels = vertex(ridges, found) - piece.peak() - vertex(misfits, scene);
                slips.add(new Slip(pixels, 1 / (error * error + LEAST_ERROR * LEAST_ERROR)));
            }
        }
        float enough = Math.max(3, pieces.size() / 3f);
        return fate(gone / Math.max(recognised, enough), slips, recognised < enough);
    }

    /** The weighted median slip, with an error that grows where the pieces disagree. */
    private static MotionEvidence fate(float gone, List<Slip> slips, boolean blind) {
        if (slips.size() < 3) {
            return new MotionEvidence(gone, 0, 0, blind);
        }
        slips.sort(Comparator.comparingDouble(Slip::pixels));
        double total = slips.stream().mapToDouble(Slip::weight).sum();
        int median = 0;
        for (double below = slips.get(0).weight();
                below < total / 2;
                below += slips.get(median).weight()) {
            median++;
        }
        float slip = slips.get(median).pixels();
        double scatter = slips.stream()
                .mapToDouble(each -> Math.min(9, each.weight() * Math.pow(each.pixels() - slip, 2)))
                .average()
                .orElseThrow();
        return new MotionEvidence(
                gone, Math.abs(slip), (float) (Math.abs(slip) * Math.sqrt(total / Math.max(1, scatter))), blind);
    }

    /** Block matching follows a strong line itself, so the blocks on either side are asked too. */
    private MotionVector sceneShift(ReferenceFrame neighbour, Piece piece) {
        float band = (piece.first() + piece.end()) / 2f;
        int x = Math.round(line.xAt(band));
        int y = Math.round(band * bands.rows());
        MotionVector left = neighbour.shiftAt(x - half, y);
        MotionVector on = neighbour.shiftAt(x, y);
        MotionVector right = neighbour.shiftAt(x + half, y);
        return new MotionVector(middle(left.dx(), on.dx(), right.dx()), middle(left.dy(), on.dy(), right.dy()));
    }

    private static int middle(int a, int b, int c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** The mean cross-section of some bands along the line, moved by a shift and lightly smoothed. */
    private float[] section(Plane means, int first, int end, MotionVector shift, int reach, float gain) {
        float down = shift.dy() / (float) bands.rows();
        int whole = (int) Math.floor(down);
        float[] sum = new float[2 * reach + 3];
        for (int band = first; band <= end; band++) {
            float share = band == first ? 1 - (down - whole) : band == end ? down - whole : 1;
            int row = Math.max(0, Math.min(means.height() - 1, band + whole));
            int left = Math.round(line.xAt(band)) + shift.dx() - reach - 1;
            boolean inside = left >= 0 && left + sum.length <= means.width();
            for (int k = 0; k < sum.length && share > 0; k++) {
                sum[k] += share * (inside ? means.get(left + k, row) : means.nearest(left + k, row));
            }
        }
        float[] section = new float[2 * reach + 1];
        for (int k = 0; k < section.length; k++) {
            section[k] = (sum[k] + 2 * sum[k + 1] + sum[k + 2]) * gain / (4 * Math.max(1, end - first));
        }
        return section;
    }

    private float ridge(float[] section, int at) {
        return line.sign() * (section[at] - (section[at - line.reach()] + section[at + line.reach()]) / 2);
    }

    /** The variance of the difference between two sections, the line's own surroundings left out. */
    private float sideMisfit(float[] here, float[] there, int start) {
        float sum = 0;
        float squares = 0;
        float base = here[0] - there[start];
        for (int k = 0; k < half - core; k++) {
            float left = here[k] - there[start + k] - base;
            float right = here[2 * half - k] - there[start + 2 * half - k] - base;
            sum += left + right;
            squares += left * left + right * right;
        }
        int count = 2 * (half - core);
        return Math.max(0, squares / count - sum * sum / count / count);
    }

    /** The standard error, in pixels, of the best shift: large where the sides are flat or match badly. */
    private float placingError(float[] misfits, int best) {
        if (best == 0 || best == misfits.length - 1) {
            return misfits.length;
        }
        float bend = (misfits[best - 1] + misfits[best + 1]) / 2 - misfits[best];
        float noise = misfits[best] + NOISE_VARIANCE / 8;
        // Noise alone bends the curve by about a third of itself, and neighbouring samples are not independent.
        return (float) Math.sqrt(noise / (Math.max(1e-3f, bend - noise / 3) * (half - core) / 2));
    }

    private static int lowest(float[] values, int from, int to) {
        int best = Math.max(0, from);
        for (int i = best; i < Math.min(values.length, to); i++) {
            best = values[i] < values[best] ? i : best;
        }
        return best;
    }

    private static float vertex(float[] values, int at) {
        if (at == 0 || at == values.length - 1) {
            return at;
        }
        float bend = values[at - 1] + values[at + 1] - 2 * values[at];
        return bend <= 0 ? at : at + Math.max(-1, Math.min(1, (values[at - 1] - values[at + 1]) / (2 * bend)));
    }
}
