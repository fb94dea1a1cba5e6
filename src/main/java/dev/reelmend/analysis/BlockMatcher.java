package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates motion by matching blocks, coarse to fine.
 *
 * <p>The smallest level is searched all over, at every other shift. Each finer block tries the shifts of the blocks above and beside it and
 * walks downhill from the best. Flicker is handed down the same way, so it does not bias the match.
 */
final class BlockMatcher {
    private static final int AREA = BLOCK * BLOCK;

    /** Pixels searched each way at the smallest level: about an eighth of the picture's height. */
    private static final int TOP_RANGE = 8;

    private static final int MAX_WALK = 6;

    /** What each pixel of departure from the inherited shift must gain, so that grain cannot steer flat blocks. */
    private static final float STIFFNESS = 0.03f;

    private static final int MAX_PENALISED_PIXELS = 5;

    private final Plane here;
    private final Plane there;
    private final MotionField field;
    private final int[] tried = new int[64];
    private int triedCount;
    private int x;
    private int y;
    private int offset;
    private int inheritedDx;
    private int inheritedDy;
    private int bestDx;
    private int bestDy;
    private int bestDistance;
    private float bestCost;

    private BlockMatcher(Plane here, Plane there, int level) {
        this.here = here;
        this.there = there;
        field = new MotionField((here.width() + BLOCK - 1) / BLOCK, (here.height() + BLOCK - 1) / BLOCK, level);
    }

    /** The field at each level, from {@link Pyramid#finest} upwards. The fields of the way back, if known, save most searches. */
    static List<MotionField> match(Pyramid here, Pyramid there, List<MotionField> back) {
        List<MotionField> fields = new ArrayList<>();
        MotionField coarser = null;
        for (int level = here.top(); level >= here.finest(); level--) {
            coarser = new BlockMatcher(here.level(level), there.level(level), level)
                    .matchLevel(coarser, back.isEmpty() ? null : back.get(level - here.finest()));
            fields.add(0, coarser);
        }
        return fields;
    }

    private MotionField matchLevel(@Nullable MotionField coarser, @Nullable MotionField back) {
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
                searchFrom(coarser, back, block);
            } else if (back != null && back.isUniformAround(block)) {
                weighAtOwnBrightness(-back.dx[block], -back.dy[block], field.brightness[block]);
            } else {
                searchInFull(field.brightness[block]);
            }
            field.dx[block] = (short) bestDx;
            field.dy[block] = (short) bestDy;
            int match = field.matchIndex(block, there);
            matchBrightness[block] = mean(there, match);
            int brighter = Math.round(field.brightness[block] - matchBrightness[block]);
            // An offset that is small beside the differences makes no odds to their sum.
            boolean level = coarser != null && 4 * AREA * Math.abs(brighter - offset) <= bestDistance;
            field.mismatch[block] =
                    Math.min(bestDistance, level ? bestDistance : distance(match, brighter)) / (float) AREA;
        }
        FlickerEstimator.fit(field, matchBrightness);
        return field;
    }

    private void searchInFull(float brightness) {
        inheritedDx = 0;
        inheritedDy = 0;
        for (int dy = -TOP_RANGE; dy <= TOP_RANGE; dy += 2) {
            for (int dx = -TOP_RANGE + (dy & 2) / 2; dx <= TOP_RANGE; dx += 2) {
                weighAtOwnBrightness(dx, dy, brightness);
            }
        }
        int dx = bestDx;
        int dy = bestDy;
        for (int i = 0; i < 9; i++) {
            weighAtOwnBrightness(dx + i % 3 - 1, dy + i / 3 - 1, brightness);
        }
    }

    private void weighAtOwnBrightness(int dx, int dy, float brightness) {
        offset = Math.round(brightness - mean(there, there.index(x + dx, y + dy)));
        weigh(dx, dy);
    }

    private void searchFrom(MotionField coarser, @Nullable MotionField back, int block) {
        int parent = coarser.blockAt(x / 2, y / 2);
        offset = Math.round(FlickerEstimator.change(coarser, parent, field.brightness[block]));
        inheritedDx = 2 * coarser.dx[parent];
        inheritedDy = 2 * coarser.dy[parent];
        if (back != null && back.isUniformAround(block)) {
            attempt(-back.dx[block], -back.dy[block]);
            return;
        }
        attempt(inheritedDx, inheritedDy);
        int across = coarser.blockAt(x / 2 + (x % (2 * BLOCK) == 0 ? -BLOCK : BLOCK), y / 2);
        int down = coarser.blockAt(x / 2, y / 2 + (y % (2 * BLOCK) == 0 ? -BLOCK : BLOCK));
        attempt(2 * coarser.dx[across], 2 * coarser.dy[across]);
        attempt(2 * coarser.dx[down], 2 * coarser.dy[down]);
        if (x > 0) {
            attempt(field.dx[block - 1], field.dy[block - 1]);
        }
        if (y > 0) {
            attempt(field.dx[block - field.columns], field.dy[block - field.columns]);
        }
        attempt(0, 0);
        // Where the blocks before it agree, every other one is enough to notice a change.
        boolean settled = (x + y) % (2 * BLOCK) != 0
                && x > 0
                && y > 0
                && field.moves(block - 1, bestDx, bestDy)
                && field.moves(block - field.columns, bestDx, bestDy);
        for (int step = 0; step < MAX_WALK && !settled; step++) {
            int dx = bestDx;
            int dy = bestDy;
            attempt(dx - 1, dy);
            attempt(dx + 1, dy);
            attempt(bestDx, dy - 1);
            attempt(bestDx, dy + 1);
            if (dx == bestDx && dy == bestDy) {
                break;
            }
        }
    }

    private void attempt(int wantedDx, int wantedDy) {
        int dx = MotionField.clamp(x + wantedDx, there.width()) - x;
        int dy = MotionField.clamp(y + wantedDy, there.height()) - y;
        int key = (dy << 16) + dx;
        for (int i = 0; i < triedCount; i++) {
            if (tried[i] == key) {
                return;
            }
        }
        tried[triedCount++] = key;
        weigh(dx, dy);
    }

    private void weigh(int dx, int dy) {
        int distance = distance(there.index(x + dx, y + dy), offset);
        int departure = Math.abs(dx - inheritedDx) + Math.abs(dy - inheritedDy);
        float cost = (distance + AREA) * (1 + STIFFNESS * Math.min(departure, MAX_PENALISED_PIXELS));
        if (cost < bestCost) {
            bestCost = cost;
            bestDistance = distance;
            bestDx = dx;
            bestDy = dy;
        }
    }

    private int distance(int match, int brighter) {
        return Kernels.BEST.blockDistance(
                here.samples(), here.index(x, y), there.samples(), match, here.stride(), brighter);
    }

    private static float mean(Plane plane, int start) {
        return Kernels.BEST.blockSum(plane.samples(), start, plane.stride()) / (float) AREA;
    }
}
