package dev.reelmend.correct.weave;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.util.List;

/**
 * Moves a frame, or one of its fields, back into place. What that uncovers is taken from the frames around it.
 *
 * @param size the whole frame, in which the displacements are measured
 * @param area the part that is moved
 */
record FrameWarp(Box size, Box area, FieldParity field) {
    /** Another frame or field, with the displacement at which it shows what the output should. */
    record View(Picture picture, Displacement offset) {}

    /** The first view is the frame's own, and the others follow in the order in which they are preferred. */
    Picture apply(List<View> views, PlaneAllocator allocator) {
        View own = views.get(0);
        Picture result = field == FieldParity.BOTH && area.equals(size)
                ? own.picture.withColourUnfilled(allocator)
                : own.picture.copy(allocator);
        PixelLayout layout = result.layout();
        for (int index = 0; index < layout.planes(); index++) {
            Grid grid = new Grid(
                    size, 1 << layout.shiftX(index), (field == FieldParity.BOTH ? 1 : 2) << layout.shiftY(index));
            Box part = field.of(area)
                    .subsampled(layout.shiftX(index), layout.shiftY(index))
                    .clippedTo(result.plane(index).bounds());
            if (part.area() > 0) {
                SincResampler.resample(
                        own.picture.plane(index),
                        part,
                        y -> own.offset.dxAt(0, grid.y(y)) / grid.across,
                        x -> own.offset.dyAt(grid.x(x), 0) / grid.down,
                        layout,
                        result.plane(index));
                fillUncovered(views, index, grid, part, result);
            }
        }
        return result;
    }

    /** Relates a plane's samples to pixels from the frame's centre. */
    private record Grid(Box size, int across, int down) {
        double x(int column) {
            return (column + 0.5) * across - size.width() / 2.0;
        }

        double y(int row) {
            return (row + 0.5) * down - size.height() / 2.0;
        }

        double sourceX(View view, int column, int row) {
            return column + view.offset.dxAt(x(column), y(row)) / across;
        }

        double sourceY(View view, int column, int row) {
            return row + view.offset.dyAt(x(column), y(row)) / down;
        }

        boolean shows(View view, Box part, int column, int row) {
            return part.contains(
                    (int) Math.round(sourceX(view, column, row)), (int) Math.round(sourceY(view, column, row)));
        }
    }

    /** What a frame shows is convex, so each row is uncovered only from its ends. */
    private static void fillUncovered(List<View> views, int index, Grid grid, Box part, Picture result) {
        for (int y = part.y(); y < part.bottom(); y++) {
            int left = part.x();
            for (; left < part.right() && !grid.shows(views.get(0), part, left, y); left++) {
                fill(views, index, grid, part, left, y, result);
            }
            for (int x = part.right() - 1; x > left && !grid.shows(views.get(0), part, x, y); x--) {
                fill(views, index, grid, part, x, y, result);
            }
        }
    }

    private static void fill(List<View> views, int index, Grid grid, Box part, int x, int y, Picture result) {
        for (View view : views) {
            if (grid.shows(view, part, x, y)) {
                double u = Math.max(part.x(), Math.min(part.right() - 1, grid.sourceX(view, x, y)));
                double v = Math.max(part.y(), Math.min(part.bottom() - 1, grid.sourceY(view, x, y)));
                Plane plane = view.picture.plane(index);
                int left = (int) u;
                int top = (int) v;
                double above =
                        plane.get(left, top) + (u - left) * (plane.nearest(left + 1, top) - plane.get(left, top));
                double below = plane.nearest(left, top + 1)
                        + (u - left) * (plane.nearest(left + 1, top + 1) - plane.nearest(left, top + 1));
                result.plane(index).set(x, y, result.layout().quantise((float) (above + (v - top) * (below - above))));
                return;
            }
        }
    }
}
