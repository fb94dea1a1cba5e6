package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import java.util.function.IntUnaryOperator;

/** Describes damage that the picture shows through, so that it can be undone and need not be inpainted. */
public sealed interface Layer permits TranslucentLayer, OffsetLayer {
    /** The pixels of which too little shows through. They must be inpainted. */
    Mask lostPart();

    /** Undoes the damage in place. The lost part gets a rough stand-in. */
    void liftFrom(Picture picture);

    /** This layer within another shape, each row of which takes its values from a row of this. */
    Layer reshaped(Mask shape, IntUnaryOperator sourceRow);

    /** This layer where a viewer shows it, given the stored frame. */
    Layer shown(Orientation orientation, Box frame);
}
