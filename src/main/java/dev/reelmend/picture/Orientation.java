package dev.reelmend.picture;

import java.util.Arrays;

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

    /** Planes are turned in bands of this many columns, so that the rows being read stay in the cache. */
    private static final int BAND = 64;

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

    /** The one nearest to a display matrix, which takes (x, y) to (ax + cy, bx + dy). */
    public static Orientation ofMatrix(long a, long b, long c, long d) {
        boolean swaps = Math.abs(b) > Math.abs(a);
        return Arrays.stream(values())
                .filter(each -> each.swapsAxes == swaps
                        && each.reversesX == ((swaps ? c : a) < 0)
                        && each.reversesY == ((swaps ? b : d) < 0))
                .findFirst()
                .orElseThrow();
    }

    @SuppressWarnings("EnumOrdinal") // The order is fixed by EXIF.
    public int exif() {
        return ordinal() + 1;
    }

    public boolean swapsAxes() {
        return swapsAxes;
    }

    /** The turn that takes the shown picture back to the stored one. */
    public Orientation inverse() {
        return switch (this) {
            case CLOCKWISE -> ANTICLOCKWISE;
            case ANTICLOCKWISE -> CLOCKWISE;
            default -> this;
        };
    }

    /** The stored frame as shown, or the other way round. */
    public Box turned(Box frame) {
        return swapsAxes ? new Box(0, 0, /* width= */ frame.height(), /* height= */ frame.width()) : frame;
    }

    public PixelLayout turned(PixelLayout layout) {
        return swapsAxes
                ? new PixelLayout(
                        layout.model(),
                        layout.depth(),
                        /* chromaShiftX= */ layout.chromaShiftY(),
                        /* chromaShiftY= */ layout.chromaShiftX(),
                        layout.alpha())
                : layout;
    }

    /** The column in the stored frame of a pixel of the shown one. */
    public int storedX(int x, int y, Box frame) {
        int along = swapsAxes ? y : x;
        return (swapsAxes ? reversesY : reversesX) ? frame.width() - 1 - along : along;
    }

    /** The row in the stored frame of a pixel of the shown one. */
    public int storedY(int x, int y, Box frame) {
        int along = swapsAxes ? x : y;
        return (swapsAxes ? reversesX : reversesY) ? frame.height() - 1 - along : along;
    }

    /** Where a part of the stored frame is shown. */
    public Box shown(Box part, Box frame) {
        Box size = turned(part);
        int left = swapsAxes ? part.y() : part.x();
        int top = swapsAxes ? part.x() : part.y();
        return new Box(
                reversesX ? turned(frame).width() - left - size.width() : left,
                reversesY ? turned(frame).height() - top - size.height() : top,
                size.width(),
                size.height());
    }

    /** Where the pixels of a mask of the stored frame are shown. */
    public Mask shown(Mask stored, Box frame) {
        if (this == UPRIGHT || stored.box().area() == 0) {
            return stored;
        }
        Mask mask = new Mask(shown(stored.box(), frame));
        stored.forEachRun((x, y, length) -> mask.add(shown(new Box(x, y, length, 1), frame)));
        return mask;
    }

    /** A mask over a whole stored frame, as a viewer shows it. */
    public Mask shown(Mask stored) {
        return shown(stored, stored.box());
    }

    /** Subsampled planes are turned as they are, so the result has the {@link #turned} layout. */
    public Picture shown(Picture stored, PlaneAllocator allocator) {
        return this == UPRIGHT
                ? stored
                : new Picture(
                        turned(stored.layout()),
                        stored.planes().stream()
                                .map(plane -> shown(plane, allocator))
                                .toList());
    }

    public Plane shown(Plane stored, PlaneAllocator allocator) {
        Box frame = stored.bounds();
        Plane result = Plane.unfilled(turned(frame).width(), turned(frame).height(), 0, allocator);
        short[] from = stored.samples();
        short[] to = result.samples();
        int step = (swapsAxes ? stored.stride() : 1) * (reversesX ? -1 : 1);
        for (int left = 0; left < result.width(); left += BAND) {
            int length = Math.min(BAND, result.width() - left);
            for (int y = 0; y < result.height(); y++) {
                int source = stored.index(storedX(left, y, frame), storedY(left, y, frame));
                int target = result.index(left, y);
                for (int i = 0; i < length; i++) {
                    to[target + i] = from[source + i * step];
                }
            }
        }
        return result;
    }
}
