package dev.reelmend.media.still;

import dev.reelmend.media.tags.CineonHeader;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads Kodak's Cineon format, the forerunner of DPX, as scanners write it: RGB or grey, with 10 bits or 8. */
final class CineonFile {
    private static final int DATA_OFFSET = 4;
    private static final int CHANNELS = 193;
    private static final int BITS = 198;
    private static final int WIDTH = 200;
    private static final int HEIGHT = 204;
    private static final int INTERLEAVE = 680;
    private static final int PACKING = 681;
    private static final int ROW_PADDING = 684;

    /** The packings that fill 32-bit words from the high end and from the low end. */
    private static final int LEFT_JUSTIFIED = 5;

    private static final int RIGHT_JUSTIFIED = 6;

    private CineonFile() {}

    static Picture read(Path path, StillInput.SizeLimit limit) throws IOException {
        ByteBuffer file = CineonHeader.ordered(ByteBuffer.wrap(Files.readAllBytes(path)));
        int channels = file.get(CHANNELS);
        int packing = file.get(PACKING) & 0x7F;
        int bits = file.get(BITS);
        if ((bits != 10 && bits != 8)
                || (channels != 1 && channels != 3)
                || file.get(INTERLEAVE) != 0
                || (packing != LEFT_JUSTIFIED && packing != RIGHT_JUSTIFIED)) {
            throw new UnsupportedLayoutException(
                    path,
                    "a Cineon file with %d channels of %d bits, packed by method %d"
                            .formatted(channels, file.get(BITS), packing));
        }
        int width = file.getInt(WIDTH);
        int height = file.getInt(HEIGHT);
        limit.require(width, height);
        SampleWords words = new SampleWords(
                file,
                Integer.toUnsignedLong(file.getInt(DATA_OFFSET)),
                bits,
                width * channels,
                Math.max(0, file.getInt(ROW_PADDING)),
                packing == LEFT_JUSTIFIED);
        // A file that is cut off fails here, before memory is taken for its picture.
        words.sample(width * channels - 1, height - 1);
        Picture picture = Picture.blank(
                channels == 1 ? PixelLayout.grey(bits) : new PixelLayout(PixelLayout.Model.RGB, bits, 0, 0, false),
                width,
                height);
        for (int plane = 0; plane < channels; plane++) {
            words.copyTo(picture.plane(plane), plane, channels);
        }
        return picture;
    }
}
