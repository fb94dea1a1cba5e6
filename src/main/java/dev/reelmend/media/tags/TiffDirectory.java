package dev.reelmend.media.tags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Reads and writes the first image file directory (IFD) of a TIFF file, or of an EXIF block, which has the same form.
 */
final class TiffDirectory {
    private static final int ORIENTATION = 274;
    private static final int X_RESOLUTION = 282;
    private static final int Y_RESOLUTION = 283;
    private static final int RESOLUTION_UNIT = 296;
    private static final int EXTRA_SAMPLES = 338;
    private static final int PROFILE = 34675;

    private static final int SHORT = 3;
    private static final int RATIONAL = 5;
    private static final int BYTES = 7;
    private static final int INCH = 2;
    private static final int CENTIMETRE = 3;
    private static final int UNASSOCIATED_ALPHA = 2;

    private static final int ENTRY = 12;
    /** The offset within an entry of its value, or of the pointer to a value longer than four bytes. */
    private static final int VALUE = 8;

    private static final int DENSITY_DENOMINATOR = 100;

    private final ByteBuffer file;
    private final SortedMap<Integer, ByteBuffer> entries = new TreeMap<>();
    /** The position of the pointer to the next directory. */
    private final int link;

    private TiffDirectory(ByteBuffer bytes) {
        file = bytes.order(bytes.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int start = file.getInt(4);
        link = start + 2 + ENTRY * file.getChar(start);
        for (int at = start + 2; at < link; at += ENTRY) {
            entries.put((int) file.getChar(at), file.slice(at, ENTRY).order(file.order()));
        }
    }

    static void read(ByteBuffer file, StillTags tags) {
        TiffDirectory directory = new TiffDirectory(file);
        tags.orientation = Orientation.ofExif(directory.number(ORIENTATION, 1));
        ByteBuffer profile = directory.entries.get(PROFILE);
        if (profile != null) {
            tags.profile = StillTags.part(file, profile.getInt(VALUE), profile.getInt(4));
        }
        int unit = directory.number(RESOLUTION_UNIT, INCH);
        double unitsPerInch = unit == INCH ? 1 : unit == CENTIMETRE ? 2.54 : 0;
        tags.densityX = directory.ratio(X_RESOLUTION) * unitsPerInch;
        tags.densityY = directory.ratio(Y_RESOLUTION) * unitsPerInch;
        tags.morePages = file.getInt(directory.link) != 0;
    }

    /** Takes the block without its link to the thumbnail, which would go on showing the damage. */
    static void readExif(ByteBuffer block, StillTags tags) {
        byte[] exif = StillTags.part(block, 0, block.limit());
        TiffDirectory directory = new TiffDirectory(ByteBuffer.wrap(exif));
        tags.orientation = Orientation.ofExif(directory.number(ORIENTATION, 1));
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
        int room = tags.profile.length + ENTRY * directory.entries.size() + 256;
        ByteBuffer out = ByteBuffer.allocate(file.limit() + room).order(file.order());
        out.put(file.duplicate());
        directory.setNumber(ORIENTATION, tags.orientation.exif());
        if (alpha) {
            directory.setNumber(EXTRA_SAMPLES, UNASSOCIATED_ALPHA);
        }
        if (tags.profile.length > 0) {
            directory.set(PROFILE, BYTES, tags.profile.length).putInt(VALUE, aligned(out));
            out.put(tags.profile);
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

    private int number(int tag, int defaultValue) {
        ByteBuffer entry = entries.get(tag);
        if (entry == null) {
            return defaultValue;
        }
        return entry.getChar(2) == SHORT ? entry.getChar(VALUE) : entry.getInt(VALUE);
    }

    private double ratio(int tag) {
        ByteBuffer entry = entries.get(tag);
        if (entry == null || entry.getChar(2) != RATIONAL) {
            return 0;
        }
        int at = entry.getInt(VALUE);
        return Integer.toUnsignedLong(file.getInt(at))
                / (double) Math.max(1, Integer.toUnsignedLong(file.getInt(at + 4)));
    }

    private ByteBuffer set(int tag, int type, int count) {
        ByteBuffer entry = ByteBuffer.allocate(ENTRY).order(file.order());
        entries.put(
                tag, entry.putShort(0, (short) tag).putShort(2, (short) type).putInt(4, count));
        return entry;
    }

    private void setNumber(int tag, int value) {
        set(tag, SHORT, 1).putShort(VALUE, (short) value);
    }

    private void setRatio(int tag, double value, ByteBuffer out) {
        set(tag, RATIONAL, 1).putInt(VALUE, aligned(out));
        out.putInt((int) Math.round(value * DENSITY_DENOMINATOR)).putInt(DENSITY_DENOMINATOR);
    }
}
