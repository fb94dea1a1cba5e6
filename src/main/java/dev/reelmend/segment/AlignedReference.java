package dev.reelmend.segment;

import static dev.reelmend.picture.Kernels.BLOCK;

import dev.reelmend.analysis.Flow;
import dev.reelmend.analysis.MotionField;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FloatKernels;
import dev.reelmend.picture.FloatPlane;
import org.jspecify.annotations.Nullable;

/**
 * Another film frame of the shot, which can be moved and brightened to lie over this one.
 *
 * @param flicker gives the change of brightness block by block; without it, one change holds for the whole frame
 */
record AlignedReference(
        ReducedPicture picture,
        Flow flow,
        float gain,
        float offset,
        @Nullable MotionField flicker) {
    /** Writes the luma of a run of blocks, row after row. */
    void luma(Box run, float[] to, int at) {
        float[] taps = new float[9];
        for (int x = run.x(); x < run.right(); x += BLOCK) {
            taps[8] = (flicker == null ? offset : flicker.offsetAt(x, run.y())) / AnalysisLuma.LEVEL;
            int size = flow.isUniformInBlock(x, run.y()) ? BLOCK : BLOCK / 2;
            for (int top = run.y(); top < run.bottom(); top += size) {
                for (int left = x; left < x + BLOCK; left += size) {
                    int index = flow.cellAt(left, top);
                    FloatPlane luma = picture.luma();
                    int start = place(luma, left + flow.dx(index), top + flow.dy(index), gain, taps);
                    FloatKernels.BEST.resample(
                            luma.samples(),
                            start,
                            luma.stride(),
                            taps,
                            to,
                            at + run.index(left, top),
                            run.width(),
                            size);
                }
            }
        }
    }

    /** The same for a chroma plane. The run is still given in pixels of the luma. */
    void chroma(int which, Box run, float[] to, int at) {
        float[] taps = new float[9];
        int top = run.y();
        FloatPlane plane = picture.chroma().get(which);
        for (int x = run.x(); x < run.right(); x += BLOCK) {
            int index = flow.cellAt(x + BLOCK / 2, top + BLOCK / 2);
            int start = place(plane, (x + flow.dx(index)) / 2, (top + flow.dy(index)) / 2, 1, taps);
            FloatKernels.BEST.resample(
                    plane.samples(),
                    start,
                    plane.stride(),
                    taps,
                    to,
                    at + (x - run.x()) / 2,
                    run.width() / 2,
                    BLOCK / 2);
        }
    }

    /** Sets the Catmull-Rom taps for a block at a place, and returns where its samples begin. */
    private static int place(FloatPlane plane, float x, float y, float gain, float[] taps) {
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        catmullRom(x - left, 1, taps, 0);
        catmullRom(y - top, gain, taps, 4);
        return plane.index(
                Math.max(-plane.margin(), Math.min(plane.width(), left - 1)),
                Math.max(-plane.margin(), Math.min(plane.height(), top - 1)));
    }

    private static void catmullRom(float t, float gain, float[] taps, int at) {
        float u = 1 - t;
        taps[at] = -gain * t * u * u / 2;
        taps[at + 1] = gain * (1 + t * t * (1.5f * t - 2.5f));
        taps[at + 2] = gain * (1 + u * u * (1.5f * u - 2.5f));
        taps[at + 3] = -gain * u * t * t / 2;
    }
}
