package dev.reelmend.review;

import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import dev.reelmend.defect.Layer;
import dev.reelmend.defect.OffsetLayer;
import dev.reelmend.defect.TranslucentLayer;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.PixelLayout;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Encodes the exact shapes of a defect in one frame as short text, and decodes them.
 *
 * <p>The text is Base64 of a zlib stream of zigzag varints: the number of parts, then the runs and the layer of each
 * part. Runs are stored as a count, then each run's row, start and length as differences from the previous run. A layer
 * is stored as its number of terms (0 if there is no layer), the terms as float bits, and each pixel's opacity as a
 * difference from the previous pixel in its column.
 */
final class ShapeCodec {
    private static final int MAX_PARTS = 1000;
    private static final int MAX_TERMS = 5;

    /** Stands for the number of terms where the layer is an {@link OffsetLayer}. Version 1 of the list has none. */
    private static final int OFFSETS = 1;

    private ShapeCodec() {}

    static String of(List<Defect> parts, boolean withLayers) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        put(plain, parts.size());
        for (Defect part : parts) {
            putRuns(plain, part.shape());
            Layer layer = withLayers ? part.layer() : null;
            if (layer instanceof TranslucentLayer translucent) {
                put(plain, translucent.terms().length);
                putLayer(plain, translucent, part.shape());
            } else if (layer instanceof OffsetLayer offsets) {
                put(plain, OFFSETS);
                putOffsets(plain, offsets, part.shape());
            } else {
                put(plain, 0);
            }
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            plain.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().withoutPadding().encodeToString(packed.toByteArray());
    }

    private static void putRuns(ByteArrayOutputStream out, Mask shape) {
        List<int[]> runs = new ArrayList<>();
        shape.forEachRun((x, y, length) -> runs.add(new int[] {y, x, length}));
        put(out, runs.size());
        int[] before = new int[3];
        for (int[] run : runs) {
            for (int i = 0; i < run.length; i++) {
                put(out, run[i] - before[i]);
            }
            before = run;
        }
    }

    private static void putLayer(ByteArrayOutputStream out, TranslucentLayer layer, Mask shape) {
        for (float term : layer.terms()) {
            put(out, Float.floatToIntBits(term));
        }
        int[] above = new int[shape.box().right()];
        shape.forEach((x, y) -> {
            put(out, layer.stepsAt(x, y) - above[x]);
            above[x] = layer.stepsAt(x, y);
        });
    }

    /** For each pixel, whether it is lost, and then its offsets as differences from the previous pixel in its column. */
    private static void putOffsets(ByteArrayOutputStream out, OffsetLayer layer, Mask shape) {
        int[] above = new int[shape.box().right() * layer.planes()];
        int[] offsets = new int[layer.planes()];
        shape.forEach((x, y) -> {
            put(out, layer.at(x, y, offsets) ? 1 : 0);
            for (int plane = 0; plane < offsets.length; plane++) {
                put(out, offsets[plane] - above[x * offsets.length + plane]);
                above[x * offsets.length + plane] = offsets[plane];
            }
        });
    }

    private static OffsetLayer getOffsets(InputStream in, Mask shape, int planes) throws IOException {
        int[] values = new int[shape.area() * (1 + planes)];
        for (int i = 0; i < values.length; i++) {
            values[i] = i % (1 + planes) == 0 ? get(in, 0, 1) : get(in, Short.MIN_VALUE, Short.MAX_VALUE);
        }
        int[] above = new int[shape.box().right() * planes];
        int[] next = {0};
        return new OffsetLayer(shape, planes, (x, y, offsets) -> {
            boolean lost = values[next[0]++] == 1;
            for (int plane = 0; plane < planes; plane++) {
                above[x * planes + plane] += values[next[0]++];
                offsets[plane] = above[x * planes + plane];
            }
            return lost;
        });
    }

    private static void put(ByteArrayOutputStream out, int value) {
        int rest = (value << 1) ^ (value >> 31);
        for (; (rest & ~0x7F) != 0; rest >>>= 7) {
            out.write((rest & 0x7F) | 0x80);
        }
        out.write(rest);
    }

    static List<Defect> read(String code, Defect.Kind kind, float confidence, ClipIdentity clip)
            throws JsonFormatException {
        try (InputStream in = new BufferedInputStream(
                new InflaterInputStream(
                        new ByteArrayInputStream(Base64.getDecoder().decode(code))),
                512)) {
            List<Defect> parts = new ArrayList<>();
            for (int count = get(in, 1, MAX_PARTS); count > 0; count--) {
                Mask shape = getRuns(in, clip.frame());
                int terms = get(in, 0, MAX_TERMS);
                Layer layer =
                        switch (terms) {
                            case 0 -> null;
                            case OFFSETS -> getOffsets(in, shape, clip.layout().colourPlanes());
                            default -> getLayer(in, terms, shape, clip.layout());
                        };
                parts.add(new Defect(kind, shape, confidence, layer));
            }
            // Reading to the end verifies zlib's checksum.
            require(in.read() < 0);
            return parts;
        } catch (IOException | IllegalArgumentException e) {
            JsonFormatException failure = new JsonFormatException(
                    "its \"shapes\" are damaged or do not fit this clip; without them, its box is repaired");
            failure.initCause(e);
            throw failure;
        }
    }

    private static Mask getRuns(InputStream in, Box frame) throws IOException {
        List<Box> runs = new ArrayList<>();
        Box run = new Box(0, 0, 0, 1);
        for (int count = get(in, 1, frame.area()); count > 0; count--) {
            int y = run.y() + get(in, 0, frame.height());
            run = new Box(
                    run.x() + get(in, -frame.width(), frame.width()),
                    y,
                    run.width() + get(in, -frame.width(), frame.width()),
                    1);
            require(run.width() > 0 && run.clippedTo(frame).equals(run));
            runs.add(run);
        }
        Mask shape = new Mask(runs.stream().reduce(run, Box::around));
        runs.forEach(shape::add);
        return shape;
    }

    private static TranslucentLayer getLayer(InputStream in, int count, Mask shape, PixelLayout layout)
            throws IOException {
        float[] terms = new float[count];
        for (int i = 0; i < count; i++) {
            terms[i] = Float.intBitsToFloat(get(in, Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        int[] changes = new int[shape.area()];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = get(in, Short.MIN_VALUE, Short.MAX_VALUE);
        }
        int[] above = new int[shape.box().right()];
        int[] next = {0};
        return TranslucentLayer.of(shape, terms, (x, y) -> above[x] += changes[next[0]++], layout);
    }

    private static int get(InputStream in, int min, int max) throws IOException {
        int bits = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
            next = in.read();
            require(next >= 0 && shift < Integer.SIZE);
            bits |= (next & 0x7F) << shift;
        }
        int value = (bits >>> 1) ^ -(bits & 1);
        require(value >= min && value <= max);
        return value;
    }

    private static void require(boolean valid) throws IOException {
        if (!valid) {
            throw new IOException("out of bounds");
        }
    }
}
