package dev.reelmend.media.still;

import dev.reelmend.media.tags.DpxHeader;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Handles the DPX files that FFmpeg does not: it ignores padding at the end of a row, and lacks 10-bit YUV. */
final class DpxLayout {
    private static final int DATA_OFFSET = 4;
    private static final int ELEMENTS = 770;
    private static final int WIDTH = 772;
    private static final int HEIGHT = 776;
    private static final int DESCRIPTOR = 800;
    private static final int BITS = 803;
    private static final int PACKING = 804;
    private static final int ENCODING = 806;

    private static final int YUV_422 = 100;
    private static final int YUV_444 = 102;

    /** The samples of a pixel, by descriptor. */
    private static final Map<Integer, Integer> SAMPLES =
            Map.of(1, 1, 2, 1, 3, 1, 4, 1, 6, 1, 50, 3, 51, 4, 52, 4, YUV_422, 2, YUV_444, 3);

    private static final int YUVA_444 = 103;

    private DpxLayout() {}

    static Optional<StillInput> inputFor(Path path, StillInput.SizeLimit limit) throws IOException {
        ByteBuffer header;
        try (InputStream in = Files.newInputStream(path)) {
            header = DpxHeader.ordered(ByteBuffer.wrap(in.readNBytes(DpxHeader.SIZE)));
        }
        int descriptor = header.get(DESCRIPTOR) & 0xFF;
        int bits = header.get(BITS);
        int samples = descriptor == YUVA_444 ? 4 : SAMPLES.getOrDefault(descriptor, 0);
        boolean tenBitYuv =
                (descriptor == YUV_422 || descriptor == YUV_444) && bits == 10 && header.getShort(PACKING) != 0;
        if (header.getShort(ENCODING) == 1) {
            throw new UnsupportedLayoutException(path, "a DPX file with run-length coding");
        }
        if (header.getShort(ELEMENTS) > 1 && samples == 1) {
            throw new UnsupportedLayoutException(path, "a DPX file that stores each channel apart");
        }
        if (samples == 0
                || (descriptor >= YUV_422 && bits != 8 && !tenBitYuv)
                || (bits == 10 && header.getShort(PACKING) == 0)) {
            throw new UnsupportedLayoutException(
                    path,
                    "a %d-bit DPX file with descriptor %d and packing %d"
                            .formatted(bits, descriptor, header.getShort(PACKING)));
        }
        if (!tenBitYuv && (DpxHeader.rowPadding(header) == 0 || bits < 8)) {
            return Optional.empty();
        }
        limit.require(header.getInt(WIDTH), header.getInt(HEIGHT));
        ByteBuffer file = DpxHeader.ordered(ByteBuffer.wrap(Files.readAllBytes(path)));
        return tenBitYuv ? Optional.of(new StillInput.Decoded(yuv(file, samples))) : withoutPadding(file, samples);
    }

    /** Samples come as Cb Y Cr Y for each two pixels, or as Cb Y Cr for each. */
    private static Picture yuv(ByteBuffer file, int samples) {
        int width = file.getInt(WIDTH);
        int height = file.getInt(HEIGHT);
        SampleWords words = new SampleWords(
                file,
                Integer.toUnsignedLong(file.getInt(DATA_OFFSET)),
                10,
                width * samples,
                DpxHeader.rowPadding(file),
                file.getShort(PACKING) == 1);
        words.sample(width * samples - 1, height - 1);
        boolean halved = samples == 2;
        Picture picture =
                Picture.blank(new PixelLayout(PixelLayout.Model.YUV, 10, halved ? 1 : 0, 0, false), width, height);
        words.copyTo(picture.plane(0), 1, samples);
        words.copyTo(picture.plane(1), 0, halved ? 4 : 3);
        words.copyTo(picture.plane(2), 2, halved ? 4 : 3);
        return picture;
    }

    /** Some writers state a padding that they leave out. Then the file is too short for it, and FFmpeg is right. */
    private static Optional<StillInput> withoutPadding(ByteBuffer file, int samples) {
        int height = file.getInt(HEIGHT);
        int bits = file.get(BITS);
        long inRow = (long) file.getInt(WIDTH) * samples;
        long rowBits = bits == 10
                ? (inRow + 2) / 3 * 32
                : bits == 12 && file.getShort(PACKING) != 0 ? inRow * 16 : inRow * bits;
        int row = (int) ((rowBits + 31) / 32 * 4);
        long padded = (long) row + DpxHeader.rowPadding(file);
        int start = file.getInt(DATA_OFFSET);
        if (start < DpxHeader.ROW_PADDING + Integer.BYTES || start + padded * (height - 1) + row > file.limit()) {
            return Optional.empty();
        }
        byte[] tight = new byte[start + height * row];
        file.putInt(DpxHeader.ROW_PADDING, 0).get(0, tight, 0, start);
        for (int y = 0; y < height; y++) {
            file.get((int) (start + y * padded), tight, start + y * row, row);
        }
        return Optional.of(new StillInput.Rewritten(StillKind.DPX, tight));
    }
}
