package dev.reelmend.media.still;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads the first picture of a TIFF file with TwelveMonkeys. That library is loaded only when this class is. */
final class TiffDecoder {
    private static final Set<Integer> DEPTHS = Set.of(8, 10, 12, 14, 16);

    private TiffDecoder() {}

    /** Takes the bits of a sample as the header gives them. */
    static Picture read(Path file, int bits) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        List<String> warnings = new ArrayList<>();
        BufferedImage image;
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in);
            reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
            image = reader.read(0);
        } catch (IOException | RuntimeException e) {
            String cause = Objects.requireNonNullElse(e.getMessage(), "it ends too soon");
            if (cause.matches("(?is).*(unsupported|not supported).*")) {
                throw new UnsupportedLayoutException(file, "a TIFF of an unusual layout (" + cause + ")");
            }
            throw new IOException(file + " is damaged or cut off (" + cause + ")", e);
        } finally {
            reader.dispose();
        }
        for (String warning : warnings) {
            if (warning.matches("(?is).*(corrupt|truncated|premature|missing EOI).*")) {
                throw new IOException(file + " is damaged or cut off (" + warning + ")");
            }
        }
        return image.getColorModel() instanceof IndexColorModel || bits < 8 ? ofColours(image) : ofSamples(image, bits);
    }

    private static Picture ofColours(BufferedImage image) {
        boolean alpha = image.getColorModel().hasAlpha();
        Picture picture = Picture.blank(
                new PixelLayout(PixelLayout.Model.RGB, 8, 0, 0, alpha), image.getWidth(), image.getHeight());
        int[] row = new int[image.getWidth()];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRGB(0, y, row.length, 1, row, 0, row.length);
            for (int plane = 0; plane < picture.layout().planes(); plane++) {
                for (int x = 0; x < row.length; x++) {
                    picture.plane(plane).set(x, y, (row[x] >> (plane == 3 ? 24 : 16 - 8 * plane)) & 0xFF);
                }
            }
        }
        return picture;
    }

    /** The samples are taken as they are stored, with no colour profile applied. */
    private static Picture ofSamples(BufferedImage image, int bits) {
        ColorModel colours = image.getColorModel();
        Raster raster = image.getRaster();
        boolean alpha = colours.hasAlpha();
        // FFmpeg has no pixel format for the other depths, nor for most of them with alpha.
        int depth = DEPTHS.contains(bits) && (!alpha || bits == 8) ? bits : 16;
        PixelLayout layout = new PixelLayout(
                colours.getNumColorComponents() == 1 ? PixelLayout.Model.GREY : PixelLayout.Model.RGB,
                depth,
                0,
                0,
                alpha);
        Picture picture = Picture.blank(layout, image.getWidth(), image.getHeight());
        long full = (1L << colours.getComponentSize(0)) - 1;
        int[] row = new int[image.getWidth()];
        int[] black = new int[row.length];
        for (int y = 0; y < image.getHeight(); y++) {
            boolean inks = colours.getNumColorComponents() == 4;
            if (inks) {
                raster.getSamples(0, y, row.length, 1, 3, black);
            }
            for (int plane = 0; plane < layout.planes(); plane++) {
                boolean colour = plane < layout.colourPlanes();
                raster.getSamples(0, y, row.length, 1, colour ? plane : colours.getNumColorComponents(), row);
                for (int x = 0; x < row.length; x++) {
                    long value = inks && colour ? (full - row[x]) * (full - black[x]) / full : row[x];
                    picture.plane(plane).set(x, y, (int) ((value * layout.maxSample() + full / 2) / full));
                }
            }
        }
        return picture;
    }
}
