package dev.reelmend.defect;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Damage as the amount by which it has changed each pixel in each plane. This describes any shape, level and colour,
 * where a {@link TranslucentLayer} has one colour and one run of pixels a row.
 */
public final class OffsetLayer implements Layer {
    /** Offsets are stored in steps of this fraction of an 8-bit grey level, so that a defect list holds them exactly. */
    public static final int STEPS = 4;

    /** Gives the values of each pixel of a shape once, row by row. */
    @FunctionalInterface
    public interface Source {
        /** Writes the offset in each plane, in steps, and returns whether the pixel is lost. */
        boolean at(int x, int y, int[] offsets);
    }

    private final Mask shape;
    private final int planes;

    /** Each pixel's place within the shape's box, in rising order. */
    private final int[] places;

    private final short[] offsets;
    private final Mask lost;

    public OffsetLayer(Mask shape, int planes, Source source) {
        this.shape = shape;
        this.planes = planes;
        places = new int[shape.area()];
        offsets = new short[places.length * planes];
        lost = new Mask(shape.box());
        int[] pixel = new int[planes];
        int[] count = {0};
        shape.forEach((x, y) -> {
            if (source.at(x, y, pixel)) {
                lost.add(x, y);
            }
            for (int plane = 0; plane < planes; plane++) {
                offsets[count[0] * planes + plane] = (short) pixel[plane];
            }
            places[count[0]++] = shape.box().index(x, y);
        });
    }

    public int planes() {
        return planes;
    }

    /** As {@link Source#at}. A pixel outside the shape has no offset. */
    public boolean at(int x, int y, int[] result) {
        int found = shape.has(x, y) ? Arrays.binarySearch(places, shape.box().index(x, y)) : -1;
        for (int plane = 0; plane < planes; plane++) {
            result[plane] = found < 0 ? 0 : offsets[found * planes + plane];
        }
        return lost.has(x, y);
    }

    @Override
    public Mask lostPart() {
        return lost;
    }

    @Override
    public OffsetLayer reshaped(Mask other, IntUnaryOperator sourceRow) {
        return new OffsetLayer(other, planes, (x, y, result) -> at(x, sourceRow.applyAsInt(y), result));
    }

    @Override
    public OffsetLayer shown(Orientation orientation, Box frame) {
        return new OffsetLayer(
                orientation.shown(shape, frame),
                planes,
                (x, y, result) -> at(orientation.storedX(x, y, frame), orientation.storedY(x, y, frame), result));
    }

    /** A sample that several pixels share takes the offset of the first of them. */
    @Override
    public void liftFrom(Picture picture) {
        PixelLayout layout = picture.layout();
        float step = layout.greyLevel() / (float) STEPS;
        Box box = shape.box();
        for (int index = 0; index < planes; index++) {
            Plane plane = picture.plane(index);
            int shiftX = layout.shiftX(index);
            int shiftY = layout.shiftY(index);
            Mask done = new Mask(box.subsampled(shiftX, shiftY));
            for (int i = 0; i < places.length; i++) {
                int offset = offsets[i * planes + index];
                if (offset == 0) {
                    continue;
                }
                int x = (box.x() + places[i] % box.width()) >> shiftX;
                int y = (box.y() + places[i] / box.width()) >> shiftY;
                if (!done.has(x, y)) {
                    done.add(x, y);
                    plane.set(x, y, layout.quantise(plane.get(x, y) - step * offset));
                }
            }
        }
    }
}
