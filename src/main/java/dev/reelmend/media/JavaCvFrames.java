package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacv.Frame;

/** Copies between pictures and JavaCV's frames: packed grey, BGR or BGRA, of 8 or 16 unsigned bits. */
public final class JavaCvFrames {
    /** The packed formats that a grabber can give and a frame can describe. Swapping red and blue does no harm. */
    private static final Set<String> PACKED = Set.of("gray", "bgr24", "rgb24", "bgra", "rgba", "bgr0", "rgb0");

    private JavaCvFrames() {}

    /**
     * Whether the first of four channels is alpha or padding, as {@code Java2DFrameConverter} leaves ABGR and packed
     * integers. A frame does not say so. That channel is then the same everywhere, and the last is not an opaque alpha.
     * Where the samples fit both orders, the answer is {@code before}.
     */
    public static boolean hasAlphaFirst(Frame frame, boolean before) {
        if (frame.imageChannels != 4 || frame.opaque instanceof AVFrame) {
            return false;
        }
        Picture picture = picture(frame, false);
        int max = picture.layout().maxSample();
        int first = constant(picture.plane(2));
        int last = constant(picture.plane(3));
        if (first != 0 && first != max) {
            return before && last < 0;
        }
        return before || (last != max && last != first);
    }

    /** The value of all a plane's samples, or -1 if they differ. */
    private static int constant(Plane plane) {
        short[] samples = plane.samples();
        return Arrays.mismatch(samples, 1, samples.length, samples, 0, samples.length - 1) < 0
                ? samples[0] & 0xFFFF
                : -1;
    }

    /** Copies a frame into a picture. Any other kind of frame is refused. */
    public static Picture picture(Frame frame, boolean alphaFirst) {
        PixelLayout layout = layout(frame);
        Picture picture = Picture.unfilled(layout, frame.imageWidth, frame.imageHeight, PlaneAllocator.HEAP);
        Buffer samples = frame.image[0];
        for (int channel = 0; channel < frame.imageChannels; channel++) {
            Plane plane = picture.plane(planeOf(channel, layout, alphaFirst));
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0, at = y * frame.imageStride + channel;
                        x < plane.width();
                        x++, at += frame.imageChannels) {
                    plane.set(
                            x,
                            y,
                            samples instanceof ByteBuffer bytes
                                    ? bytes.get(at) & 0xFF
                                    : ((ShortBuffer) samples).get(at));
                }
            }
        }
        return picture;
    }

    /** Copies a picture into a new frame, which the caller must close. */
    public static Frame frame(Picture picture, boolean alphaFirst) {
        PixelLayout layout = picture.layout();
        Frame frame = new Frame(
                picture.width(),
                picture.height(),
                layout.depth() == 8 ? Frame.DEPTH_UBYTE : Frame.DEPTH_USHORT,
                layout.planes());
        Buffer samples = frame.image[0];
        for (int channel = 0; channel < frame.imageChannels; channel++) {
            Plane plane = picture.plane(planeOf(channel, layout, alphaFirst));
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0, at = y * frame.imageStride + channel;
                        x < plane.width();
                        x++, at += frame.imageChannels) {
                    if (samples instanceof ByteBuffer bytes) {
                        bytes.put(at, (byte) plane.get(x, y));
                    } else {
                        ((ShortBuffer) samples).put(at, (short) plane.get(x, y));
                    }
                }
            }
        }
        return frame;
    }

    /** Reads a frame as a mask, by the same rules as a mask file. */
    public static Mask mask(Frame frame) {
        Picture picture = picture(frame, false);
        if (picture.layout().alpha() && constant(picture.plane(3)) == 0 && constant(picture.plane(2)) >= 0) {
            // Nothing is painted if the last channel is alpha, so it is taken for blue, after an alpha or a padding.
            picture = new Picture(
                    new PixelLayout(PixelLayout.Model.RGB, picture.layout().depth(), 0, 0, false),
                    picture(frame, true).planes().subList(0, 3));
        }
        return MaskBinariser.in(picture, ColourSpace.JPEG);
    }

    private static int planeOf(int channel, PixelLayout layout, boolean alphaFirst) {
        int inBgra = alphaFirst ? (channel + 3) % 4 : channel;
        return layout.model() == PixelLayout.Model.RGB && inBgra < 3 ? 2 - inBgra : inBgra;
    }

    private static PixelLayout layout(Frame frame) {
        if (frame.image == null || frame.image.length == 0 || frame.imageWidth < 1 || frame.imageHeight < 1) {
            throw new UsageException("the frame holds no image; pass on sound frames yourself");
        }
        boolean deep = frame.imageDepth == Frame.DEPTH_USHORT && frame.image[0] instanceof ShortBuffer;
        boolean shallow = frame.imageDepth == Frame.DEPTH_UBYTE && frame.image[0] instanceof ByteBuffer;
        // A grabber's planar frame claims to be grey. Only the FFmpeg frame behind it shows its real format.
        boolean packed = !(frame.opaque instanceof AVFrame source)
                || source.format() < 0
                || PACKED.contains(new PixelFormat(source.format()).name());
        if (!(deep || shallow) || !packed || !Set.of(1, 3, 4).contains(frame.imageChannels)) {
            throw new UsageException(
                    "the frame is not packed grey, BGR or BGRA of 8 or 16 unsigned bits; convert it, or restore the file with Restoration");
        }
        return new PixelLayout(
                frame.imageChannels == 1 ? PixelLayout.Model.GREY : PixelLayout.Model.RGB,
                deep ? 16 : 8,
                0,
                0,
                frame.imageChannels == 4);
    }
}
