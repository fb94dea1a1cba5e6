package dev.reelmend.motion;

/** A displacement in whole pixels. */
public record Shift(int dx, int dy) {
    public static final Shift NONE = new Shift(0, 0);
}
