package dev.reelmend.analysis;

/** A displacement in whole pixels. */
public record MotionVector(int dx, int dy) {
    public static final MotionVector NONE = new MotionVector(0, 0);
}
