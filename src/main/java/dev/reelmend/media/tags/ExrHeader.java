package dev.reelmend.media.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Reads and writes the attributes of an EXR file: timecode, keycode, chromaticities and whatever else its maker put
 * there.
 */
public final class ExrHeader {
    private static final int FLAGS = 4;
    private static final int FIRST_ATTRIBUTE = 8;
    private static final int TILED = 0x200;
    private static final int DEEP = 0x800;
    private static final int LONG_NAMES = 0x400;
    private static final int SEVERAL_PARTS = 0x1000;

    /** These attributes describe how the samples are stored, so the encoder sets them. */
    private static final Set<String> STRUCTURE = Set.of(
            "channels",
            "compression",
            "dataWindow",
            "displayWindow",
            "lineOrder",
            "tiles",
            "type",
            "name",
            "version",
            "chunkCount",
            "dwaCompressionLevel",
            "multiView",
            "preview");

    /** A channel's name is followed by this many bytes. */
    private static final int CHANNEL = 16;

    private ExrHeader() {}

    static void read(ByteBuffer file, StillTags tags) {
        Map<String, byte[]> attributes = attributes(file);
        ByteBuffer channels = value(attributes, "channels");
        while (channels.remaining() > 1) {
            tags.moreChannels |= !text(channels).matches("[RGBAY]");
            channels.position(Math.min(channels.limit(), channels.position() + CHANNEL));
        }
        tags.moreChannels |= !value(attributes, "dataWindow").equals(value(attributes, "displayWindow"));
        tags.alpha = StillTags.Alpha.PREMULTIPLIED;
        tags.morePages = hasSeveralParts(file);
        tags.originX = origin(file)[0];
        tags.originY = origin(file)[1];
        attributes.keySet().removeAll(STRUCTURE);
        tags.exrAttributes = attributes;
    }

    public static boolean isDeep(ByteBuffer file) {
        return hasFlag(file, DEEP);
    }

    public static boolean hasSeveralParts(ByteBuffer file) {
        return hasFlag(file, SEVERAL_PARTS);
    }

    private static boolean hasFlag(ByteBuffer file, int flag) {
        return (file.order(ByteOrder.LITTLE_ENDIAN).getInt(FLAGS) & flag) != 0;
    }

    /** The column and the row at which the display window begins. */
    public static int[] origin(ByteBuffer file) {
        ByteBuffer window = value(attributes(file), "displayWindow").order(ByteOrder.LITTLE_ENDIAN);
        return new int[] {window.getInt(0), window.getInt(Integer.BYTES)};
    }

    /** Moves both windows of a file with one part, in place. Blocks of rows state their row, and tiles do not. */
    public static void move(ByteBuffer file, int right, int down) {
        int end = FIRST_ATTRIBUTE;
        for (Map.Entry<String, byte[]> attribute : attributes(file).entrySet()) {
            end += attribute.getValue().length;
            for (int i = 1; i <= 4 && Set.of("dataWindow", "displayWindow").contains(attribute.getKey()); i++) {
                int at = end - i * Integer.BYTES;
                file.putInt(at, file.getInt(at) + (i % 2 == 0 ? right : down));
            }
        }
        long firstBlock = file.limit();
        for (int at = file.position(); at < firstBlock && !hasFlag(file, TILED); at += Long.BYTES) {
            int block = (int) file.getLong(at);
            firstBlock = Math.min(firstBlock, block);
            file.putInt(block, file.getInt(block) + down);
        }
    }

    static byte[] tagged(ByteBuffer file, StillTags tags) {
        move(file, tags.originX, tags.originY);
        Map<String, byte[]> attributes = attributes(file);
        int table = file.position();
        attributes.putAll(tags.exrAttributes);
        int longer = FIRST_ATTRIBUTE
                + attributes.values().stream().mapToInt(each -> each.length).sum()
                + 1
                - table;
        boolean longNames = attributes.keySet().stream().anyMatch(name -> name.length() > 31);
        ByteBuffer out = ByteBuffer.allocate(file.limit() + longer).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(file.getInt(0)).putInt(file.getInt(FLAGS) | (longNames ? LONG_NAMES : 0));
        attributes.values().forEach(out::put);
        out.put((byte) 0);
        // The table of where each block starts runs up to the first block.
        for (long blocks = file.getLong(table); file.position() < blocks; ) {
            out.putLong(file.getLong() + longer);
        }
        return out.put(file).array();
    }

    /** Returns the raw bytes of each attribute, by name, and leaves the file's position after the last. */
    private static Map<String, byte[]> attributes(ByteBuffer file) {
        file.order(ByteOrder.LITTLE_ENDIAN);
        Map<String, byte[]> attributes = new LinkedHashMap<>();
        for (int start = FIRST_ATTRIBUTE; file.get(start) != 0; start = file.position()) {
            String name = text(file.position(start));
            text(file);
            int size = file.getInt(file.position());
            int end = file.position()
                    + Integer.BYTES
                    + file.slice(file.position() + Integer.BYTES, size).limit();
            attributes.put(name, StillTags.part(file, start, end - start));
            file.position(end);
        }
        file.position(Math.max(FIRST_ATTRIBUTE, file.position()) + 1);
        return attributes;
    }

    private static ByteBuffer value(Map<String, byte[]> attributes, String name) {
        ByteBuffer attribute = ByteBuffer.wrap(attributes.getOrDefault(name, new byte[2 + Integer.BYTES]));
        text(attribute);
        text(attribute);
        return attribute.position(attribute.position() + Integer.BYTES).slice();
    }

    private static String text(ByteBuffer bytes) {
        int start = bytes.position();
        int end = start;
        while (bytes.get(end) != 0) {
            end++;
        }
        bytes.position(end + 1);
        return new String(StillTags.part(bytes, start, end - start), ISO_8859_1);
    }
}
