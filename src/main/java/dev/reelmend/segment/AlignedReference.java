package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.analysis.Flow;
import dev.reelmend.analysis.MotionField;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Another film frame of the shot, which can be moved and brightened to lie over this one.
 *
 * @param flicker gives the change of brightness block by block; without it, one change holds for the whole frame
 * @param taps room for those of one block, so it is not thread-safe
 */
record AlignedReference(
        ReducedPicture picture,
        Flow flow,
        float gain,
        float offset,
        @Nullable MotionField flicker,
        float[] taps) {
    AlignedReference(ReducedPicture picture, Flow flow, float gain, float offset, @Nullable MotionField flicker) {
        this(picture, flow, gain, offset, flicker, new float[9]);
    }
    /** Writes the luma of one block, in grey levels. */
    void luma(int x, int y, float[] to, int at, int stride) {
        taps[8] = (flicker == null ? offset : flicker.offsetAt(x, y)) / AnalysisLuma.LEVEL;
        int size = flow.isUniformInBlock(x, y) ? BLOCK : BLOCK / 2;
        for (int top = 0; top < BLOCK; top += size) {
            for (int left = 0; left < BLOCK; left += size) {
                int index = flow.cellAt(x + left, y + top);
                resample(
                        picture.luma(),
                        x + left + flow.dx(index),
                        y + top + flow.dy(index),
                        gain,
                        to,
                        at + top * stride + left,
                        stride,
                        size);
            }
        }
    }

    /** Loads into the cache what a row of blocks will mostly read. */
    void preload(int y) {
        Plane luma = picture.luma();
        int top = Math.max(0, Math.min(luma.height(), y + (int) flow.dy(flow.cellAt(luma.width() / 2, y)) + 2));
        luma.preload(top, top + BLOCK);
    }

    /** The same for a chroma plane, with zero for grey. The block is still given in pixels of the luma. */
    void chroma(int which, int x, int y, float[] to, int at) {

        taps[8] = -ReducedPicture.NEUTRAL / (float) AnalysisLuma.LEVEL;
        int index = flow.cellAt(x + BLOCK / 2, y + BLOCK / 2);
        resample(
                picture.chroma().get(which),
                (x + flow.dx(index)) / 2,
                (y + flow.dy(index)) / 2,
                1,
                to,
                at,
                BLOCK / 2,
                BLOCK / 2);
    }

    private void resample(Plane plane, float x, float y, float factor, float[] to, int at, int stride, int size) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        Plane.catmullRom(x - left, y - top, factor / AnalysisLuma.LEVEL, taps);
        int start = plane.index(
                Math.max(-AnalysisLuma.MARGIN, Math.min(plane.width(), left - 1)),
                Math.max(-AnalysisLuma.MARGIN, Math.min(plane.height(), top - 1)));
        FloatKernels.BEST.resample(plane.samples(), start, plane.stride(), taps, to, at, stride, size, size);
    }
}
