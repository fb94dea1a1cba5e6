package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.av_read_image_line;
import static org.bytedeco.ffmpeg.global.avutil.av_write_image_line;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.ShortPointer;

/** Copies samples losslessly between FFmpeg's frames and pictures. It keeps no state. */
final class SampleCopier {
    private final AVPixFmtDescriptor descriptor;
    private final PixelLayout layout;
    private final boolean planar;

    SampleCopier(PixelFormat format) {
        descriptor = format.descriptor();
        layout = format.layout();

        boolean plain = !format.isBigEndian();
        for (int component = 0; component < layout.planes(); component++) {
            AVComponentDescriptor stored = descriptor.comp(component);
            plain &= stored.step() == (layout.depth() + 7) / 8 && stored.shift() == 0;
        }
        planar = plain;
    }

    boolean isPlanar() {
        return planar;
    }

    Picture read(AVFrame frame, PlaneAllocator allocator) {
        Picture picture = Picture.unfilled(layout, frame.width(), frame.height(), allocator);
        for (int component = 0; component < layout.planes(); component++) {
            if (planar) {
                readPlanar(frame, descriptor.comp(component).plane(), picture.plane(component));
            } else {
                readPacked(frame, component, picture.plane(component));
            }
        }
        return picture;
    }

    /** Fills a frame that is writable and of the picture's size. */
    void write(Picture picture, AVFrame frame) {
        if (!planar) {
            // FFmpeg's line writer ORs into the buffer, so the buffer must be cleared first.
            for (int buffer = 0; frame.buf(buffer) != null; buffer++) {
                Pointer.memset(frame.buf(buffer).data(), 0, frame.buf(buffer).size());
            }
        }
        for (int component = 0; component < layout.planes(); component++) {
            if (planar) {
                writePlanar(
                        picture.plane(component),
                        frame,
                        descriptor.comp(component).plane());
            } else {
                writePacked(picture.plane(component), frame, component);
            }
        }
    }

    private void readPlanar(AVFrame frame, int stored, Plane plane) {
        Rows rows = new Rows(frame, stored, plane);
        byte[] bytes = new byte[plane.width()];
        for (int y = 0; y < plane.height(); y++) {
            if (layout.depth() == 8) {
                rows.bytes.get(rows.start(y), bytes, 0, plane.width());
                Kernels.BEST.widen(bytes, 0, plane.samples(), plane.index(0, y), plane.width());
            } else {
                rows.words.get(rows.start(y) / 2, plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private void writePlanar(Plane plane, AVFrame frame, int stored) {
        Rows rows = new Rows(frame, stored, plane);
        byte[] bytes = new byte[plane.width()];
        for (int y = 0; y < plane.height(); y++) {
            if (layout.depth() == 8) {
                Kernels.BEST.narrow(plane.samples(), plane.index(0, y), bytes, 0, plane.width());
                rows.bytes.put(rows.start(y), bytes, 0, plane.width());
            } else {
                rows.words.put(rows.start(y) / 2, plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    /** One of a frame's planes as a buffer, which saves a native call a row. Some decoders store it bottom up. */
    private final class Rows {
        final ByteBuffer bytes;
        final ShortBuffer words;
        private final int pitch;
        private final int first;

        Rows(AVFrame frame, int stored, Plane plane) {
            pitch = frame.linesize(stored);
            int span = Math.abs(pitch) * (plane.height() - 1);
            first = pitch < 0 ? span : 0;
            bytes = frame.data(stored)
                    .getPointer(-first)
                    .capacity(span + (long) plane.width() * (layout.depth() == 8 ? 1 : 2))
                    .asByteBuffer();
            words = bytes.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        }

        int start(int y) {
            return first + y * pitch;
        }
    }

    private void readPacked(AVFrame frame, int component, Plane plane) {
        try (ShortPointer line = new ShortPointer(plane.width())) {
            for (int y = 0; y < plane.height(); y++) {
                av_read_image_line(line, frame.data(), frame.linesize(), descriptor, 0, y, component, plane.width(), 0);
                line.get(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private void writePacked(Plane plane, AVFrame frame, int component) {
        try (ShortPointer line = new ShortPointer(plane.width())) {
            for (int y = 0; y < plane.height(); y++) {
                line.put(plane.samples(), plane.index(0, y), plane.width());
                av_write_image_line(line, frame.data(), frame.linesize(), descriptor, 0, y, component, plane.width());
            }
        }
    }
}
