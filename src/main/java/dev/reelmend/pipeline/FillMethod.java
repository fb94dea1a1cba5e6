package dev.reelmend.pipeline;

/**
 * An inpainting method of your own. It is called for many holes at once, on several threads, so it must keep no state.
 */
@FunctionalInterface
public interface FillMethod {
    /**
     * Some lost pixels and the picture around them. Samples run from 0 to 1. The planes are all of one size: grey; Y, Cb
     * and Cr; or R, G and B. Subsampled chroma comes as a hole of its own, with two planes. Only Reelmend implements this.
     */
    interface Hole {
        int width();

        int height();

        int planes();

        /** Whether a pixel is to be filled. It is false outside the bounds. */
        boolean isLost(int x, int y);

        /**
         * Whether a pixel is undamaged and available. It is false outside the bounds, and may be false for pixels
         * further than the margin from any lost pixel.
         */
        boolean isKnown(int x, int y);

        /** Returns a sample. A lost pixel is 0 until it is set. */
        float get(int plane, int x, int y);

        /** Sets a sample. Only lost pixels reach the output. */
        void set(int plane, int x, int y, float value);
    }

    /** Sets every lost pixel, in every plane. */
    void fill(Hole hole);

    /** How many pixels around a hole it reads. */
    default int margin() {
        return 16;
    }
}
