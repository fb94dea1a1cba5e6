package dev.reelmend.media;

import static java.util.Objects.requireNonNull;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.DpxRaster;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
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

    /** Whether repairs are written into the input's own bytes. */
    private final boolean editsInPlace;

    /** Anything that the output cannot hold is reported to {@code warnings} before this returns. */
    StillEncoder(StillKind kind, VideoReader origin, Consumer<String> warnings) throws IOException {
        this.kind = kind;
        source = origin.format();
        storage = StillPixelFormat.of(kind, source);
        floats = origin.isFloat();
        Path first = origin.head().source().path();
        boolean dpx = kind == StillKind.DPX
                && origin.head().isStill()
                && StillKind.of(first).equals(Optional.of(kind));
        editsInPlace = dpx && canPatch(first);
        if (dpx && !editsInPlace) {
            warnings.accept("the samples of " + first
                    + " are packed in an unusual way, so the DPX is written anew, without its header");
        }
        if (!editsInPlace) {
            warnOfSamples(warnings);
        }
        warnOfTags(origin.tags(), origin.source().asInput(), warnings);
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

    private void warnOfTags(StillTags tags, String input, Consumer<String> warnings) {
        if (tags.profile.length > 0 && !holdsProfile(tags)) {
            warnings.accept("%s %s cannot hold the ICC profile of %s; it is left out"
                    .formatted(isGrey() ? "grey" : "RGB", kind, input));
        }
        if (tags.exif.length > 0 && kind != StillKind.PNG && kind != StillKind.JPEG) {
            warnings.accept("the EXIF tags are left out of " + kind
                    + (kind == StillKind.EXR ? "" : ", but for the orientation") + "; .png and .jpg keep all");
        }
        if (tags.morePages) {
            warnings.accept(input + " holds more than one picture; only the first is written");
        }
        if (tags.moreChannels) {
            warnings.accept("of " + input + ", only colour and alpha within the display window are written");
        }
        if (tags.damaged) {
            warnings.accept("some tags of " + input + " are damaged; they are left out");
        }
    }

    private boolean isGrey() {
        return storage.layout().model() == PixelLayout.Model.GREY;
    }

    private boolean holdsProfile(StillTags tags) {
        return kind != StillKind.DPX && kind != StillKind.EXR && tags.profileDescribes(isGrey());
    }

    /** Whether YUV becomes RGB on the way. */
    boolean makesRgb() {
        return source.layout().model() == PixelLayout.Model.YUV && !storage.keepsYuv();
    }

    Picture toWorkingFormat(Picture picture) {
        return makesRgb() ? source.colourSpace().rgb(picture) : picture;
    }

    byte[] encode(VideoFrame frame) throws IOException {
        SourceStill sourceStill = frame.sourceStill();
        if (editsInPlace && sourceStill != null) {
            return patched(sourceStill, frame.picture());
        }
        StillTags tags = sourceStill == null ? new StillTags() : sourceStill.tags;
        if (!holdsProfile(tags)) {
            tags.profile = new byte[0];
        }
        Picture picture = toWorkingFormat(frame.picture());
        if (kind == StillKind.EXR) {
            return tags.addedTo(
                    ExrEncoder.encode(floatsOf(sourceStill, picture), source.width(), source.height(), source.rate()),
                    kind,
                    false);
        }
        Picture stored = storage.convert(floats ? ExrSamples.asSamples(picture) : picture);
        byte[] encoded = kind == StillKind.JPEG && isGrey() ? JdkJpeg.grey(stored.plane(0)) : encode(stored);
        return tags.addedTo(encoded, kind, stored.layout().alpha());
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
            return original.floats().repaired(sourceStill.picture, picture);
        }
    }

    private byte[] encode(Picture picture) throws IOException {
        int matrix = kind == StillKind.JPEG ? AVCOL_SPC_BT470BG : AVCOL_SPC_RGB;
        VideoFormat.Colour colour = new VideoFormat.Colour(
                AVCOL_RANGE_JPEG, source.colour().primaries(), source.colour().transfer(), matrix, 0);
        return Encoder.single(
                recipe(),
                new VideoFormat(
                        source.width(),
                        source.height(),
                        storage.pixelFormat(),
                        source.rate(),
                        source.timeBase(),
                        source.aspect(),
                        colour,
                        0),
                picture);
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
