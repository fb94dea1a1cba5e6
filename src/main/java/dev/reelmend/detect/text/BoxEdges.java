package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the rough outline of a caption's box into rectangles, one for each row of another width, with their edges where the picture steps. */
final class BoxEdges {
    /** How far an edge is moved at most, in pixels. */
    private static final int RANGE = 3;

    private static final int THINNEST = 6;

    private BoxEdges() {}

    static List<Box> rectangles(Mask rough, Picture picture) {
        Box bounds = rough.box();
        float[] lefts = new float[bounds.height()];
        float[] rights = new float[bounds.height()];
        Arrays.fill(lefts, bounds.right());
        rough.forEachRun((x, y, length) -> {
            lefts[y - bounds.y()] = Math.min(lefts[y - bounds.y()], x);
            rights[y - bounds.y()] = x + length;
        });
        List<Box> rows = new ArrayList<>();
        for (int top = 0, y = 1; y <= lefts.length; y++) {
            if (y == lefts.length
                    || Math.max(Math.abs(lefts[y] - lefts[y - 1]), Math.abs(rights[y] - rights[y - 1])) > 2 * RANGE) {
                if (y - top >= THINNEST) {
                    rows.add(Box.between(
                            median(lefts, top, y), bounds.y() + top, median(rights, top, y), bounds.y() + y));
                }
                top = y;
            }
        }
        List<Box> rectangles = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Box row = rows.get(i);
            rectangles.add(Box.between(
                            edge(picture, true, row.x(), row.y(), row.bottom()),
                            i > 0 && rows.get(i - 1).width() > row.width()
                                    ? rows.get(i - 1).bottom() - RANGE
                                    : edge(picture, false, row.y(), row.x(), row.right()),
                            edge(picture, true, row.right(), row.y(), row.bottom()),
                            i + 1 < rows.size() && rows.get(i + 1).width() >= row.width()
                                    ? rows.get(i + 1).y() + RANGE
                                    : edge(picture, false, row.bottom(), row.x(), row.right()))
                    .clippedTo(picture.bounds()));
        }
        return rectangles;
    }

    private static int median(float[] values, int from, int to) {
        return (int) Quantiles.median(Arrays.copyOfRange(values, from, to), to - from);
    }

    /** The column or row near a given one before which the picture steps most evenly. Where it does not step, the given one stays. */
    private static int edge(Picture picture, boolean vertical, int near, int from, int to) {
        Plane plane = picture.plane(picture.layout().leadPlane());
        float[] steps = new float[Math.max(0, to - from)];
        int best = near;
        float largest = 2f * picture.layout().greyLevel();
        for (int at = near - RANGE; at <= near + RANGE; at++) {
            for (int i = 0; i < steps.length; i++) {
                steps[i] = vertical
                        ? plane.nearest(at, from + i) - plane.nearest(at - 1, from + i)
                        : plane.nearest(from + i, at) - plane.nearest(from + i, at - 1);
            }
            float step = Math.max(Quantiles.of(steps, steps.length, 0.35), -Quantiles.of(steps, steps.length, 0.65));
            if (step > largest) {
                largest = step;
                best = at;
            }
        }
        return best;
    }
}
