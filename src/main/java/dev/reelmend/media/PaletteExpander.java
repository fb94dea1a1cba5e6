package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_MONOBLACK;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_MONOWHITE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.av_read_image_line;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.ShortPointer;

/**
 * Expands palette, 1-bit and high-colour frames to 8-bit samples, since a repair needs colours that a palette lacks.
 */
final class PaletteExpander {
    private static final int BLACK = 0xFF000000;
    private static final int WHITE = 0xFFFFFFFF;

    private PaletteExpander() {}

    static boolean isUsedBy(PixelFormat format) {
        return format.id() == AV_PIX_FMT_PAL8
                || format.id() == AV_PIX_FMT_MONOBLACK
                || format.id() == AV_PIX_FMT_MONOWHITE
                || format.isCoarseRgb();
    }

    /** The plainest format that holds the frame. In a video the palette may change, so it is never taken for grey. */
    static PixelFormat plainFormat(AVFrame frame, boolean still) {
        int[] pixels = pixels(frame);
        boolean alpha = Arrays.stream(pixels).anyMatch(argb -> argb >>> 24 != 0xFF);
        boolean grey = (still
                        || (new PixelFormat(frame.format()).descriptor().nb_components() == 1
                                && frame.format() != AV_PIX_FMT_PAL8))
                && Arrays.stream(pixels).allMatch(argb -> (argb & 0xFFFFFF) == (argb & 0xFF) * 0x010101);
        return PixelFormat.named(alpha ? "rgba" : grey ? "gray" : "rgb24");
    }

    static Picture read(AVFrame frame, PixelLayout layout) {
        int[] pixels = pixels(frame);
        Picture picture = Picture.blank(layout, frame.width(), frame.height());
        for (int plane = 0; plane < layout.planes(); plane++) {
            int shift = plane == layout.colourPlanes() ? 24 : 16 - 8 * plane;
            short[] samples = picture.plane(plane).samples();
            for (int i = 0; i < pixels.length; i++) {
                samples[i] = (short) ((pixels[i] >> shift) & 0xFF);
            }
        }
        return picture;
    }

    /** Returns the pixels as ARGB, row by row. */
    private static int[] pixels(AVFrame frame) {
        if (new PixelFormat(frame.format()).isCoarseRgb()) {
            return widened(frame);
        }
        boolean bits = frame.format() != AV_PIX_FMT_PAL8;
        int[] palette = new int[256];
        if (bits) {
            palette[0] = frame.format() == AV_PIX_FMT_MONOBLACK ? BLACK : WHITE;
            palette[1] = frame.format() == AV_PIX_FMT_MONOBLACK ? WHITE : BLACK;
        } else {
            new IntPointer(frame.data(1)).get(palette);
        }
        int width = frame.width();
        int height = frame.height();
        int[] pixels = new int[width * height];
        byte[] row = new byte[bits ? (width + 7) / 8 : width];
        for (int y = 0; y < height; y++) {
            frame.data(0).position((long) y * frame.linesize(0)).get(row);
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = palette[bits ? (row[x / 8] >> (7 - x % 8)) & 1 : row[x] & 0xFF];
            }
        }
        return pixels;
    }

    private static int[] widened(AVFrame frame) {
        AVPixFmtDescriptor descriptor = new PixelFormat(frame.format()).descriptor();
        int[] pixels = new int[frame.width() * frame.height()];
        Arrays.fill(pixels, BLACK);
        short[] row = new short[frame.width()];
        try (ShortPointer line = new ShortPointer(row.length)) {
            for (int component = 0; component < 3; component++) {
                float gain = 255f / ((1 << descriptor.comp(component).depth()) - 1);
                for (int y = 0; y < frame.height(); y++) {
                    av_read_image_line(
                            line, frame.data(), frame.linesize(), descriptor, 0, y, component, row.length, 0);
                    line.get(row);
                    for (int x = 0; x < row.length; x++) {
                        pixels[y * row.length + x] |= Math.round(gain * row[x]) << (16 - 8 * component);
                    }
                }
            }
        }
        return pixels;
    }
}
