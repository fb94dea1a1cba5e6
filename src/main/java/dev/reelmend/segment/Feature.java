package dev.reelmend.segment;

/**
 * The planes that the network is given. A difference is this frame less a reference frame that has been aligned with
 * it. There are six references: the nearest two, the next two, and two far ones. A ridge is a sample less the median
 * of five along a row or a column. Both are in grey levels, passed through {@link FloatKernels#compress}.
 */
public enum Feature {
    /** The luma, from -8 for black to 8 for white. */
    BRIGHTNESS,

    /** The ridge along the row, which shows upright lines. */
    RIDGE_ACROSS,

    /** The ridge along the column, which shows level lines. */
    RIDGE_DOWN,

    /** The lower of the differences from the nearest two references. */
    NEAR_LOW,

    /** The higher of them. */
    NEAR_HIGH,

    /** How far the pixel lies outside the range of the nearest two references, as in the ROD and SDIp detectors. */
    NEAR_EXCESS,

    /** The same for the two far references, which lack dirt that lingers and have lasting scratches elsewhere. */
    FAR_EXCESS,

    /** How far those two disagree. */
    FAR_SPREAD,

    /** The median of all six differences. */
    MEDIAN,

    /** The difference from the mean of four references that are not aligned. It is small on dirt in the gate. */
    UNALIGNED,

    /** The ridge along the row with its samples further apart, which shows wide lines. */
    WIDE_RIDGE,

    /** The mean of {@link #RIDGE_ACROSS} over 9 rows. */
    SHORT_LINE,

    /** The mean of {@link #MEDIAN} over 11 rows. */
    MEDIAN_LINE,

    /** The mean of that over 7 columns. */
    MEDIAN_PATCH,

    /**
     * Chroma has half the size, so four of its planes share each square of four samples. Here the upper two are blue
     * and red difference in eighths, and the lower two are the median of their differences from four references.
     */
    CHROMA,

    /** Likewise: above, the two chroma ridges over 5 rows; below, the two excesses over the nearest references. */
    CHROMA_DETAIL
}
