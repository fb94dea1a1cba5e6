package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The box, polygon or stroke of a line that a user wrote or drew. Its mask is kept only from its first use, so long lists stay small. */
final class ManualShape {
    private static final int MAX_COORDINATE = 1 << 20;
    private static final int MOST_CORNERS = 100_000;
    private static final int WIDEST_STROKE = 1000;

    /** The corners' coordinates, x and y in turn. */
    private final double[] corners;

    /** Half the width of a stroke, and otherwise 0. */
    private final double radius;

    private final boolean isBox;
    private final Box box;
    private @Nullable Mask mask;

    ManualShape(Json line, Box frame, boolean mayCoverAll) throws JsonFormatException {
        String key =
                line.get("polygon").isPresent() ? "polygon" : line.get("stroke").isPresent() ? "stroke" : "box";
        isBox = key.equals("box");
        corners = isBox ? new double[0] : points(line.get(key), key);
        radius = key.equals("stroke") ? line.get("width").whole(1, WIDEST_STROKE) / 2.0 : 0;
        box = (isBox ? box(line.get(key)) : bounds().grown((int) Math.ceil(radius))).clippedTo(frame);
        int area = isBox ? box.area() : drawn().area();
        if (area == 0) {
            throw new JsonFormatException(
                    "it holds no pixel of the picture, which is %dx%d".formatted(frame.width(), frame.height()));
        }
        if (area == frame.area() && !mayCoverAll) {
            throw new JsonFormatException("it covers the whole picture, which leaves nothing to fill it from");
        }
    }

    static Box box(Json box) throws JsonFormatException {
        List<Json> sides = box.items();
        if (sides.size() != 4) {
            throw new JsonFormatException("\"box\" must be [x, y, width, height]");
        }
        return new Box(
                sides.get(0).whole(-MAX_COORDINATE, MAX_COORDINATE),
                sides.get(1).whole(-MAX_COORDINATE, MAX_COORDINATE),
                sides.get(2).whole(1, MAX_COORDINATE),
                sides.get(3).whole(1, MAX_COORDINATE));
    }

    private static double[] points(Json list, String key) throws JsonFormatException {
        List<Json> items = list.items();
        if (items.size() > MOST_CORNERS) {
            throw new JsonFormatException("its " + key + " is over the limit of 100,000 points");
        }
        double[] corners = new double[2 * items.size()];
        for (int i = 0; i < corners.length; i++) {
            Json corner = items.get(i / 2);
            if (!corner.isList() || corner.items().size() != 2) {
                throw new JsonFormatException('"' + key + "\" must be [[x, y], [x, y], [x, y], ...]");
            }
            corners[i] = Math.max(
                    -MAX_COORDINATE,
                    Math.min(MAX_COORDINATE, corner.items().get(i % 2).number()));
        }
        return corners;
    }

    private Box bounds() {
        int[] xs = IntStream.range(0, corners.length / 2)
                .map(i -> (int) Math.floor(corners[2 * i]))
                .toArray();
        int[] ys = IntStream.range(0, corners.length / 2)
                .map(i -> (int) Math.floor(corners[2 * i + 1]))
                .toArray();
        return Box.holding(xs, ys, xs.length);
    }

    Box box() {
        return box;
    }

    Mask mask() {
        if (mask == null) {
            mask = drawn();
        }
        return mask;
    }

    /** Makes the mask afresh, which any thread may do. */
    Mask drawn() {
        Mask shape = new Mask(box);
        if (isBox || box.area() == 0) {
            shape.add(box);
        } else if (radius == 0) {
            addPolygon(shape);
        } else {
            for (int i = 0; i < corners.length; i += 2) {
                addSegment(shape, Math.max(0, i - 2), i);
            }
        }
        return shape;
    }

    /** Adds the pixels whose centres lie within the radius of a segment. A row meets that area on the discs at its ends, or on its two sides. */
    private void addSegment(Mask shape, int from, int to) {
        double dx = corners[to] - corners[from];
        double dy = corners[to + 1] - corners[from + 1];
        double across = radius / Math.sqrt(dx * dx + dy * dy);
        int end = Math.min(box.bottom(), firstAfter(Math.max(corners[from + 1], corners[to + 1]) + radius));
        for (int y = Math.max(box.y(), firstAfter(Math.min(corners[from + 1], corners[to + 1]) - radius));
                y < end;
                y++) {
            DoubleSummaryStatistics crossings = new DoubleSummaryStatistics();
            for (int side = -1; side <= 1; side += 2) {
                for (int point : new int[] {from, to}) {
                    double below = y + 0.5 - corners[point + 1];
                    if (Math.abs(below) <= radius) {
                        crossings.accept(corners[point] + side * Math.sqrt(radius * radius - below * below));
                    }
                }
                double along = (y + 0.5 - corners[from + 1] - side * across * dx) / dy;
                if (along >= 0 && along <= 1) {
                    crossings.accept(corners[from] - side * across * dy + along * dx);
                }
            }
            if (crossings.getCount() > 0) {
                shape.add(Box.between(firstAfter(crossings.getMin()), y, firstAfter(crossings.getMax()), y + 1)
                        .clippedTo(box));
            }
        }
    }

    /** A pixel is inside a polygon if the outline winds around its centre. Each edge changes the count from where it crosses a row. */
    private void addPolygon(Mask shape) {
        int[] changes = new int[box.area()];
        for (int i = 0; i < corners.length; i += 2) {
            int next = (i + 2) % corners.length;
            double fromY = corners[i + 1];
            double toY = corners[next + 1];
            int end = Math.min(box.bottom(), firstAfter(Math.max(fromY, toY)));
            for (int y = Math.max(box.y(), firstAfter(Math.min(fromY, toY))); y < end; y++) {
                int x = firstAfter(corners[i] + (y + 0.5 - fromY) * (corners[next] - corners[i]) / (toY - fromY));
                if (x < box.right()) {
                    changes[box.index(Math.max(box.x(), x), y)] += toY > fromY ? 1 : -1;
                }
            }
        }
        for (int y = box.y(); y < box.bottom(); y++) {
            for (int x = box.x(), winding = 0; x < box.right(); x++) {
                winding += changes[box.index(x, y)];
                if (winding != 0) {
                    shape.add(x, y);
                }
            }
        }
    }

    /** The first pixel whose centre lies at or after a coordinate. */
    private static int firstAfter(double coordinate) {
        return (int) Math.ceil(coordinate - 0.5);
    }
}
