package dev.reelmend.media.tags;

import dev.reelmend.picture.Orientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Reads and writes the orientation and colour codes in a DPX header. */
public final class DpxHeader {
    public static final int SIZE = 2048;

    public static final int ROW_PADDING = 812;

    private static final int ORIENTATION = 768;
    private static final int TRANSFER_AND_COLORIMETRY = 801;

    /** The orientations, indexed by DPX's code for each. */
    private static final List<Orientation> ORIENTATIONS = List.of(
            Orientation.UPRIGHT,
            Orientation.MIRRORED,
            Orientation.FLIPPED,
            Orientation.UPSIDE_DOWN,
            Orientation.TRANSPOSED,
            Orientation.CLOCKWISE,
            Orientation.ANTICLOCKWISE,
            Orientation.TRANSVERSE);

    /** The codes of SMPTE 268M for the transfer and the colorimetry that are written. */
    public enum Label {
        USER_DEFINED(0, 0),
        LINEAR(2, 0),
        BT709(6, 6),
        BT601_625(7, 7),
        BT601_525(8, 8);

        final byte transfer;
        final byte colorimetry;

        Label(int transfer, int colorimetry) {
            this.transfer = (byte) transfer;
            this.colorimetry = (byte) colorimetry;
        }
    }

    private DpxHeader() {}

    static void read(ByteBuffer file, StillTags tags) {
        int number = ordered(file).getChar(ORIENTATION);
        tags.orientation = number < ORIENTATIONS.size() ? ORIENTATIONS.get(number) : Orientation.UPRIGHT;
        tags.dpxColour = StillTags.part(file, TRANSFER_AND_COLORIMETRY, 2);
    }

    static byte[] tagged(ByteBuffer file, StillTags tags) {
        ordered(file)
                .putShort(ORIENTATION, (short) ORIENTATIONS.indexOf(tags.orientation))
                .put(TRANSFER_AND_COLORIMETRY, tags.dpxColour);
        return StillTags.part(file, 0, file.limit());
    }

    /** The bytes after each row of an {@link #ordered} file. A field of all ones means that none is stated. */
    public static int rowPadding(ByteBuffer file) {
        return Math.max(0, file.getInt(ROW_PADDING));
    }

    public static ByteBuffer ordered(ByteBuffer file) {
        return file.order(file.get(0) == 'S' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }
}
