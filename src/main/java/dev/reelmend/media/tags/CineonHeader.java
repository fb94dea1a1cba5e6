package dev.reelmend.media.tags;

import dev.reelmend.picture.Orientation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Recognises a Cineon file, and reads its orientation. Cineon can be read and not written, so it is no {@link StillKind}. */
public final class CineonHeader {
    private static final int MAGIC = 0x802A5FD7;
    private static final int ORIENTATION = 192;

    /** DPX's codes for printing density, which is what every Cineon file holds. */
    private static final byte[] PRINTING_DENSITY = {1, 1};

    /** Indexed by Cineon's code, which gives the direction of a line and then that of the page. */
    private static final List<Orientation> ORIENTATIONS = List.of(
            Orientation.UPRIGHT,
            Orientation.FLIPPED,
            Orientation.MIRRORED,
            Orientation.UPSIDE_DOWN,
            Orientation.TRANSPOSED,
            Orientation.CLOCKWISE,
            Orientation.ANTICLOCKWISE,
            Orientation.TRANSVERSE);

    private CineonHeader() {}

    private static ByteBuffer head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(ORIENTATION + 1), ORIENTATION + 1));
        }
    }

    public static boolean is(Path file) throws IOException {
        return Files.isRegularFile(file) && ordered(head(file)).getInt(0) == MAGIC;
    }

    public static ByteBuffer ordered(ByteBuffer file) {
        return file.order(file.get(0) == (byte) (MAGIC >> 24) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    static StillTags tagsOf(Path file) throws IOException {
        StillTags tags = new StillTags();
        int code = head(file).get(ORIENTATION) & 0xFF;
        tags.orientation = code < ORIENTATIONS.size() ? ORIENTATIONS.get(code) : Orientation.UPRIGHT;
        tags.dpxColour = PRINTING_DENSITY.clone();
        return tags;
    }
}
