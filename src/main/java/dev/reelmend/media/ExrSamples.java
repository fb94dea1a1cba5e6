package dev.reelmend.media;

import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;

/**
 * The samples of an EXR picture, plane by plane in the order of a {@link PixelLayout}.
 *
 * <p>Restoration works on 16-bit codes for them, which follow the sRGB curve up to 1 and are logarithmic for ten stops
 * above it. Only where a repair changed the code is it turned back into a float, so every other value stays exactly as
 * it was.
 */
public record ExrSamples(float[][] planes, boolean halves) {
    private static final int FULL = 0xFFFF;

    /** The codes for the values 0 and 1, as fractions of full scale. */
    private static final double BLACK = 0.03;

    private static final double WHITE = 0.86;
    private static final double STOPS = 10;

    /** A float without this many bits still has all the precision of a half. */
    private static final int DROPPED_BITS = 12;

    private static final class Tables {
        static final short[] CODES = new short[1 << (Integer.SIZE - DROPPED_BITS)];
        static final float[] VALUES = new float[FULL + 1];

        static {
            for (int i = 0; i < CODES.length; i++) {
                CODES[i] = clipped(code(Float.intBitsToFloat(i << DROPPED_BITS)));
            }
            for (int i = 0; i <= FULL; i++) {
                VALUES[i] = (float) value(i / (double) FULL);
            }
        }
    }

    /** The curve up to 1 is that of sRGB. */
    private static double code(double value) {
        if (value > 1) {
            return WHITE + (1 - WHITE) * StrictMath.log(value) / StrictMath.log(2) / STOPS;
        }
        return BLACK
                + (WHITE - BLACK)
                        * (value < 0.0031308 ? 12.92 * value : 1.055 * StrictMath.pow(value, 1 / 2.4) - 0.055);
    }

    /** The value for a code, which is given as a fraction of full scale. */
    public static double value(double code) {
        double shown = (code - BLACK) / (WHITE - BLACK);
        if (shown > 1) {
            return StrictMath.pow(2, (code - WHITE) / (1 - WHITE) * STOPS);
        }
        return shown < 0.04045 ? shown / 12.92 : StrictMath.pow((shown + 0.055) / 1.055, 2.4);
    }

    private static short clipped(double fraction) {
        return (short) Math.round(FULL * Math.max(0, Math.min(1, fraction)));
    }

    static PixelFormat plainFormat(PixelFormat stored) {
        return PixelFormat.named(List.of("gray16le", "ya16le", "gbrp16le", "gbrap16le")
                .get(stored.descriptor().nb_components() - 1));
    }

    static ExrSamples of(AVFrame frame) {
        AVPixFmtDescriptor descriptor = new PixelFormat(frame.format()).descriptor();
        boolean halves = descriptor.comp(0).depth() == 16;
        int width = frame.width();
        float[][] planes = new float[descriptor.nb_components()][width * frame.height()];
        for (int plane = 0; plane < planes.length; plane++) {
            AVComponentDescriptor stored = descriptor.comp(plane);
            int pitch = frame.linesize(stored.plane());
            int step = stored.step();
            ByteBuffer data = frame.data(stored.plane())
                    .capacity((long) pitch * frame.height())
                    .asByteBuffer()
                    .order(ByteOrder.nativeOrder());
            for (int i = 0, row = stored.offset(); i < planes[plane].length; row += pitch) {
                for (int x = 0; x < width; x++, i++) {
                    planes[plane][i] = halves ? widened(data.getShort(row + x * step)) : data.getFloat(row + x * step);
                }
            }
        }
        return new ExrSamples(planes, halves);
    }

    /** Converts integer samples, with full scale becoming 1. */
    static ExrSamples of(Picture picture) {
        float[][] planes = new float[picture.layout().planes()][picture.bounds().area()];
        for (int plane = 0; plane < planes.length; plane++) {
            short[] samples = picture.plane(plane).samples();
            for (int i = 0; i < samples.length; i++) {
                planes[plane][i] =
                        (samples[i] & FULL) / (float) picture.layout().maxSample();
            }
        }
        return new ExrSamples(planes, false);
    }

    private static float widened(short half) {
        int magnitude = (half & 0x7FFF) << 13;
        float value = (half & 0x7C00) == 0x7C00
                ? Float.intBitsToFloat(magnitude | 0x7F800000)
                : Float.intBitsToFloat(magnitude) * 0x1p112f;
        return half < 0 ? -value : value;
    }

    Picture coded(PixelLayout layout, int width, int height) {
        Picture picture = Picture.blank(layout, width, height);
        for (int plane = 0; plane < planes.length; plane++) {
            short[] codes = picture.plane(plane).samples();
            boolean alpha = plane == layout.colourPlanes();
            for (int i = 0; i < codes.length; i++) {
                codes[i] = alpha
                        ? clipped(planes[plane][i])
                        : Tables.CODES[Float.floatToRawIntBits(planes[plane][i]) >>> DROPPED_BITS];
            }
        }
        return picture;
    }

    /** Updates, in place, the samples whose codes a repair changed. */
    ExrSamples repaired(Picture before, Picture after) {
        for (int plane = 0; plane < before.layout().colourPlanes(); plane++) {
            short[] was = before.plane(plane).samples();
            short[] is = after.plane(plane).samples();
            for (int i = 0; i < is.length; i++) {
                planes[plane][i] = is[i] == was[i] ? planes[plane][i] : Tables.VALUES[is[i] & FULL];
            }
        }
        return this;
    }

    /** The samples for a picture of codes that no longer lies as the file's did. */
    static ExrSamples ofCodes(Picture coded, boolean halves) {
        ExrSamples samples = new ExrSamples(of(coded).planes, halves);
        for (int plane = 0; plane < coded.layout().colourPlanes(); plane++) {
            short[] codes = coded.plane(plane).samples();
            for (int i = 0; i < codes.length; i++) {
                samples.planes[plane][i] = Tables.VALUES[codes[i] & FULL];
            }
        }
        return samples;
    }

    /** Converts codes to linear integer samples for an output without floats. Values above 1 are clipped. */
    public static Picture asSamples(Picture coded) {
        Picture picture = coded.copy();
        for (Plane plane : picture.planes().subList(0, picture.layout().colourPlanes())) {
            short[] samples = plane.samples();
            for (int i = 0; i < samples.length; i++) {
                samples[i] = clipped(Tables.VALUES[samples[i] & FULL]);
            }
        }
        return picture;
    }

    static String lossIn(String format) {
        return format
                + " cannot hold floating-point samples, so they become whole numbers and those above 1 are clipped; write .exr to keep them";
    }
}
