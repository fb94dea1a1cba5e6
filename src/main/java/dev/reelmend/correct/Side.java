package dev.reelmend.correct;

import dev.reelmend.picture.Box;
import java.util.function.ToIntFunction;

/** A side of a picture. Its coordinates are a depth from that side, and a distance along it. */
public enum Side {
    LEFT(true, false),
    TOP(false, false),
    RIGHT(true, true),
    BOTTOM(false, true);

    public final boolean upright;
    public final boolean far;

    Side(boolean upright, boolean far) {
        this.upright = upright;
        this.far = far;
    }

    /** The size of a frame at right angles to this side. */
    public int across(Box frame) {
        return upright ? frame.width() : frame.height();
    }

    public int x(Box frame, int depth, int along) {
        return !upright ? along : far ? frame.width() - 1 - depth : depth;
    }

    public int y(Box frame, int depth, int along) {
        return upright ? along : far ? frame.height() - 1 - depth : depth;
    }

    /** Where a box begins along this side. */
    public int start(Box box) {
        return upright ? box.y() : box.x();
    }

    public int length(Box box) {
        return upright ? box.height() : box.width();
    }

    /** How far a box lies from this side of the frame. */
    public int depth(Box frame, Box box) {
        return upright
                ? (far ? frame.width() - box.right() : box.x())
                : (far ? frame.height() - box.bottom() : box.y());
    }

    /** The box that lies at the given depth from each side of the frame. */
    public static Box inset(Box frame, ToIntFunction<Side> depth) {
        return Box.between(
                depth.applyAsInt(LEFT),
                depth.applyAsInt(TOP),
                frame.width() - depth.applyAsInt(RIGHT),
                frame.height() - depth.applyAsInt(BOTTOM));
    }
}
