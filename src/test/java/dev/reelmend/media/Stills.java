package dev.reelmend.media;

import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;

/** Writes picture files for tests, where possible with the JDK, whose codecs are not the product's. */
public final class Stills {
    public static final int BLACK = 0xFF000000;
    public static final int WHITE = 0xFFFFFFFF;

    private Stills() {}

    /** {@code type} is one of {@link BufferedImage}'s, and the colours are ARGB. */
    public static Path paint(Path file, Mask mask, int type, int ink, int ground) throws IOException {
        BufferedImage image = new BufferedImage(mask.box().width(), mask.box().height(), type);
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                image.setRGB(x, y, mask.has(x, y) ? ink : ground);
            }
        }
        Files.createDirectories(file.resolveSibling(""));
        String name = file.toString();
        if (!ImageIO.write(image, name.substring(name.lastIndexOf('.') + 1), file.toFile())) {
            throw new IOException("the JDK cannot write " + file);
        }
        return file;
    }

    public static Path paint(Path file, Mask mask) throws IOException {
        return paint(file, mask, BufferedImage.TYPE_BYTE_GRAY, WHITE, BLACK);
    }

    /** PNG, TIFF or DPX in one of FFmpeg's pixel formats, with no tags. */
    public static Path write(Path file, String pixelFormat, Picture picture) throws IOException {
        VideoFormat format = Clips.format(pixelFormat, picture.width(), picture.height());
        String codec = StillKind.named(file).orElseThrow().name().toLowerCase(Locale.ROOT);
        return Files.write(
                file, Encoder.single(new Codec.Recipe(codec, codec, List.of(pixelFormat), Map.of()), format, picture));
    }

    public static Picture read(Path file) throws IOException {
        return Clips.read(file).get(0);
    }
}
