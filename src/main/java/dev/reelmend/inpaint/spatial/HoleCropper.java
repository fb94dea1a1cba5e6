package dev.reelmend.inpaint.spatial;

import dev.reelmend.inpaint.InpaintRequest;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Runs a spatial method on one {@link WorkingCrop} for each group of nearby holes, and copies the fills back. */
final class HoleCropper {
    /** Holes are grouped on a grid of cells, eight pixels square. */
    private static final int CELL_SHIFT = 3;

    /** The cells whose holes a crop fills ({@code own}), and the cells that are copied into it ({@code shown}). */
    private record Cells(Mask own, Mask shown) {}

    private HoleCropper() {}

    static void fill(SpatialMethod method, InpaintRequest request, Picture result) {
        PixelLayout layout = result.layout();
        for (List<Integer> planes : planesBySize(layout)) {
            int first = planes.get(0);
            Mask holes = request.frame().holesIn(first);
            Mask barriers = request.barriers().subsampled(layout.shiftX(first), layout.shiftY(first));
            Box frame = request.frame().areaIn(first);
            if (holes.area() == frame.area()) {
                // Subsampling can leave no chroma sample undamaged. Only a neutral fill is then independent of the
                // damage.
                planes.forEach(plane -> Arrays.fill(result.plane(plane).samples(), (short) (128 * layout.greyLevel())));
                continue;
            }
            int marginCells = -(-method.margin() >> CELL_SHIFT);
            Box grid = frame.subsampled(CELL_SHIFT, CELL_SHIFT);
            // Holes within the margin of each other meet when each grows by half of it.
            for (Mask group : widened(holes.subsampled(CELL_SHIFT, CELL_SHIFT), marginCells / 2, grid)
                    .parts()) {
                Mask cells = widened(group, marginCells - marginCells / 2, grid);
                Box box = pixels(cells.box()).clippedTo(frame);
                WorkingCrop crop = crop(request.picture(), planes, holes, barriers, new Cells(group, cells), box);
                method.fill(crop);
                for (int p = 0; p < planes.size(); p++) {
                    paste(crop, crop.planes()[p], box, result.plane(planes.get(p)), layout);
                }
            }
        }
    }

    private static Mask widened(Mask cells, int by, Box grid) {
        return by == 0 ? cells : cells.grown(Math.hypot(by, by) + 0.01, grid);
    }

    private static List<List<Integer>> planesBySize(PixelLayout layout) {
        if (layout.colourPlanes() == 1) {
            return List.of(List.of(0));
        }
        boolean subsampled = layout.chromaShiftX() + layout.chromaShiftY() > 0;
        return subsampled ? List.of(List.of(0), List.of(1, 2)) : List.of(List.of(0, 1, 2));
    }

    private static Box pixels(Box cells) {
        return new Box(
                cells.x() << CELL_SHIFT,
                cells.y() << CELL_SHIFT,
                cells.width() << CELL_SHIFT,
                cells.height() << CELL_SHIFT);
    }

    private static WorkingCrop crop(
            Picture picture, List<Integer> planes, Mask holes, Mask barriers, Cells cells, Box box) {
        float[][] values = new float[planes.size()][box.area()];
        boolean[] present = new boolean[box.area()];
        float unit = 1f / picture.layout().maxSample();
        cells.shown().forEachRun((x, y, length) -> {
            Box run = pixels(new Box(x, y, length, 1)).clippedTo(box);
            for (int row = run.y(); row < run.bottom(); row++) {
                int at = box.index(run.x(), row);
                Arrays.fill(present, at, at + run.width(), true);
                for (int p = 0; p < values.length; p++) {
                    Plane plane = picture.plane(planes.get(p));
                    scale(plane.samples(), plane.index(run.x(), row), values[p], at, run.width(), unit);
                }
            }
        });
        boolean[] unknown = new boolean[box.area()];
        holes.forEachRunWithin(box, (x, y, length) -> {
            // A run lies in one group of holes. Those of other groups count as absent.
            int at = box.index(x, y);
            boolean filled = cells.own().has(x >> CELL_SHIFT, y >> CELL_SHIFT);
            for (float[] plane : values) {
                Arrays.fill(plane, at, at + length, 0);
            }
            Arrays.fill(present, at, at + length, filled);
            Arrays.fill(unknown, at, at + length, filled);
        });
        BitSet blocked = new BitSet();
        barriers.forEachWithin(box, (x, y) -> blocked.set(box.index(x, y), unknown[box.index(x, y)]));
        boolean rgb = picture.layout().model() == PixelLayout.Model.RGB;
        return new WorkingCrop(
                box.width(), box.height(), values, rgb, unknown, WorkingCrop.indices(unknown), present, blocked);
    }

    private static void scale(short[] from, int start, float[] to, int at, int count, float unit) {
        for (int i = 0; i < count; i++) {
            to[at + i] = (from[start + i] & 0xFFFF) * unit;
        }
    }

    private static void paste(WorkingCrop crop, float[] values, Box box, Plane plane, PixelLayout layout) {
        int y = 0;
        for (int i : crop.holes()) {
            while (i >= (y + 1) * box.width()) {
                y++;
            }
            plane.set(box.x() + i - y * box.width(), box.y() + y, layout.quantise(values[i] * layout.maxSample()));
        }
    }
}
