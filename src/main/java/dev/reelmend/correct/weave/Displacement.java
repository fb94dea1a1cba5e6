package dev.reelmend.correct.weave;

/**
 * A small motion of a whole picture.
 *
 * @param dx the shift at the centre, in pixels
 * @param turn clockwise, in radians
 * @param zoom the change of scale, less one
 */
record Displacement(double dx, double dy, double turn, double zoom) {
    static final Displacement NONE = new Displacement(0, 0, 0, 0);

    /** Takes a place relative to the centre. */
    double dxAt(double x, double y) {
        return dx - turn * y + zoom * x;
    }

    double dyAt(double x, double y) {
        return dy + turn * x + zoom * y;
    }

    Displacement plus(Displacement other, double factor) {
        return new Displacement(
                dx + factor * other.dx, dy + factor * other.dy, turn + factor * other.turn, zoom + factor * other.zoom);
    }
}
