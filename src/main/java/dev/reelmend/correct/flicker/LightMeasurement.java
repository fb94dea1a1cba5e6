package dev.reelmend.correct.flicker;

import dev.reelmend.analysis.Flow;
import dev.reelmend.correct.NormalEquations;
import dev.reelmend.correct.Thumbnail;
import dev.reelmend.picture.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How one plane's levels changed from the frame before, measured on blocks that are followed along the motion. Blocks that did not match,
 * or that changed unlike those around them, count for little. So what enters the picture or moves in it is not taken for flicker.
 *
 * @param factors for each term, its mean factor in this frame: over the picture, or near its node
 */
record LightMeasurement(LightChange change, double[] factors) {
    /** The side of a block, in cells of a thumbnail. */
    private static final int BLOCK = 4;

    private static final int ROUNDS = 4;

    /** So many blocks settle the few dozen terms. Of twice as many or more, every other one is taken. */
    private static final int ENOUGH_BLOCKS = 900;

    /** Levels this close to black or to the top of the range may be clipped. */
    static final float CLIPPED = 4;

    /** The standard deviations, in levels, that are expected of a block's mean at best, of a node, and of the step between two nodes. They are chosen. */
    private static final double BLOCK_ERROR = 0.3;

    private static final double NODE_SPREAD = 3;
    private static final double NODE_STEP = 1.5;
    private static final double GLOBAL_SPREAD = 30;

    /** A block's mean is in doubt by this share of the variance that its motion leaves unexplained. */
    private static final double MISMATCH_SHARE = 0.2;

    /** A block counts half where its squared residual is this many times its variance. */
    private static final double OUTLIER_VARIANCES = 2;

    private record Block(int[] terms, double[] factors, double change, double variance) {}

    static LightMeasurement none() {
        return new LightMeasurement(new LightChange(new double[LightChange.TERMS]), new double[LightChange.TERMS]);
    }

    /** Takes the motion of the later frame's reduced luma back to the earlier, and the level of black. */
    static LightMeasurement of(Thumbnail earlier, Thumbnail later, int plane, Flow backward, Box scene, float black) {
        List<Block> blocks = new ArrayList<>();
        Box cells = later.cellsIn(scene);
        int spacing = cells.area() / (BLOCK * BLOCK) > 2 * ENOUGH_BLOCKS ? 2 : 1;
        for (int row = cells.y(); row + BLOCK <= cells.bottom(); row += BLOCK) {
            for (int column = cells.x() + row / BLOCK % spacing * BLOCK;
                    column + BLOCK <= cells.right();
                    column += spacing * BLOCK) {
                int at = backward.cellAt(4 * column + 2 * BLOCK, 4 * row + 2 * BLOCK);
                float x = column + backward.dx(at) / 4;
                float y = row + backward.dy(at) / 4;
                if (x >= cells.x() && y >= cells.y() && x + BLOCK < cells.right() && y + BLOCK < cells.bottom()) {
                    block(earlier, later, plane, new Box(column, row, BLOCK, BLOCK), x, y, black)
                            .ifPresent(blocks::add);
                }
            }
        }
        return new LightMeasurement(fitted(blocks), meanFactors(blocks));
    }

    private static Optional<Block> block(
            Thumbnail earlier, Thumbnail later, int plane, Box cells, float x, float y, float black) {
        boolean chroma = later.layout().isChroma(plane);

        float[] now = later.window(plane, cells);
        float[] then = earlier.window(plane, cells, x, y);
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < now.length; i++) {
            sum += (now[i] - then[i]) / (BLOCK * BLOCK);
            squares += (now[i] - then[i]) * (now[i] - then[i]) / (BLOCK * BLOCK);
        }
        double own = mean(now) - sum / 2;
        double level = mean(chroma ? later.window(0, cells) : now);
        double before = chroma ? mean(earlier.window(0, cells, x, y)) : level - sum;
        if (Math.min(level, before) < black + CLIPPED || Math.max(level, before) > 255 - CLIPPED) {
            return Optional.empty();
        }
        double l = ((level + before) / 2 - black) / LightChange.MID_GREY;
        double u = (cells.x() + BLOCK / 2.0) / later.columns() * (LightChange.COLUMNS - 1);
        double v = (cells.y() + BLOCK / 2.0) / later.rows() * (LightChange.ROWS - 1);
        int[] terms = {0, 1, 2, 3, 0, 0, 0, 0, 0, 0, 0, 0};
        double[] factors =
                Arrays.copyOf(new double[] {1, l, l * l, chroma ? (own - 128) / LightChange.VIVID : 0}, terms.length);
        for (int corner = 0, k = LightChange.GLOBAL; corner < 4; corner++, k += 2) {
            int column = (int) u + corner % 2;
            int row = (int) v + corner / 2;
            terms[k] = LightChange.term(row * LightChange.COLUMNS + column);
            terms[k + 1] = terms[k] + 1;
            factors[k] = (1 - Math.abs(u - column)) * (1 - Math.abs(v - row));
            factors[k + 1] = factors[k] * l;
        }
        return Optional.of(new Block(
                terms, factors, sum, BLOCK_ERROR * BLOCK_ERROR + Math.max(0, squares - sum * sum) * MISMATCH_SHARE));
    }

    private static double mean(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static LightChange fitted(List<Block> blocks) {
        double[] terms = new double[LightChange.TERMS];
        for (int round = 0; round < ROUNDS && !blocks.isEmpty(); round++) {
            NormalEquations equations = priors();
            for (Block block : blocks) {
                double residual = block.change;
                for (int k = 0; k < block.terms.length; k++) {
                    residual -= terms[block.terms[k]] * block.factors[k];
                }
                equations.add(
                        block.terms,
                        block.factors,
                        block.change,
                        1 / (block.variance + (round == 0 ? 1 : residual * residual / OUTLIER_VARIANCES)));
            }
            terms = equations.solve();
        }
        return new LightChange(terms);
    }

    private static NormalEquations priors() {
        NormalEquations equations = new NormalEquations(LightChange.TERMS, LightChange.TERMS - 1);
        double[] step = {1, -1};
        for (int term = 0; term < LightChange.TERMS; term++) {
            double spread = term >= LightChange.GLOBAL || term == LightChange.CURVE ? NODE_SPREAD : GLOBAL_SPREAD;
            equations.add(term, 0, 1 / (spread * spread));
            int node = Math.floorDiv(term - LightChange.GLOBAL, 2);
            if (node >= 0 && node % LightChange.COLUMNS > 0) {
                equations.add(new int[] {term - 2, term}, step, 0, 1 / (NODE_STEP * NODE_STEP));
            }
            if (node >= LightChange.COLUMNS) {
                equations.add(new int[] {term - 2 * LightChange.COLUMNS, term}, step, 0, 1 / (NODE_STEP * NODE_STEP));
            }
        }
        return equations;
    }

    private static double[] meanFactors(List<Block> blocks) {
        double[] means = new double[LightChange.TERMS];
        for (Block block : blocks) {
            for (int k = 0; k < block.terms.length; k++) {
                means[block.terms[k]] += block.factors[k] / blocks.size();
            }
        }
        return means;
    }
}
