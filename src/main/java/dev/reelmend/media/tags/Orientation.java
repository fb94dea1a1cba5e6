package dev.reelmend.media.tags;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;

/** How a viewer turns or mirrors the stored samples of a picture. The order is EXIF's, which counts from 1. */
public enum Orientation {
    UPRIGHT(false, false, false),
    MIRRORED(false, true, false),
    UPSIDE_DOWN(false, true, true),
    FLIPPED(false, false, true),
    TRANSPOSED(true, false, false),
    CLOCKWISE(true, true, false),
    TRANSVERSE(true, true, true),
    ANTICLOCKWISE(true, false, true);

    // A viewer first swaps the axes, and then reverses those of the result.
    private final boolean swapsAxes;
    private final boolean reversesX;
    private final boolean reversesY;

    Orientation(boolean swapsAxes, boolean reversesX, boolean reversesY) {
        this.swapsAxes = swapsAxes;
        this.reversesX = reversesX;
        this.reversesY = reversesY;
    }

    /** Viewers ignore a number that EXIF does not define, and so does this. */
    public static Orientation ofExif(int number) {
        return number >= 1 && number <= values().length ? values()[number - 1] : UPRIGHT;
    }

    @SuppressWarnings("EnumOrdinal") // The order is fixed by EXIF.
    int exif() {
        return ordinal() + 1;
    }

    /** The stored frame as shown, or the other way round. */
    public Box turned(Box frame) {
        return swapsAxes ? new Box(0, 0, /* width= */ frame.height(), /* height= */ frame.width()) : frame;
    }

    /** A mask over a whole stored frame, as a viewer shows it. */
    public Mask shown(Mask stored) {
        if (this == UPRIGHT) {
            return stored;
        }
        Box frame = turned(stored.box());
        return Mask.where(frame, (x, y) -> {
            int across = reversesX ? frame.width() - 1 - x : x;
            int down = reversesY ? frame.height() - 1 - y : y;
            return swapsAxes ? stored.has(down, across) : stored.has(across, down);
        });
    }

    /** The inverse of {@link #shown}. */
    public Mask stored(Mask shown) {
        return switch (this) {
            case CLOCKWISE -> ANTICLOCKWISE.shown(shown);
            case ANTICLOCKWISE -> CLOCKWISE.shown(shown);
            default -> shown(shown);
        };
    }
}
