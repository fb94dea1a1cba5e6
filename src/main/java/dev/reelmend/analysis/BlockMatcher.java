package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates motion by hierarchical block matching, with the sum of absolute differences (SAD) as the cost.
 *
 * <p>The coarsest level is searched over its whole range, at every second shift. At each finer level, a block tries the
 * vectors of its parent and of the blocks around it, then descends from the best. Unlike plain SAD matching, a
 * brightness offset is passed down the levels too, so that flicker does not bias the match.
 */
final class BlockMatcher {
    private static final int AREA = BLOCK * BLOCK;

    /** The search range in pixels at the coarsest level, which is about an eighth of the picture's height. */
    private static final int TOP_RANGE = 8;

    private static final int MAX_DESCENT_STEPS = 6;

    /** The relative cost of each pixel of departure from the parent's vector, so that grain cannot move flat blocks. */
    private static final float MOTION_PENALTY = 0.03f;

    private static final int MAX_PENALISED_PIXELS = 5;

    private final Plane here;
    private final Plane there;
    private final MotionField field;
    private final int[] tried = new int[64];
    private int triedCount;
    private int x;
    private int y;
    private int offset;
    private int predictedDx;
    private int predictedDy;
    private int bestDx;
    private int bestDy;
    private int bestSad;
    private float bestCost;

    private BlockMatcher(Plane here, Plane there, int level) {
        this.here = here;
        this.there = there;
        field = new MotionField((here.width() + BLOCK - 1) / BLOCK, (here.height() + BLOCK - 1) / BLOCK, level);
    }

    /**
     * Adds the motion fields down to a level to those that are known. All lists begin with the top of the pyramid. The fields of the
     * reverse direction, if given, save most searches.
     */
    static List<MotionField> match(
            Pyramid here, Pyramid there, int finest, List<MotionField> known, List<MotionField> reverse) {
        List<MotionField> fields = new ArrayList<>(known);
        for (int level = here.top() - known.size(); level >= finest; level--) {
            fields.add(new BlockMatcher(here.level(level), there.level(level), level)
                    .matchLevel(
                            fields.isEmpty() ? null : fields.get(fields.size() - 1),
                            reverse.isEmpty() ? null : reverse.get(fields.size())));
        }
        return fields;
    }

    private MotionField matchLevel(@Nullable MotionField coarser, @Nullable MotionField reverse) {
        float[] matchBrightness = new float[field.blocks()];
        for (int block = 0; block < field.blocks(); block++) {
            x = block % field.columns * BLOCK;
            y = block / field.columns * BLOCK;
            if (x == 0) {
                here.preload(y, y + BLOCK);
                there.preload(y, y + BLOCK);
            }
            field.brightness[block] = mean(here, here.index(x, y));
            triedCount = 0;
            bestCost = Float.MAX_VALUE;
            if (coarser != null) {
                searchFrom(coarser, reverse, block);
            } else if (reverse != null && reverse.isUniformAround(block)) {
                evaluateZeroMean(-reverse.dx[block], -reverse.dy[block], field.brightness[block]);
            } else {
                searchInFull(field.brightness[block]);
            }
            field.dx[block] = (short) bestDx;
            field.dy[block] = (short) bestDy;
            int match = field.matchIndex(block, there);
            matchBrightness[block] = mean(there, match);
            int brighter = Math.round(field.brightness[block] - matchBrightness[block]);
            // An offset that is small compared with the differences hardly changes their sum.
            boolean sameBrightness = coarser != null && 4 * AREA * Math.abs(brighter - offset) <= bestSad;
            field.mismatch[block] = Math.min(bestSad, sameBrightness ? bestSad : sad(match, brighter)) / (float) AREA;
        }
        FlickerEstimator.fit(field, matchBrightness);
        return field;
    }

