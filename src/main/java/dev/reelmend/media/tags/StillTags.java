package dev.reelmend.media.tags;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.DataFormatException;

/**
 * The metadata of a picture file. FFmpeg's encoders write almost none of it, so it is read from the input's bytes and
 * inserted into the output's. Each format fills in the fields that it has, and the rest stay empty.
 */
public final class StillTags {
    /** Where an ICC profile names the colour space that it describes. */
    private static final int PROFILE_SPACE = 16;

    public Orientation orientation = Orientation.UPRIGHT;
    public byte[] profile = {};
    /** A TIFF structure, as JPEG and PNG embed it. */
    public byte[] exif = {};
    /** The transfer and colorimetry codes of a DPX file, which tell logarithmic scans from linear ones. */
    byte[] dpxColour = {};
    /** Pixels per inch, or 0 if not stated. */
    public double densityX;

    public double densityY;
    /** Whether the file goes on to further pictures. */
    public boolean morePages;
    /** Whether it has layers, or picture outside its frame, that are not read. */
    public boolean moreChannels;

    /** The raw bytes of each EXR attribute, by name. */
    Map<String, byte[]> exrAttributes = Map.of();

    /** The corner of an EXR file's display window. */
    int originX;

    int originY;

    /** Whether reading stopped at a tag that makes no sense. */
    public boolean damaged;

    /** Whether the file ends before its picture does. */
    public boolean cutOff;

    public static StillTags of(Path file) throws IOException {
        Optional<StillKind> kind = StillKind.of(file);
        if (kind.isEmpty()) {
            return CineonHeader.is(file) ? CineonHeader.tagsOf(file) : new StillTags();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return of(
                    kind.get(),
                    ByteBuffer.wrap(kind.get() == StillKind.DPX ? in.readNBytes(DpxHeader.SIZE) : in.readAllBytes()));
        }
    }

    public static StillTags of(StillKind kind, ByteBuffer bytes) {
        StillTags tags = new StillTags();
        try {
            switch (kind) {
                case PNG -> PngChunks.read(bytes, tags);
                case JPEG -> JpegSegments.read(bytes, tags);
                case TIFF -> TiffDirectory.read(bytes, tags);
                case DPX -> DpxHeader.read(bytes, tags);
                case EXR -> ExrHeader.read(bytes, tags);
            }
        } catch (IndexOutOfBoundsException | DataFormatException e) {
            tags.damaged = true;
        }
        return tags;
    }

    /** A freshly encoded file with these tags in it. */
    public byte[] addedTo(byte[] file, StillKind kind, boolean alpha) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        return switch (kind) {
            case PNG -> PngChunks.tagged(bytes, this);
            case JPEG -> JpegSegments.tagged(bytes, this);
            case TIFF -> TiffDirectory.tagged(bytes, this, alpha);
            case DPX -> DpxHeader.tagged(bytes, this);
            case EXR -> ExrHeader.tagged(bytes, this);
        };
    }

    boolean hasDensity() {
        return densityX >= 1 && densityY >= 1;
    }

    /** Whether the profile is one for grey samples, or for RGB, as asked. */
    public boolean profileDescribes(boolean grey) {
        return hasTextAt(ByteBuffer.wrap(profile), PROFILE_SPACE, grey ? "GRAY" : "RGB ");
    }

    /** The EXIF block to write: the input's, else one with only the orientation, else none. */
    byte[] exifBlock() {
        return exif.length > 0 || orientation == Orientation.UPRIGHT ? exif : TiffDirectory.exifOf(orientation);
    }

    public static boolean hasTextAt(ByteBuffer bytes, int at, String text) {
        return at + text.length() <= bytes.limit()
                && bytes.slice(at, text.length()).equals(ByteBuffer.wrap(ascii(text)));
    }

    public static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** Copies a range of bytes. It checks the bounds before it allocates, since the length comes from the file. */
    static byte[] part(ByteBuffer bytes, int at, int length) {
        ByteBuffer slice = bytes.slice(at, length);
        byte[] copy = new byte[length];
        slice.get(copy);
        return copy;
    }
}
