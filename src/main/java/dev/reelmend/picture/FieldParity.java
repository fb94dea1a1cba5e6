package dev.reelmend.picture;

import java.util.List;
import java.util.function.Function;

/**
 * Selects one field of an interlaced frame, or all rows of a progressive one. Chroma rows alternate between the fields
 * as luma rows do.
 */
public enum FieldParity {
    /** All rows: a progressive frame. */
    BOTH(1, 0),
    TOP(2, 0),
    BOTTOM(2, 1);

    private final int step;
    private final int first;

    FieldParity(int step, int first) {
        this.step = step;
        this.first = first;
    }

    /** Converts a row of this field to its row in the frame. */
    public int rowInFrame(int row) {
        return step * row + first;
    }

    /** The part of a box of the frame that lies in this field, in the field's rows. */
    public Box of(Box box) {
        return Box.between(box.x(), rowsAbove(box.y()), box.right(), rowsAbove(box.bottom()));
    }

    private int rowsAbove(int y) {
        return Math.floorDiv(y - first + step - 1, step);
    }

    public Mask of(Mask mask) {
        if (this == BOTH) {
            return mask;
        }
        Mask part = new Mask(of(mask.box()));
        mask.forEachRun((x, y, length) -> {
            if (y % step == first) {
                part.addRun(x, x + length, y / step);
            }
        });
        return part;
    }

    public Picture of(Picture frame) {
        if (this == BOTH) {
            return frame;
        }
        Picture part = Picture.blank(frame.layout(), frame.width(), rowsAbove(frame.height()));
        for (int index = 0; index < frame.planes().size(); index++) {
            Plane from = frame.plane(index);
            for (int y = 0; y < part.plane(index).height(); y++) {
                copyRow(from, Math.min(rowInFrame(y), from.height() - 1), part.plane(index), y);
            }
        }
        return part;
    }

    /** A mask of this field, on the frame's rows. */
    public Mask inFrame(Mask part) {
        Box box = part.box();
        Mask mask = new Mask(Box.between(box.x(), rowInFrame(box.y()), box.right(), rowInFrame(box.bottom() - 1) + 1));
        part.forEachRun((x, y, length) -> mask.addRun(x, x + length, rowInFrame(y)));
        return mask;
    }

    /** Makes a frame from its one part, or from its two fields. */
    public static Picture eachOf(List<FieldParity> parts, Function<FieldParity, Picture> maker) {
        return parts.size() == 1 ? maker.apply(parts.get(0)) : woven(maker.apply(TOP), maker.apply(BOTTOM));
    }

    /** Weaves two fields into a frame. */
    public static Picture woven(Picture top, Picture bottom) {
        Picture frame = Picture.blank(top.layout(), top.width(), top.height() + bottom.height());
        for (int index = 0; index < frame.planes().size(); index++) {
            for (int y = 0; y < frame.plane(index).height(); y++) {
                copyRow((y % 2 == 0 ? top : bottom).plane(index), y / 2, frame.plane(index), y);
            }
        }
        return frame;
    }

    private static void copyRow(Plane from, int source, Plane to, int row) {
        System.arraycopy(from.samples(), from.index(0, source), to.samples(), to.index(0, row), to.width());
    }
}
