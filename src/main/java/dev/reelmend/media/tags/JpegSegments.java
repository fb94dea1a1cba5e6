package dev.reelmend.media.tags;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads and writes the JFIF, EXIF, ICC profile, XMP, IPTC and comment segments of a JPEG file. */
final class JpegSegments {
    private static final int APP0 = 0xE0;
    private static final int APP1 = 0xE1;
    private static final int APP2 = 0xE2;
    private static final int APP13 = 0xED;
    private static final int COMMENT = 0xFE;
    private static final String XMP = "http://ns.adobe.com/";
    private static final int START_OF_SCAN = 0xDA;
    private static final int END_OF_IMAGE = 0xFFD9;
    private static final int FILL = 0xFF;
    private static final String JFIF = "JFIF\0";
    private static final String EXIF = "Exif\0\0";
    private static final String PROFILE = "ICC_PROFILE\0";
    private static final int LARGEST_SEGMENT = 0xFFFF - 2;
    private static final int PROFILE_SEGMENT = LARGEST_SEGMENT - PROFILE.length() - 2;

    private JpegSegments() {}

    static void read(ByteBuffer file, StillTags tags) {
        SortedMap<Integer, byte[]> segments = new TreeMap<>();
        int at = 2;
        for (int marker; (marker = file.get(at + 1) & 0xFF) != START_OF_SCAN; ) {
            if (marker == FILL || (file.get(at) & 0xFF) != FILL) {
                at++;
                continue;
            }
            ByteBuffer data = file.slice(at + 4, file.getChar(at + 2) - 2);
            if (marker == APP0 && StillTags.hasTextAt(data, 0, JFIF) && data.get(7) != 0) {
                double unitsPerInch = data.get(7) == 1 ? 1 : 2.54;
                tags.densityX = data.getChar(8) * unitsPerInch;
                tags.densityY = data.getChar(10) * unitsPerInch;
            } else if (marker == APP1 && StillTags.hasTextAt(data, 0, EXIF)) {
                TiffDirectory.readExif(data.slice(EXIF.length(), data.limit() - EXIF.length()), tags);
            } else if (marker == APP2 && StillTags.hasTextAt(data, 0, PROFILE)) {
                int start = PROFILE.length() + 2;
                segments.put(data.get(PROFILE.length()) & 0xFF, StillTags.part(data, start, data.limit() - start));
            } else if (marker == COMMENT || marker == APP13 || (marker == APP1 && StillTags.hasTextAt(data, 0, XMP))) {
                tags.blocks.add(StillTags.part(file, at, 4 + data.limit()));
                if (marker != COMMENT) {
                    tags.keptInOwnFormat.add(marker == APP1 ? "XMP tags" : "IPTC tags");
                }
            }
            at += 4 + data.limit();
        }
        tags.cutOff = !hasEnd(file, at);
        ByteArrayOutputStream profile = new ByteArrayOutputStream();
        segments.values().forEach(profile::writeBytes);
        tags.profile = profile.toByteArray();
    }

    /**
     * Looks for the end-of-image marker, since the decoder silently conceals a truncated scan. Cameras append data, so
     * the marker need not come last.
     */
    private static boolean hasEnd(ByteBuffer file, int scan) {
        for (int at = file.limit() - 2; at > scan; at--) {
            if (file.getChar(at) == END_OF_IMAGE) {
                return true;
            }
        }
        return false;
    }

    static byte[] tagged(ByteBuffer file, StillTags tags) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(file.limit());
        out.writeBytes(StillTags.part(file, 0, 2));
        boolean stated = tags.hasDensity() && Math.max(tags.densityX, tags.densityY) < Character.MAX_VALUE;
        ByteBuffer jfif = ByteBuffer.allocate(9)
                .putShort((short) 0x0102)
                .put((byte) (stated ? 1 : 0))
                .putShort((short) (stated ? Math.round(tags.densityX) : 1))
                .putShort((short) (stated ? Math.round(tags.densityY) : 1));
        write(out, APP0, StillTags.ascii(JFIF), jfif.array());
        byte[] exif = tags.exifBlock();
        if (exif.length > 0) {
            boolean fits = EXIF.length() + exif.length <= LARGEST_SEGMENT;
            write(out, APP1, StillTags.ascii(EXIF), fits ? exif : TiffDirectory.exifOf(tags.orientation));
        }
        int segments = (tags.profile.length + PROFILE_SEGMENT - 1) / PROFILE_SEGMENT;
        for (int segment = 0; segment < segments; segment++) {
            byte[] label = Arrays.copyOf(StillTags.ascii(PROFILE), PROFILE.length() + 2);
            label[PROFILE.length()] = (byte) (segment + 1);
            label[PROFILE.length() + 1] = (byte) segments;
            int end = Math.min(tags.profile.length, (segment + 1) * PROFILE_SEGMENT);
            write(out, APP2, label, Arrays.copyOfRange(tags.profile, segment * PROFILE_SEGMENT, end));
        }
        tags.blocksFor(StillKind.JPEG).forEach(out::writeBytes);
        int rest = (file.get(3) & 0xFF) == APP0 ? 4 + file.getChar(4) : 2;
        out.writeBytes(StillTags.part(file, rest, file.limit() - rest));
        return out.toByteArray();
    }

    private static void write(ByteArrayOutputStream out, int marker, byte[] label, byte[] data) {
        int length = 2 + label.length + data.length;
        out.writeBytes(new byte[] {(byte) FILL, (byte) marker, (byte) (length >> 8), (byte) length});
        out.writeBytes(label);
        out.writeBytes(data);
    }
}
