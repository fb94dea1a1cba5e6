package dev.reelmend.pipeline;

/**
 * A detector of your own. What it marks is filled like a mask. It is called for many frames at once, on several threads
 * and in any order, so it must keep no state.
 */
@FunctionalInterface
public interface DamageFinder {
    /**
     * A view of one input frame and the frames near it, which are addressed by their offset from it. Interlaced video
     * comes field by field. The view is valid only during the call. Only Reelmend implements this.
     */
    interface Sight {
        /** The frame's number, from 0. */
        int number();

        int width();

        int height();

        /** 1 for grey; 3 for Y, Cb and Cr or for R, G and B. */
        int planes();

        /** Whether the frame at this offset is within the detector's reach and in the same shot. */
        boolean has(int offset);

        /** The brightness of a pixel, from 0 to 1. Outside the picture, the nearest pixel is used. */
        float brightness(int offset, int x, int y);

        /** Like {@link #brightness}, for one plane. The coordinates are in pixels even if the plane is subsampled. */
        float sample(int offset, int plane, int x, int y);

        /** Marks a pixel of this frame as lost. One outside the picture is ignored. */
        void mark(int x, int y);
    }

    /** Marks the damage in one frame. It must leave at least one pixel unmarked. */
    void find(Sight frame);

    /** How many frames before and after the current one it reads, up to 60. Memory use grows with this. */
    default int reach() {
        return 0;
    }
}
