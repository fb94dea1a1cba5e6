package dev.reelmend.correct;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The means of a picture's colour planes over square cells, in 8-bit levels. A cell is a quarter of the side of a block whose motion is known.
 *
 * @param cell the side of a cell, in pixels
 */
public record Thumbnail(PixelLayout layout, int cell, int columns, int rows, List<float[]> planes) {
    public static Thumbnail of(Picture picture) {
        PixelLayout layout = picture.layout();
        int cell = 4 << AnalysisLuma.reduction(picture.width(), picture.height());
        int columns = Math.max(1, picture.width() / cell);
        int rows = Math.max(1, picture.height() / cell);
        return new Thumbnail(
                layout,
                cell,
                columns,
                rows,
                IntStream.range(0, layout.colourPlanes())
                        .mapToObj(index -> means(
                                picture.plane(index),
                                cell >> layout.shiftX(index),
                                cell >> layout.shiftY(index),
                                columns,
                                rows,
                                layout.greyLevel()))
                        .toList());
    }

    private static float[] means(Plane plane, int cellWidth, int cellHeight, int columns, int rows, int level) {
        int across = Math.min(cellWidth, plane.width());
        int down = Math.min(cellHeight, plane.height());
        float[] means = new float[columns * rows];
        float[] line = new float[plane.width()];
        float[] sums = new float[plane.width()];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(sums, 0);
            for (int y = row * down; y < (row + 1) * down; y++) {
                Kernels.BEST.toFloats(plane.samples(), plane.index(0, y), line, 0, line.length);
                Kernels.BEST.addScaled(line, 0, 1f / (across * down * level), sums, 0, line.length);
            }
            for (int k = 0; k < across; k++) {
                for (int column = 0; column < columns; column++) {
                    means[row * columns + column] += sums[column * across + k];
                }
            }
        }
        return means;
    }

    public float get(int plane, int column, int row) {
        return planes.get(plane)[row * columns + column];
    }

    /** The means of some cells, row by row. */
    public float[] window(int plane, Box cells) {
        float[] result = new float[cells.area()];
        for (int y = 0; y < cells.height(); y++) {
            System.arraycopy(
                    planes.get(plane), (cells.y() + y) * columns + cells.x(), result, y * cells.width(), cells.width());
        }
        return result;
    }

    /** The same for a box of that size at a place between cells, interpolated linearly. It must end before the last column and row. */
    public float[] window(int plane, Box size, float x, float y) {
        float[] values = planes.get(plane);
        float across = x - (int) x;
        float down = y - (int) y;
        float[] result = new float[size.area()];
        for (int column = 0; column < size.width(); column++) {
            int at = ((int) y) * columns + (int) x + column;
            float above = values[at] + across * (values[at + 1] - values[at]);
            for (int i = column; i < result.length; i += size.width()) {
                at += columns;
                float below = values[at] + across * (values[at + 1] - values[at]);
                result[i] = above + down * (below - above);
                above = below;
            }
        }
        return result;
    }

    public float brightness(int column, int row) {
        return layout.model() == PixelLayout.Model.RGB
                ? (5 * get(0, column, row) + 9 * get(1, column, row) + 2 * get(2, column, row)) / 16
                : get(0, column, row);
    }

    /** The cells that lie wholly within a box of pixels. */
    public Box cellsIn(Box box) {
        return Box.between(
                        -Math.floorDiv(-box.x(), cell),
                        -Math.floorDiv(-box.y(), cell),
                        box.right() / cell,
                        box.bottom() / cell)
                .clippedTo(new Box(0, 0, columns, rows));
    }
}
