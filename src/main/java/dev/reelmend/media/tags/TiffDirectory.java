package dev.reelmend.media.tags;

import dev.reelmend.picture.Orientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads and writes the first image file directory (IFD) of a TIFF file, or of an EXIF block, which has the same form.
 * BigTIFF, whose counts and pointers are twice as long, is only read.
 */
public final class TiffDirectory {
    private static final int ORIENTATION = 274;
    private static final int X_RESOLUTION = 282;
    private static final int Y_RESOLUTION = 283;
    private static final int RESOLUTION_UNIT = 296;
    private static final int EXTRA_SAMPLES = 338;
    private static final int PROFILE = 34675;

    private static final int XMP = 700;
    private static final int IPTC = 33723;
    private static final int EXIF = 34665;
    private static final int GPS = 34853;

    /** The document's name, its description, the scanner's make and model, the date, the artist and the copyright. */
    private static final Set<Integer> TEXTS = Set.of(269, 270, 271, 272, 306, 315, 33432);

    /** Indexed by the values of ExtraSamples. */
    private static final List<StillTags.Alpha> ALPHAS =
            List.of(StillTags.Alpha.UNSPECIFIED, StillTags.Alpha.PREMULTIPLIED, StillTags.Alpha.STRAIGHT);

    private static final int BYTE = 1;
    private static final int ASCII = 2;
    private static final int LONG = 4;
    private static final int BIG_LONG = 16;
    private static final int SHORT = 3;
    private static final int RATIONAL = 5;
    private static final int BYTES = 7;
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;

    private static final int ENTRY = 12;
    /** The offset within an entry of its value, or of the pointer to a value longer than four bytes. */
    private static final int VALUE = 8;

    private static final int BIG_VERSION = 43;
    private static final int BIG_ENTRY = 20;
    private static final int BIG_VALUE = 12;
    private static final int DENSITY_DENOMINATOR = 100;

    private final ByteBuffer file;
    private final SortedMap<Integer, ByteBuffer> entries = new TreeMap<>();
    /** The position of the pointer to the next directory. */
    private final int link;

    private final boolean big;

    private TiffDirectory(ByteBuffer bytes) {
        file = bytes.order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        big = file.getShort(2) == BIG_VERSION;
        int start = pointer(file, big ? 8 : 4);
        int first = start + (big ? 8 : 2);
        int size = big ? BIG_ENTRY : ENTRY;
        link = first + size * (big ? Math.min(Character.MAX_VALUE, pointer(file, start)) : file.getChar(start));
        for (int at = first; at < link; at += size) {
            entries.put((int) file.getChar(at), file.slice(at, size).order(file.order()));
        }
    }

    /** Throws {@link IndexOutOfBoundsException} if the directory does not lie within the file. */
    public static TiffDirectory of(ByteBuffer file) {
        return new TiffDirectory(file);
    }

    public boolean isBig() {
        return big;
    }

    public boolean has(int tag) {
        return entries.containsKey(tag);
    }

    /** Reads a pointer or a count. One that no array could hold comes out past the end of any file. */
    private int pointer(ByteBuffer bytes, int at) {
        long value = big ? bytes.getLong(at) : bytes.getInt(at);
        return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
    }

    /** An entry's values of this many bytes each. They lie in the entry if they fit there. */
    private ByteBuffer values(ByteBuffer entry, int size) {
        int at = big ? BIG_VALUE : VALUE;
        int length = (int) Math.min(Integer.MAX_VALUE, (long) size * pointer(entry, 4));
        return (at + length <= entry.limit() && at + length > 0
                        ? entry.slice(at, length)
                        : file.slice(pointer(entry, at), length))
                .order(file.order());
    }

    static void read(ByteBuffer file, StillTags tags) {
        TiffDirectory directory = new TiffDirectory(file);
        tags.orientation = Orientation.ofExif((int) directory.number(ORIENTATION, 1));
        ByteBuffer profile = directory.entries.get(PROFILE);
        if (profile != null) {
            ByteBuffer bytes = directory.values(profile, 1);
            tags.profile = StillTags.part(bytes, 0, bytes.limit());
        }
        long unit = directory.number(RESOLUTION_UNIT, INCH);
        double unitsPerInch = unit == INCH ? 1 : unit == CENTIMETRE ? 2.54 : 0;
        tags.densityX = directory.ratio(X_RESOLUTION) * unitsPerInch;
        tags.densityY = directory.ratio(Y_RESOLUTION) * unitsPerInch;
        tags.morePages = directory.pointer(file, directory.link) != 0;
        tags.alpha = ALPHAS.get((int) Math.max(0, Math.min(2, directory.number(EXTRA_SAMPLES, 2))));
        if (directory.has(EXIF) || directory.has(GPS)) {
            tags.neverKept.add("EXIF tags");
        }
        directory.entries.forEach((tag, entry) -> {
            if (tag == XMP || tag == IPTC || TEXTS.contains(tag)) {
                ByteBuffer bytes = directory.values(entry, entry.getChar(2) == LONG ? Integer.BYTES : 1);
                tags.tiffFields.put(tag, StillTags.part(bytes, 0, bytes.limit()));
            }
            if (tag == XMP || tag == IPTC) {
                tags.keptInOwnFormat.add(tag == XMP ? "XMP tags" : "IPTC tags");
            }
        });
    }

