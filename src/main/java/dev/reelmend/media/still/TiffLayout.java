package dev.reelmend.media.still;

import dev.reelmend.media.tags.TiffDirectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses the decoder for a TIFF file. FFmpeg's is faster, but returns a blank or miscoloured frame for some layouts and
 * reports nothing, so it gets only those that it is known to read.
 */
final class TiffLayout {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC = 262;
    private static final int SAMPLES = 277;
    private static final int PLANAR = 284;
    private static final int TILE_WIDTH = 322;
    private static final int SAMPLE_FORMAT = 339;
    private static final int DNG_VERSION = 50706;

    /** The photometric interpretations, after white-is-zero and black-is-zero. */
    private static final int RGB = 2;

    private static final int PALETTE = 3;
    private static final int CMYK = 5;
    private static final int YCBCR = 6;

    /** None, the three of fax machines, LZW, Deflate under both its numbers, and PackBits. */
    private static final Set<Long> LOSSLESS = Set.of(1L, 2L, 3L, 4L, 5L, 8L, 32946L, 32773L);

    private static final Set<Long> JPEG = Set.of(6L, 7L);
    private static final Map<Long, String> OTHER_COMPRESSIONS =
            Map.of(50000L, "Zstandard", 50001L, "WebP", 50002L, "JPEG XL", 34925L, "LZMA", 34712L, "JPEG 2000");

    private TiffLayout() {}

    static Optional<StillInput> inputFor(Path file, StillInput.SizeLimit limit) throws IOException {
        TiffDirectory header = TiffDirectory.of(ByteBuffer.wrap(Files.readAllBytes(file)));
        limit.require(header.number(WIDTH, 1), header.number(HEIGHT, 1));
        Optional<String> unsupported = unsupported(header);
        if (unsupported.isPresent()) {
            throw new UnsupportedLayoutException(file, unsupported.get());
        }
        return suitsFfmpeg(header)
                ? Optional.empty()
                : Optional.of(new StillInput.Decoded(TiffDecoder.read(file, (int) header.number(BITS, 1))));
    }

    private static Optional<String> unsupported(TiffDirectory header) {
        long compression = header.number(COMPRESSION, 1);
        long photometric = header.number(PHOTOMETRIC, 1);
        long format = header.number(SAMPLE_FORMAT, 1);
        long bits = header.number(BITS, 1);
        if (header.has(DNG_VERSION)) {
            return Optional.of("a camera's raw picture (DNG)");
        }
        if (!LOSSLESS.contains(compression) && !JPEG.contains(compression)) {
            return Optional.of(
                    "a TIFF compressed with " + OTHER_COMPRESSIONS.getOrDefault(compression, "method " + compression));
        }
        if (photometric > YCBCR || photometric == 4) {
            return Optional.of(
                    photometric >= 8 && photometric <= 10
                            ? "a TIFF with Lab colour"
                            : "a TIFF with colour model " + photometric);
        }
        if (format == 2 || format == 3 || bits > 16) {
            return Optional.of("a TIFF with %d-bit %ssamples"
                    .formatted(bits, format == 3 ? "floating-point " : format == 2 ? "signed " : ""));
        }
        return Optional.empty();
    }

    private static boolean suitsFfmpeg(TiffDirectory header) {
        long bits = header.number(BITS, 1);
        long samples = header.number(SAMPLES, 1);
        boolean planar = header.number(PLANAR, 1) == 2 && samples > 1;
        boolean wholeBytes = bits == 8 || bits == 16;
        if (header.isBig() || header.has(TILE_WIDTH) || !LOSSLESS.contains(header.number(COMPRESSION, 1))) {
            return false;
        }
        return switch ((int) header.number(PHOTOMETRIC, 1)) {
            case 0 -> samples == 1 && (bits == 1 || bits == 8);
            case 1 -> samples == 1 ? bits == 1 || wholeBytes : samples == 2 && wholeBytes && !planar;
            case RGB -> wholeBytes && (samples == 3 || samples == 4);
            case PALETTE -> samples == 1 && (bits == 1 || bits == 4 || bits == 8);
            case CMYK -> samples == 4 && bits == 8 && !planar;
            default -> samples == 3 && bits == 8 && !planar;
        };
    }
}
