package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One piece of damage in one frame. Repair reads nothing else from detection, and changes nothing outside the shape.
 *
 * @param confidence from 0.5, for what only just passed, towards 1
 * @param layer how to take it off again, if the picture shows through it
 */
public record Defect(
        Kind kind, Mask shape, float confidence, @Nullable TranslucentLayer layer) {
    /** What sort of damage. */
    public enum Kind {
        DUST,
        SCRATCH,
        /** All the text in a frame, as one. */
        SUBTITLE,
        LOGO,
        /** Whatever the user marked in a frame, all as one. */
        MASK;

        /** The name that users see. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What the user marked is certain, and lost entirely. */
    public static Defect marked(Mask shape) {
        return new Defect(Kind.MASK, shape, 1, null);
    }

    /** A defect of one field, on the rows that it has in the frame. */
    public Defect inFrame(FieldParity field) {
        return field == FieldParity.BOTH ? this : reshaped(field.inFrame(shape), y -> y / 2);
    }

    /** The part of a defect of the frame that lies in a field. */
    public Defect in(FieldParity field) {
        return field == FieldParity.BOTH ? this : reshaped(field.of(shape), field::rowInFrame);
    }

    public Defect without(Mask spared) {
        Mask rest = shape.without(spared);
        return rest == shape ? this : reshaped(rest, y -> y);
    }

    /** All their pixels, in a mask of the frame's size. */
    public static Mask union(List<Defect> defects, Box frame) {
        Mask all = new Mask(frame);
        defects.forEach(defect -> all.add(defect.shape));
        return all;
    }

    private Defect reshaped(Mask other, IntUnaryOperator sourceRow) {
        return new Defect(kind, other, confidence, layer == null ? null : layer.reshaped(other, sourceRow));
    }

    /** The confidence of evidence that is this many times what was demanded. */
    public static float confidenceOf(float margin) {
        return 1 - 0.5f / Math.max(1, margin);
    }
}