    /** Takes the block without its link to the thumbnail, which would go on showing the damage. */
    static void readExif(ByteBuffer block, StillTags tags) {
        byte[] exif = StillTags.part(block, 0, block.limit());
        TiffDirectory directory = new TiffDirectory(ByteBuffer.wrap(exif));
        tags.orientation = Orientation.ofExif((int) directory.number(ORIENTATION, 1));
        if (directory.link + 4 <= exif.length) {
            directory.file.putInt(directory.link, 0);
        }
        tags.exif = exif;
    }

    static byte[] exifOf(Orientation orientation) {
        StillTags tags = new StillTags();
        tags.orientation = orientation;
        byte[] empty = {'M', 'M', 0, 42, 0, 0, 0, 8, 0, 0, 0, 0, 0, 0};
        return tagged(ByteBuffer.wrap(empty), tags, false);
    }

    /** Appends a fuller directory and points the header at it, so that nothing in the file has to move. */
    static byte[] tagged(ByteBuffer file, StillTags tags, boolean alpha) {
        TiffDirectory directory = new TiffDirectory(file);
        int room = tags.profile.length
                + ENTRY * directory.entries.size()
                + 256
                + tags.tiffFields.values().stream()
                        .mapToInt(bytes -> bytes.length + ENTRY + 1)
                        .sum();
        ByteBuffer out = ByteBuffer.allocate(file.limit() + room).order(file.order());
        out.put(file.duplicate());
        directory.setNumber(ORIENTATION, tags.orientation.exif());
        if (alpha) {
            directory.setNumber(EXTRA_SAMPLES, ALPHAS.indexOf(tags.alpha));
        }
        tags.tiffFields.forEach(
                (tag, bytes) -> directory.setBytes(tag, tag == XMP ? BYTE : tag == IPTC ? BYTES : ASCII, bytes, out));
        if (tags.profile.length > 0) {
            directory.setBytes(PROFILE, BYTES, tags.profile, out);
        }
        if (tags.hasDensity()) {
            directory.setNumber(RESOLUTION_UNIT, INCH);
            directory.setRatio(X_RESOLUTION, tags.densityX, out);
            directory.setRatio(Y_RESOLUTION, tags.densityY, out);
        }
        out.putInt(4, aligned(out)).putShort((short) directory.entries.size());
        directory.entries.values().forEach(out::put);
        out.putInt(0);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Pads to an even offset, as TIFF requires, and returns it. */
    private static int aligned(ByteBuffer out) {
        return out.position(out.position() + out.position() % 2).position();
    }

    /** The first of a tag's whole numbers. */
    public long number(int tag, long defaultValue) {
        ByteBuffer entry = entries.get(tag);
        if (entry == null || pointer(entry, 4) == 0) {
            return defaultValue;
        }
        return switch (entry.getChar(2)) {
            case BYTE -> values(entry, 1).get(0) & 0xFF;
            case SHORT -> values(entry, 2).getChar(0);
            case BIG_LONG -> values(entry, 8).getLong(0);
            default -> Integer.toUnsignedLong(values(entry, 4).getInt(0));
        };
    }

    private double ratio(int tag) {
        ByteBuffer entry = entries.get(tag);
        if (entry == null || entry.getChar(2) != RATIONAL) {
            return 0;
        }
        ByteBuffer parts = values(entry, 8);
        return Integer.toUnsignedLong(parts.getInt(0)) / (double) Math.max(1, Integer.toUnsignedLong(parts.getInt(4)));
    }

    private ByteBuffer set(int tag, int type, int count) {
        ByteBuffer entry = ByteBuffer.allocate(ENTRY).order(file.order());
        entries.put(
                tag, entry.putShort(0, (short) tag).putShort(2, (short) type).putInt(4, count));
        return entry;
    }

    private void setBytes(int tag, int type, byte[] bytes, ByteBuffer out) {
        ByteBuffer entry = set(tag, type, bytes.length);
        if (bytes.length <= ENTRY - VALUE) {
            entry.put(VALUE, bytes);
        } else {
            entry.putInt(VALUE, aligned(out));
            out.put(bytes);
        }
    }

    private void setNumber(int tag, int value) {
        set(tag, SHORT, 1).putShort(VALUE, (short) value);
    }

    private void setRatio(int tag, double value, ByteBuffer out) {
        set(tag, RATIONAL, 1).putInt(VALUE, aligned(out));
        out.putInt((int) Math.round(value * DENSITY_DENOMINATOR)).putInt(DENSITY_DENOMINATOR);
    }
}
