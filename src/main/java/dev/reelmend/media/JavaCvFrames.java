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
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacv.Frame;

/** Copies between pictures and JavaCV's frames: packed grey, BGR or BGRA, of 8 or 16 unsigned bits. */
public final class JavaCvFrames {
    /** The packed formats that a grabber can give and a frame can describe. Swapping red and blue does no harm. */
    private static final Set<String> PACKED = Set.of("gray", "bgr24", "rgb24", "bgra", "rgba", "bgr0", "rgb0");

    private JavaCvFrames() {}

    /** Copies a frame into a picture. Any other kind of frame is refused. */
    public static Picture picture(Frame frame) {
        PixelLayout layout = layout(frame);
        Picture picture = Picture.unfilled(layout, frame.imageWidth, frame.imageHeight, PlaneAllocator.HEAP);
        Buffer samples = frame.image[0];
        for (int channel = 0; channel < frame.imageChannels; channel++) {
            Plane plane = picture.plane(planeOf(channel, layout));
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
    public static Frame frame(Picture picture) {
        PixelLayout layout = picture.layout();
        Frame frame = new Frame(
                picture.width(),
                picture.height(),
                layout.depth() == 8 ? Frame.DEPTH_UBYTE : Frame.DEPTH_USHORT,
                layout.planes());
        Buffer samples = frame.image[0];
        for (int channel = 0; channel < frame.imageChannels; channel++) {
            Plane plane = picture.plane(planeOf(channel, layout));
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
        return MaskBinariser.in(picture(frame), ColourSpace.JPEG);
    }

    private static int planeOf(int channel, PixelLayout layout) {
        return layout.model() == PixelLayout.Model.RGB && channel < 3 ? 2 - channel : channel;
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
