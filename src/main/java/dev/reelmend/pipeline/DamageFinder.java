package dev.reelmend.pipeline;

/**
 * A detector of your own. What it marks is filled like a mask. It is called for many frames at once, on several threads
 * and in any order, so it must keep no state.
 */
@FunctionalInterface
public interface DamageFinder {
    /**
     * One input frame and those near it, which are named by their offset from it. Interlaced video comes field by field.
     * It is valid only during the call. Only Reelmend implements this.
     */
    interface Sight {
        /** The frame's number, from 0. */
        int number();

        int width();

        int height();

        /** 1 for grey; 3 for Y, Cb and Cr or for R, G and B. */
        int planes();

        /** Whether that frame is within the reach, and in the same shot. */
        boolean has(int offset);

        /** From 0 to 1. Outside the picture, the nearest pixel stands in. */
        float brightness(int offset, int x, int y);

        /** The same for one plane, at the position of a pixel even where the plane is subsampled. */
        float sample(int offset, int plane, int x, int y);

        /** Marks a pixel of this frame as lost. One outside the picture is ignored. */
        void mark(int x, int y);
    }

    /** Marks the damage in one frame. It must leave at least one pixel unmarked. */
    void find(Sight frame);

    /** How many frames to each side it looks at, up to 60. Memory follows it. */
    default int reach() {
        return 0;
    }
}
