package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One piece of damage in one frame. Repair reads nothing else from detection, and changes nothing outside the shape.
 *
 * @param confidence 0.5 for a detection that only just passed, rising towards 1
 * @param layer the model by which translucent damage is removed, or null if the damage is opaque
 */
public record Defect(
        Kind kind, Mask shape, float confidence, @Nullable Layer layer) {
    /** The kind of damage. */
    public enum Kind {
        DUST,
        SCRATCH,
        /** A mark that the picture shows through: water, oil, mould. */
        STAIN,
        /** A join or a tear across the film. */
        SPLICE,
        /** A hair in the gate or a spot on the sensor, which stays while the picture moves. */
        GATE,
        /** All the text in a frame, as one defect. */
        SUBTITLE,
        LOGO,
        /** Everything that the user marked in a frame, as one defect. */
        MASK;

        /** Whether it is usually long and thin, so that its box says little about its size. */
        public boolean isLong() {
            return this == SCRATCH || this == SPLICE || this == SUBTITLE;
        }

        /** Whether it keeps roughly its place in the frame for many frames, while its outline changes. */
        public boolean wanders() {
            return this == SCRATCH || this == GATE;
        }

        /** Whether it was laid over the picture, or marked by the user. It may then be large, lasting and of any contrast. */
        public boolean isOverlay() {
            return this == SUBTITLE || this == LOGO || this == MASK;
        }

        /** The name that users see. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Creates a defect from the user's mask, which is taken as certain and opaque. */
    public static Defect marked(Mask shape) {
        return new Defect(Kind.MASK, shape, 1, null);
    }

    /** Converts a defect of one field to the rows of the frame. */
    public Defect inFrame(FieldParity field) {
        return field == FieldParity.BOTH ? this : reshaped(field.inFrame(shape), y -> y / 2);
    }

    /** The part of a defect of the frame that lies in a field. */
    public Defect in(FieldParity field) {
        return field == FieldParity.BOTH ? this : reshaped(field.of(shape), field::rowInFrame);
    }

    /** This defect where a viewer shows it, given the stored frame. */
    public Defect shown(Orientation orientation, Box frame) {
        return new Defect(
                kind,
                orientation.shown(shape, frame),
                confidence,
                layer == null ? null : layer.shown(orientation, frame));
    }

    public Defect without(Mask spared) {
        Mask rest = shape.without(spared);
        return rest == shape ? this : reshaped(rest, y -> y);
    }

    /** The pixels of all the defects, in a mask of the frame's size. */
    public static Mask union(List<Defect> defects, Box frame) {
        Mask all = new Mask(frame);
        defects.forEach(defect -> all.add(defect.shape));
        return all;
    }

    private Defect reshaped(Mask other, IntUnaryOperator sourceRow) {
        return new Defect(kind, other, confidence, layer == null ? null : layer.reshaped(other, sourceRow));
    }

    /** Converts evidence, given as a multiple of its threshold, to a confidence. */
    public static float confidenceOf(float margin) {
        return 1 - 0.5f / Math.max(1, margin);
    }
}
