package dev.reelmend.picture;

import java.util.List;

/** The four direct neighbours of a pixel. */
public enum Side {
    LEFT(-1, 0),
    RIGHT(1, 0),
    ABOVE(0, -1),
    BELOW(0, 1);

    public static final List<Side> ALL = List.of(values());

    public final int dx;
    public final int dy;

    Side(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }
}
