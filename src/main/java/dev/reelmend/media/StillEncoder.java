package dev.reelmend.media;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_GAMMA28;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_LINEAR;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_SMPTE170M;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.DpxHeader;
import dev.reelmend.media.tags.DpxRaster;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.ColourSpace;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Orientation;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.PlaneAllocator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns frames into picture files, each with the tags of the file that it came from. It is thread-safe. */
final class StillEncoder {
    private final StillKind kind;
    private final VideoFormat source;
    private final StillPixelFormat storage;
    private final boolean floats;

    /** The turn that the input's own tag asks for, if it is a video. */
    private final Orientation videoOrientation;

    /** Whether repairs are written into the input's own bytes. */
    private final boolean editsInPlace;

    /** Anything that the output cannot hold is reported to {@code warnings} before this returns. */
    StillEncoder(StillKind kind, VideoReader origin, VideoFormat format, Consumer<String> warnings) throws IOException {
        this.kind = kind;
        source = format;
        boolean whole = format.bounds().equals(origin.format().bounds());
        videoOrientation = origin.isPictures() ? Orientation.UPRIGHT : origin.orientation();
        storage = StillPixelFormat.of(kind, new UprightFrames(source, videoOrientation).format());
        floats = origin.isFloat();
        Path first = origin.head().source().path();
        boolean dpx = kind == StillKind.DPX
                && origin.head().isStill()
                && StillKind.of(first).equals(Optional.of(kind));
        editsInPlace = dpx && whole && canPatch(first);
        if (dpx && !editsInPlace) {
            warnings.accept(
                    (whole ? "the samples of " + first + " are packed in an unusual way" : "the picture is cropped")
                            + ", so the DPX is written anew, without its header");
        }
        if (!editsInPlace) {
            warnOfSamples(warnings);
        }
        TagLosses.inPictures(origin, kind, storage.layout()).forEach(warnings);
    }

    private static boolean canPatch(Path file) throws IOException {
        try (FileVideoReader reader = FileVideoReader.of(new MediaPath(file), ReadOptions.strict(1))) {
            return DpxRaster.of(
                            ByteBuffer.wrap(Files.readAllBytes(file)),
                            requireNonNull(reader.read()).picture())
                    .isPresent();
        }
    }

    private void warnOfSamples(Consumer<String> warnings) {
        PixelLayout from = source.layout();
        PixelLayout to = storage.layout();
        if (floats && kind != StillKind.EXR) {
            warnings.accept(ExrSamples.lossIn(kind.name()));
        }
        if (from.depth() != to.depth() && kind != StillKind.EXR) {
            warnings.accept("%s cannot hold this picture at %d bits, so every sample is scaled to %d"
                    .formatted(kind, from.depth(), to.depth()));
        }
        if (from.alpha() && !to.alpha()) {
            warnings.accept(kind + " cannot hold alpha; it is left out. Write .png or .tif to keep it");
        }
    }

    private boolean isGrey() {
        return storage.layout().model() == PixelLayout.Model.GREY;
    }

    /** Whether YUV becomes RGB on the way. */
    boolean makesRgb() {
        return source.layout().model() == PixelLayout.Model.YUV && !storage.keepsYuv();
    }

    Picture toWorkingFormat(Picture picture) {
        if (!makesRgb()) {
            return picture;
        }
        ColourSpace colours = source.colourSpace();
        // Rows of subsampled chroma belong to the two fields in turn.
        return source.isInterlaced() && picture.layout().chromaShiftY() > 0 && picture.height() > 1
                ? FieldParity.woven(
                        colours.rgb(FieldParity.TOP.of(picture)), colours.rgb(FieldParity.BOTTOM.of(picture)))
                : colours.rgb(picture);
    }