    private void searchInFull(float brightness) {
        predictedDx = 0;
        predictedDy = 0;
        for (int dy = -TOP_RANGE; dy <= TOP_RANGE; dy += 2) {
            for (int dx = -TOP_RANGE + (dy & 2) / 2; dx <= TOP_RANGE; dx += 2) {
                evaluateZeroMean(dx, dy, brightness);
            }
        }
        int dx = bestDx;
        int dy = bestDy;
        for (int i = 0; i < 9; i++) {
            evaluateZeroMean(dx + i % 3 - 1, dy + i / 3 - 1, brightness);
        }
    }

    private void evaluateZeroMean(int dx, int dy, float brightness) {
        offset = Math.round(brightness - mean(there, there.index(x + dx, y + dy)));
        evaluate(dx, dy);
    }

    private void searchFrom(MotionField coarser, @Nullable MotionField reverse, int block) {
        int parent = coarser.blockAt(x / 2, y / 2);
        offset = Math.round(FlickerEstimator.change(coarser, parent, field.brightness[block]));
        predictedDx = 2 * coarser.dx[parent];
        predictedDy = 2 * coarser.dy[parent];
        if (reverse != null && reverse.isUniformAround(block)) {
            evaluateOnce(-reverse.dx[block], -reverse.dy[block]);
            return;
        }
        evaluateOnce(predictedDx, predictedDy);
        int across = coarser.blockAt(x / 2 + (x % (2 * BLOCK) == 0 ? -BLOCK : BLOCK), y / 2);
        int down = coarser.blockAt(x / 2, y / 2 + (y % (2 * BLOCK) == 0 ? -BLOCK : BLOCK));
        evaluateOnce(2 * coarser.dx[across], 2 * coarser.dy[across]);
        evaluateOnce(2 * coarser.dx[down], 2 * coarser.dy[down]);
        if (x > 0) {
            evaluateOnce(field.dx[block - 1], field.dy[block - 1]);
        }
        if (y > 0) {
            evaluateOnce(field.dx[block - field.columns], field.dy[block - field.columns]);
        }
        evaluateOnce(0, 0);
        // Where the preceding blocks agree, refining every second block is enough to notice a change.
        boolean settled = (x + y) % (2 * BLOCK) != 0
                && x > 0
                && y > 0
                && field.moves(block - 1, bestDx, bestDy)
                && field.moves(block - field.columns, bestDx, bestDy);
        for (int step = 0; step < MAX_DESCENT_STEPS && !settled; step++) {
            int dx = bestDx;
            int dy = bestDy;
            evaluateOnce(dx - 1, dy);
            evaluateOnce(dx + 1, dy);
            evaluateOnce(bestDx, dy - 1);
            evaluateOnce(bestDx, dy + 1);
            if (dx == bestDx && dy == bestDy) {
                break;
            }
        }
    }

    private void evaluateOnce(int wantedDx, int wantedDy) {
        int dx = MotionField.clamp(x + wantedDx, there.width()) - x;
        int dy = MotionField.clamp(y + wantedDy, there.height()) - y;
        int key = (dy << 16) + dx;
        for (int i = 0; i < triedCount; i++) {
            if (tried[i] == key) {
                return;
            }
        }
        tried[triedCount++] = key;
        evaluate(dx, dy);
    }

    private void evaluate(int dx, int dy) {
        int sad = sad(there.index(x + dx, y + dy), offset);
        int departure = Math.abs(dx - predictedDx) + Math.abs(dy - predictedDy);
        float cost = (sad + AREA) * (1 + MOTION_PENALTY * Math.min(departure, MAX_PENALISED_PIXELS));
        if (cost < bestCost) {
            bestCost = cost;
            bestSad = sad;
            bestDx = dx;
            bestDy = dy;
        }
    }

    private int sad(int match, int brighter) {
        return Kernels.BEST.blockSad(here.samples(), here.index(x, y), there.samples(), match, here.stride(), brighter);
    }

    private static float mean(Plane plane, int start) {
        return Kernels.BEST.blockSum(plane.samples(), start, plane.stride()) / (float) AREA;
    }
}
