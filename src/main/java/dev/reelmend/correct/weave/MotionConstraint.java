package dev.reelmend.correct.weave;

/**
 * How far something moved in one direction. An edge gives one of these, and a corner two.
 *
 * @param x the place, relative to the picture's centre
 * @param normalX the direction, as a unit vector
 * @param variance of the distance, in squared pixels
 */
record MotionConstraint(double x, double y, double normalX, double normalY, double distance, double variance) {
    double residual(Displacement motion) {
        return distance - normalX * motion.dxAt(x, y) - normalY * motion.dyAt(x, y);
    }
}
