package dev.reelmend.report;

import dev.reelmend.media.JdkJpeg;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** Converts parts of frames to RGB images and JPEG data URLs for the report. */
record PreviewImages(ColourSpace colourSpace, Orientation orientation) {

    /** A window of a picture in 8-bit RGB as it is shown, with each square of {@code shrink} pixels averaged. */
    BufferedImage of(Picture picture, Box window, int shrink) {
        PixelLayout layout = picture.layout();
        Box aligned = Box.between(
                window.x() >> layout.chromaShiftX() << layout.chromaShiftX(),
                window.y() >> layout.chromaShiftY() << layout.chromaShiftY(),
                window.right(),
                window.bottom());
        Picture rgb = orientation.shown(colourSpace.rgb(picture.cropped(aligned)), PlaneAllocator.HEAP);
        Box part = orientation.shown(
                new Box(window.x() - aligned.x(), window.y() - aligned.y(), window.width(), window.height()), aligned);
        int width = Math.max(1, part.width() / shrink);
        int[] pixels = new int[width * Math.max(1, part.height() / shrink)];
        float gain = 255f / layout.maxSample() / (shrink * shrink);
        for (int channel = 0; channel < 3; channel++) {
            Plane plane = rgb.plane(channel);
            for (int i = 0; i < pixels.length; i++) {
                int left = part.x() + i % width * shrink;
                int top = part.y() + i / width * shrink;
                float sum = 0;
                for (int k = 0; k < shrink * shrink; k++) {
                    sum += plane.nearest(left + k % shrink, top + k / shrink);
                }
                pixels[i] = (pixels[i] << 8) | Math.min(255, Math.round(sum * gain));
            }
        }
        BufferedImage image = new BufferedImage(width, pixels.length / width, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, image.getHeight(), pixels);
        return image;
    }

    /** Joins images of equal size from left to right. */
    static BufferedImage strip(List<BufferedImage> tiles) {
        int width = tiles.get(0).getWidth();
        BufferedImage strip =
                new BufferedImage(width * tiles.size(), tiles.get(0).getHeight(), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < tiles.size(); i++) {
            strip.getRaster().setRect(i * width, 0, tiles.get(i).getRaster());
        }
        return strip;
    }

    /** Encodes an image as a JPEG data URL, lowering the quality until it fits in {@code maxCharacters}. */
    static String url(BufferedImage image, int maxCharacters) throws IOException {
        for (float quality = 0.94f; ; quality *= 0.85f) {
            byte[] jpeg = JdkJpeg.encode(image, quality);
            if (jpeg.length * 4 / 3 <= maxCharacters || quality < 0.02f) {
                return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(jpeg);
            }
        }
    }
}
