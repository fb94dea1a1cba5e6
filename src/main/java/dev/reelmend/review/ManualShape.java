package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The box or the polygon of a line that a user wrote. Its mask is kept only from its first use, so long lists stay small. */
final class ManualShape {
    private static final int MAX_COORDINATE = 1 << 20;
    private static final int MOST_CORNERS = 100_000;

    /** The corners' coordinates, x and y in turn. */
    private final double[] corners;

    private final Box box;
    private @Nullable Mask mask;

    ManualShape(Json line, Box frame) throws JsonFormatException {
        boolean polygon = line.get("polygon").isPresent();
        corners = polygon ? polygon(line.get("polygon")) : new double[0];
        box = (polygon ? bounds() : box(line.get("box"))).clippedTo(frame);
        int area = polygon ? drawn().area() : box.area();
        if (area == 0) {
            throw new JsonFormatException(
                    "it holds no pixel of the picture, which is %dx%d".formatted(frame.width(), frame.height()));
        }
        if (area == frame.area() && !line.get("rejected").flag()) {
            throw new JsonFormatException("it covers the whole picture, which leaves nothing to fill it from");
        }
    }

    private static Box box(Json box) throws JsonFormatException {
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

    private static double[] polygon(Json list) throws JsonFormatException {
        List<Json> items = list.items();
        if (items.size() > MOST_CORNERS) {
            throw new JsonFormatException("its polygon is over the limit of 100,000 points");
        }
        double[] corners = new double[2 * items.size()];
        for (int i = 0; i < corners.length; i++) {
            Json corner = items.get(i / 2);
            if (!corner.isList() || corner.items().size() != 2) {
                throw new JsonFormatException("\"polygon\" must be [[x, y], [x, y], [x, y], ...]");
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

    Mask mask() {
        if (mask == null) {
            mask = drawn();
        }
        return mask;
    }

    /** A pixel is inside a polygon if the outline winds around its centre. Each edge changes the count from where it crosses a row. */
    private Mask drawn() {
        Mask shape = new Mask(box);
        if (corners.length == 0 || box.area() == 0) {
            shape.add(box);
            return shape;
        }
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
        return shape;
    }

    /** The first pixel whose centre lies at or after a coordinate. */
    private static int firstAfter(double coordinate) {
        return (int) Math.ceil(coordinate - 0.5);
    }
}
