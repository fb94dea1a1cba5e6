package dev.reelmend.picture;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One frame, at its own depth and chroma layout. Its planes have no margin. */
public record Picture(PixelLayout layout, List<Plane> planes) {
    public Picture {
        planes = List.copyOf(planes);
    }

    /** A picture with every sample 0. Subsampled planes round their size up. */
    public static Picture blank(PixelLayout layout, int width, int height) {
        return made(layout, width, height, box -> new Plane(box.width(), box.height()));
    }

    /** A picture of {@link Plane#unfilled} planes, for a caller that writes every sample. */
    public static Picture unfilled(PixelLayout layout, int width, int height, PlaneAllocator owner) {
        return made(layout, width, height, box -> Plane.unfilled(box.width(), box.height(), 0, owner));
    }

    private static Picture made(PixelLayout layout, int width, int height, Function<Box, Plane> maker) {
        Box frame = new Box(0, 0, width, height);
        return new Picture(
                layout,
                IntStream.range(0, layout.planes())
                        .mapToObj(plane -> frame.subsampled(layout.shiftX(plane), layout.shiftY(plane)))
                        .map(maker)
                        .toList());
    }

    public Plane plane(int index) {
        return planes.get(index);
    }

    public int width() {
        return plane(0).width();
    }

    public int height() {
        return plane(0).height();
    }

    public Box bounds() {
        return plane(0).bounds();
    }

    /** A copy on the heap. */
    public Picture copy() {
        return copy(PlaneAllocator.HEAP);
    }

    public Picture copy(PlaneAllocator owner) {
        return new Picture(
                layout, planes.stream().map(plane -> plane.copy(owner)).toList());
    }

    /** A picture with a copy of any alpha, for a caller that writes every sample of the colour planes. */
    public Picture withColourUnfilled(PlaneAllocator owner) {
        return new Picture(
                layout,
                IntStream.range(0, planes.size())
                        .mapToObj(index -> index < layout.colourPlanes()
                                ? Plane.unfilled(
                                        plane(index).width(), plane(index).height(), 0, owner)
                                : plane(index).copy(owner))
                        .toList());
    }

    /** Copies a rectangle, which must begin at a whole chroma sample. */
    public Picture cropped(Box part) {
        Picture result = blank(layout, part.width(), part.height());
        for (int index = 0; index < planes.size(); index++) {
            Plane from = plane(index);
            Plane to = result.plane(index);
            for (int y = 0; y < to.height(); y++) {
                System.arraycopy(
                        from.samples(),
                        from.index(part.x() >> layout.shiftX(index), (part.y() >> layout.shiftY(index)) + y),
                        to.samples(),
                        to.index(0, y),
                        to.width());
            }
        }
        return result;
    }

    /** A copy that has another picture's samples wherever a pixel of the mask falls. */
    public Picture patched(Mask where, Picture source, PlaneAllocator owner) {
        Picture result = copy(owner);
        for (int index = 0; index < planes.size(); index++) {
            Plane from = source.plane(index);
            Plane to = result.plane(index);
            Mask inside = new Mask(to.bounds());
            inside.add(where.subsampled(layout.shiftX(index), layout.shiftY(index)));
            inside.forEachRun((x, y, length) ->
                    System.arraycopy(from.samples(), from.index(x, y), to.samples(), to.index(x, y), length));
        }
        return result;
    }

    /** How many pixels of a mask differ in any colour plane from another picture's. */
    public long differences(Picture other, Mask where) {
        return ChangedPixelCounter.count(this, other, where);
    }
}
