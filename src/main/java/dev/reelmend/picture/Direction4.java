package dev.reelmend.picture;

import java.util.List;

/** The four direct neighbours of a pixel. */
public enum Direction4 {
    LEFT(-1, 0),
    RIGHT(1, 0),
    ABOVE(0, -1),
    BELOW(0, 1);

    public static final List<Direction4> ALL = List.of(values());

    public final int dx;
    public final int dy;

    Direction4(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }
}