    byte[] encode(VideoFrame frame) throws IOException {
        SourceStill sourceStill = frame.sourceStill();
        if (editsInPlace && sourceStill != null) {
            return patched(sourceStill, frame.picture());
        }
        StillTags tags = sourceStill == null ? new StillTags() : sourceStill.tags;
        if (!tags.profileFits(kind, isGrey())) {
            tags.profile = new byte[0];
        }
        tags.labelForDpx(dpxLabel(source.colour()));
        Picture picture = inFullRange(toWorkingFormat(frame.picture()));
        if (kind == StillKind.EXR) {
            // EXR has no orientation tag.
            Orientation turn = sourceStill == null ? videoOrientation : tags.orientation;
            Box size = turn.turned(source.bounds());
            ExrSamples samples = floatsOf(sourceStill, turn.shown(picture, PlaneAllocator.HEAP));
            return tags.addedTo(ExrEncoder.encode(samples, size.width(), size.height(), source.rate()), kind, false);
        }
        UprightFrames upright =
                new UprightFrames(source.storedAs(storage.pixelFormat(), source.colour()), videoOrientation);
        Picture stored = upright.of(storage.convert(floats ? ExrSamples.asSamples(picture) : picture));
        byte[] encoded = kind == StillKind.JPEG && isGrey()
                ? JdkJpeg.grey(stored.plane(0))
                : encode(stored, upright.format().aspect());
        return tags.addedTo(encoded, kind, stored.layout().alpha());
    }

    /** No picture format has a tag for limited range. */
    private Picture inFullRange(Picture picture) {
        if (source.layout().model() != PixelLayout.Model.GREY
                || !source.colourSpace().limited()) {
            return picture;
        }
        List<Plane> planes = new ArrayList<>(picture.planes());
        planes.set(0, source.colourSpace().rgb(picture).plane(0));
        return new Picture(picture.layout(), planes);
    }

    private static byte[] patched(SourceStill sourceStill, Picture repaired) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(sourceStill.file));
        if (!DpxRaster.of(file, sourceStill.picture)
                .map(raster -> raster.patch(sourceStill.picture, repaired))
                .orElse(false)) {
            throw new IOException(sourceStill.file
                    + " has changed since it was read, or is packed unlike the first frame; write .tif");
        }
        return file.array();
    }

    private ExrSamples floatsOf(@Nullable SourceStill sourceStill, Picture picture) throws IOException {
        if (!floats || sourceStill == null) {
            return ExrSamples.of(picture);
        }
        try (FileVideoReader original = FileVideoReader.of(new MediaPath(sourceStill.file), ReadOptions.strict(1))) {
            return picture.bounds().equals(sourceStill.picture.bounds())
                    ? original.floats().repaired(sourceStill.picture, picture)
                    : ExrSamples.ofCodes(picture, original.floats().halves());
        }
    }

    private byte[] encode(Picture picture, Rational aspect) throws IOException {
        int matrix = kind == StillKind.JPEG ? AVCOL_SPC_BT470BG : AVCOL_SPC_RGB;
        VideoFormat.Colour colour = new VideoFormat.Colour(
                AVCOL_RANGE_JPEG, source.colour().primaries(), source.colour().transfer(), matrix, 0);
        return Encoder.single(
                recipe(),
                new VideoFormat(
                        picture.width(),
                        picture.height(),
                        storage.pixelFormat(),
                        source.rate(),
                        source.timeBase(),
                        aspect,
                        colour,
                        0),
                picture);
    }

    /** FFmpeg's encoder labels every DPX file as linear. */
    private static DpxHeader.Label dpxLabel(VideoFormat.Colour colour) {
        return switch (colour.transfer()) {
            case AVCOL_TRC_LINEAR -> DpxHeader.Label.LINEAR;
            case AVCOL_TRC_BT709 -> DpxHeader.Label.BT709;
            case AVCOL_TRC_GAMMA28 -> DpxHeader.Label.BT601_625;
            case AVCOL_TRC_SMPTE170M -> DpxHeader.Label.BT601_525;
            case AVCOL_TRC_UNSPECIFIED ->
                colour.matrix() == AVCOL_SPC_BT709 ? DpxHeader.Label.BT709 : DpxHeader.Label.USER_DEFINED;
            default -> DpxHeader.Label.USER_DEFINED;
        };
    }

    private Codec.Recipe recipe() {
        List<String> pixels = List.of(storage.pixelFormat());
        return switch (kind) {
            case PNG -> new Codec.Recipe("png", kind.name(), pixels, Map.of("pred", "paeth"));
            // The finest quantiser that FFmpeg has.
            case JPEG -> new Codec.Recipe("mjpeg", kind.name(), pixels, Map.of("qmin", "1", "qmax", "1"));
            case TIFF -> new Codec.Recipe("tiff", kind.name(), pixels, Map.of("compression_algo", "deflate"));
            default -> new Codec.Recipe("dpx", kind.name(), pixels, Map.of());
        };
    }
}
