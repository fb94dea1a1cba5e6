package dev.reelmend.media.tags;

import dev.reelmend.picture.Orientation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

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
    /** The format that the tags were read from, if it can also be written. */
    public @Nullable StillKind kind;

    /** Whole PNG chunks or JPEG segments that are copied into a file of the same format. */
    final List<byte[]> blocks = new ArrayList<>();

    /** The bytes of the TIFF fields that are copied into a TIFF file, by their tags. */
    final Map<Integer, byte[]> tiffFields = new TreeMap<>();

    /** Names those of the blocks and fields whose loss deserves a warning. */
    public final Set<String> keptInOwnFormat = new TreeSet<>();

    /** Names the tags that no output keeps. */
    public final Set<String> neverKept = new TreeSet<>();

    public Alpha alpha = Alpha.STRAIGHT;

    /** What a fourth channel means. */
    public enum Alpha {
        UNSPECIFIED,
        PREMULTIPLIED,
        STRAIGHT
    }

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
        tags.kind = kind;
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

    /** Gives the codes for a DPX output, unless the input had its own. */
    public void labelForDpx(DpxHeader.Label label) {
        if (dpxColour.length == 0) {
            dpxColour = new byte[] {label.transfer, label.colorimetry};
        }
    }

    /** Whether a DPX or Cineon file says that it holds printing density or other logarithmic samples. */
    public boolean isLogarithmic() {
        return dpxColour.length > 0 && (dpxColour[0] == 1 || dpxColour[0] == 3);
    }

    /** The blocks to copy into a file of this format. */
    List<byte[]> blocksFor(StillKind output) {
        return output == kind ? blocks : List.of();
    }

    boolean hasDensity() {
        return densityX >= 1 && densityY >= 1;
    }

    /** Whether a grey or RGB file of this format can hold the profile. */
    public boolean profileFits(StillKind output, boolean grey) {
        return output != StillKind.DPX
                && output != StillKind.EXR
                && hasTextAt(ByteBuffer.wrap(profile), PROFILE_SPACE, grey ? "GRAY" : "RGB ");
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
