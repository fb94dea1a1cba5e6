package dev.reelmend.analysis;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Plane;

/**
 * The motion and the flicker of each block from one frame to another:
 * {@code here(p) ≈ gain × there(p + shift) + offset}, with one gain per frame and one offset per block.
 */
public final class MotionField {
    /** The pyramid level, that is, how many times the frames were halved. Blocks and shifts are at that size. */
    final int level;

    final int columns;
    final int rows;
    final short[] dx;
    final short[] dy;
    /** Mean luma of the block here. */
    final float[] brightness;
    /** Mean absolute difference left after the shift and a change of brightness. */
    final float[] mismatch;

    float[] offset;
    float medianOffset;
    float gain = 1;

    MotionField(int columns, int rows, int level) {
        this.level = level;
        this.columns = columns;
        this.rows = rows;
        dx = new short[columns * rows];
        dy = new short[columns * rows];
        brightness = new float[columns * rows];
        mismatch = new float[columns * rows];
        offset = new float[columns * rows];
    }

    public int columns() {
        return columns;
    }

    public int blocks() {
        return dx.length;
    }

    public float mismatch(int block) {
        return mismatch[block];
    }

    /** The block that holds a pixel, or the nearest. */
    int blockAt(int x, int y) {
        return Math.max(0, Math.min(rows - 1, y / BLOCK)) * columns + Math.max(0, Math.min(columns - 1, x / BLOCK));
    }

    boolean moves(int block, int across, int down) {
        return dx[block] == across && dy[block] == down;
    }

    /** Whether a block moves less than its own size, and has the same vector as its four neighbours. */
    boolean isUniformAround(int block) {
        int across = dx[block];
        int down = dy[block];
        int column = block % columns;
        return Math.max(Math.abs(across), Math.abs(down)) < BLOCK
                && (column == 0 || moves(block - 1, across, down))
                && (column == columns - 1 || moves(block + 1, across, down))
                && (block < columns || moves(block - columns, across, down))
                && (block + columns >= blocks() || moves(block + columns, across, down));
    }

    /** Where a block's match starts in the other frame's array, kept within its margin. */
    int matchIndex(int block, Plane there) {
        return there.index(
                clamp(block % columns * BLOCK + dx[block], there.width()),
                clamp(block / columns * BLOCK + dy[block], there.height()));
    }

    static int clamp(int start, int size) {
        return Math.max(-AnalysisLuma.MARGIN, Math.min(size + AnalysisLuma.MARGIN - BLOCK, start));
    }

    /** Writes a block's prediction from the other frame, compensated for motion and flicker. */
    public void predict(int block, Plane there, short[] prediction) {
        int gainSteps = Math.max(-127, Math.min(127, Math.round((gain - 1) * 256)));
        Kernels.BEST.applyGainOffset(
                there.samples(), matchIndex(block, there), there.stride(), gainSteps, (int) offset[block], prediction);
    }

    /** Composes this field with the one that leads on from its target to a third frame. */
    MotionField then(MotionField next) {
        MotionField both = new MotionField(columns, rows, level);
        both.gain = gain * next.gain;
        for (int block = 0; block < blocks(); block++) {
            int via = next.blockAt(
                    block % columns * BLOCK + BLOCK / 2 + dx[block], block / columns * BLOCK + BLOCK / 2 + dy[block]);
            both.dx[block] = (short) (dx[block] + next.dx[via]);
            both.dy[block] = (short) (dy[block] + next.dy[via]);
            both.brightness[block] = brightness[block];
            both.mismatch[block] = Math.max(mismatch[block], next.mismatch[via]);
            both.offset[block] = offset[block] + gain * next.offset[via];
        }
        return both;
    }

    /** What must be added after the gain at a pixel of the reduced luma. */
    public float offsetAt(int x, int y) {
        return offset[blockAt(x, y)];
    }
}
