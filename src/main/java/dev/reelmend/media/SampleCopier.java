package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.av_read_image_line;
import static org.bytedeco.ffmpeg.global.avutil.av_write_image_line;

import dev.reelmend.picture.Kernels;
import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.ShortPointer;

/** Moves samples between FFmpeg's frames and pictures without changing any. For one thread. */
final class SampleCopier {
    private final AVPixFmtDescriptor descriptor;
    private final Layout layout;
    private final boolean planar;
    private final byte[] bytes;
    private final ShortPointer line;

    SampleCopier(PixelFormat format, int width) {
        descriptor = format.descriptor();
        layout = format.layout();
        bytes = new byte[width];
        line = new ShortPointer(width);
        boolean plain = !format.isBigEndian();
        for (int component = 0; component < layout.planes(); component++) {
            AVComponentDescriptor stored = descriptor.comp(component);
            plain &= stored.step() == (layout.depth() + 7) / 8 && stored.shift() == 0;
        }
        planar = plain;
    }

    Picture read(AVFrame frame) {
        Picture picture = Picture.unfilled(layout, frame.width(), frame.height());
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
            // FFmpeg's line writer combines with what is there.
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
        BytePointer data = frame.data(stored);
        ShortPointer words = new ShortPointer(data);
        long pitch = frame.linesize(stored);
        for (int y = 0; y < plane.height(); y++) {
            if (layout.depth() == 8) {
                data.position(y * pitch).get(bytes, 0, plane.width());
                Kernels.BEST.widen(bytes, 0, plane.samples(), plane.index(0, y), plane.width());
            } else {
                words.position(y * pitch / 2).get(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private void writePlanar(Plane plane, AVFrame frame, int stored) {
        BytePointer data = frame.data(stored);
        ShortPointer words = new ShortPointer(data);
        long pitch = frame.linesize(stored);
        for (int y = 0; y < plane.height(); y++) {
            if (layout.depth() == 8) {
                Kernels.BEST.narrow(plane.samples(), plane.index(0, y), bytes, 0, plane.width());
                data.position(y * pitch).put(bytes, 0, plane.width());
            } else {
                words.position(y * pitch / 2).put(plane.samples(), plane.index(0, y), plane.width());
            }
        }
    }

    private void readPacked(AVFrame frame, int component, Plane plane) {
        for (int y = 0; y < plane.height(); y++) {
            av_read_image_line(line, frame.data(), frame.linesize(), descriptor, 0, y, component, plane.width(), 0);
            line.get(plane.samples(), plane.index(0, y), plane.width());
        }
    }

    private void writePacked(Plane plane, AVFrame frame, int component) {
        for (int y = 0; y < plane.height(); y++) {
            line.put(plane.samples(), plane.index(0, y), plane.width());
            av_write_image_line(line, frame.data(), frame.linesize(), descriptor, 0, y, component, plane.width());
        }
    }
}
