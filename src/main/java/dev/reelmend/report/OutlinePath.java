package dev.reelmend.report;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/** Writes the edges of a mask's pixels as an SVG path. */
public final class OutlinePath {
    private OutlinePath() {}

    /** The edges within a window, measured from its corner. */
    public static String of(Mask shape, Box window) {
        Mask horizontal = new Mask(new Box(0, 0, window.width(), window.height()));
        Mask vertical = new Mask(new Box(0, 0, /* width= */ window.height(), /* height= */ window.width()));
        shape.forEachWithin(window.grown(1), (x, y) -> {
            int across = x - window.x();
            int down = y - window.y();
            for (int side = 0; side <= 1; side++) {
                if (!shape.has(x, y + 2 * side - 1)) {
                    horizontal.add(across, down + side);
                }
                if (!shape.has(x + 2 * side - 1, y)) {
                    vertical.add(down, across + side);
                }
            }
        });
        StringBuilder path = new StringBuilder();
        horizontal.forEachRun((x, y, length) ->
                path.append('M').append(x).append(' ').append(y).append('h').append(length));
        vertical.forEachRun((y, x, length) ->
                path.append('M').append(x).append(' ').append(y).append('v').append(length));
        return path.toString();
    }
}
