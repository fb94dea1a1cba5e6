package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Orientation;

/**
 * Why a detector took a candidate for damage, or refused it.
 *
 * @param reason a phrase for the user
 */
public record Verdict(Defect.Kind kind, Box box, boolean taken, String reason) {
    /** Converts a verdict on one field to the rows of the frame. */
    public Verdict inFrame(FieldParity field) {
        int top = field.rowInFrame(box.y());
        int bottom = field.rowInFrame(box.bottom() - 1) + 1;
        return new Verdict(kind, Box.between(box.x(), top, box.right(), bottom), taken, reason);
    }

    /** This verdict where a viewer shows it, given the stored frame. */
    public Verdict shown(Orientation orientation, Box frame) {
        return new Verdict(kind, orientation.shown(box, frame), taken, reason);
    }
}
