package dev.reelmend.media.tags;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Reads and writes the ICC profile, EXIF, pixel density, gamma and text chunks of a PNG file. */
final class PngChunks {
    private static final int SIGNATURE = 8;
    /** A chunk's length, type and checksum. */
    private static final int FRAMING = 12;

    private static final double INCHES_PER_METRE = 1 / 0.0254;
    /** The most that JPEG can hold, and far above any real profile. */
    private static final int LARGEST_PROFILE = 255 * 65_000;

    /** A gamma of 1/2.2 in PNG's units, which viewers assume of any file that states none. */
    private static final int USUAL_GAMMA = 45_455;

    private PngChunks() {}

    private static boolean isOneOf(ByteBuffer bytes, int at, String... texts) {
        return Stream.of(texts).anyMatch(text -> StillTags.hasTextAt(bytes, at, text));
    }

    static void read(ByteBuffer file, StillTags tags) throws DataFormatException {
        for (int at = SIGNATURE; !StillTags.hasTextAt(file, at + 4, "IEND"); ) {
            ByteBuffer data = file.slice(at + 8, file.getInt(at));
            if (StillTags.hasTextAt(file, at + 4, "iCCP")) {
                tags.profile = profile(data);
            } else if (StillTags.hasTextAt(file, at + 4, "eXIf")) {
                TiffDirectory.readExif(data, tags);
            } else if (StillTags.hasTextAt(file, at + 4, "pHYs") && data.get(8) == 1) {
                tags.densityX = data.getInt(0) / INCHES_PER_METRE;
                tags.densityY = data.getInt(4) / INCHES_PER_METRE;
            } else if (isOneOf(file, at + 4, "gAMA", "cHRM", "tEXt", "zTXt", "iTXt")) {
                tags.blocks.add(StillTags.part(file, at, FRAMING + data.limit()));
                if (isOneOf(file, at + 4, "gAMA") && Math.abs(data.getInt(0) - USUAL_GAMMA) > USUAL_GAMMA / 20) {
                    tags.keptInOwnFormat.add("gamma");
                } else if (isOneOf(data, 0, "XML:com.adobe.xmp", "Raw profile type xmp")) {
                    tags.keptInOwnFormat.add("XMP tags");
                }
            }
            at += FRAMING + data.limit();
        }
    }

    private static byte[] profile(ByteBuffer chunk) throws DataFormatException {
        int nameLength = 0;
        while (chunk.get(nameLength) != 0) {
            nameLength++;
        }
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(chunk.slice(nameLength + 2, chunk.limit() - nameLength - 2));
            ByteArrayOutputStream profile = new ByteArrayOutputStream();
            byte[] block = new byte[8192];
            while (!inflater.finished()) {
                int length = inflater.inflate(block);
                if ((length == 0 && !inflater.finished()) || profile.size() > LARGEST_PROFILE) {
                    throw new DataFormatException("the profile has no end");
                }
                profile.write(block, 0, length);
            }
            return profile.toByteArray();
        } finally {
            inflater.end();
        }
    }

    static byte[] tagged(ByteBuffer file, StillTags tags) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(file.limit());
        int afterHeader = SIGNATURE + FRAMING + file.getInt(SIGNATURE);
        out.writeBytes(StillTags.part(file, 0, afterHeader));
        if (tags.profile.length > 0) {
            write(out, "iCCP", profileChunk(tags.profile));
        }
        if (tags.exifBlock().length > 0) {
            write(out, "eXIf", tags.exifBlock());
        }
        if (tags.hasDensity()) {
            ByteBuffer density = ByteBuffer.allocate(9)
                    .putInt((int) Math.round(tags.densityX * INCHES_PER_METRE))
                    .putInt((int) Math.round(tags.densityY * INCHES_PER_METRE))
                    .put((byte) 1);
            write(out, "pHYs", density.array());
        }
        tags.blocksFor(StillKind.PNG).forEach(out::writeBytes);
        for (int at = afterHeader; at < file.limit(); at += FRAMING + file.getInt(at)) {
            if (!isSuperseded(file, at + 4, tags)) {
                out.writeBytes(StillTags.part(file, at, FRAMING + file.getInt(at)));
            }
        }
        return out.toByteArray();
    }

    /** FFmpeg always writes a pixel shape, even an unknown one, and colour chunks that would overrule the input's. */
    private static boolean isSuperseded(ByteBuffer file, int type, StillTags tags) {
        if (StillTags.hasTextAt(file, type, "pHYs")) {
            return tags.hasDensity() || file.getInt(type + 4) == 0;
        }
        return (tags.profile.length > 0 && isOneOf(file, type, "sRGB", "cICP"))
                || tags.blocksFor(StillKind.PNG).stream()
                        .anyMatch(own -> ByteBuffer.wrap(own).getInt(4) == file.getInt(type));
    }

    private static byte[] profileChunk(byte[] profile) {
        byte[] name = StillTags.ascii("ICC profile\0\0");
        byte[] chunk = Arrays.copyOf(name, name.length + 2 * profile.length + 64);
        Deflater deflater = new Deflater();
        deflater.setInput(profile);
        deflater.finish();
        int length = deflater.deflate(chunk, name.length, chunk.length - name.length);
        deflater.end();
        return Arrays.copyOf(chunk, name.length + length);
    }

    private static void write(ByteArrayOutputStream out, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(FRAMING + data.length)
                .putInt(data.length)
                .put(StillTags.ascii(type))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        out.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
