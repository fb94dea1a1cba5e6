package dev.reelmend.media;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;

import dev.reelmend.picture.Layout;
import dev.reelmend.picture.Picture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes one picture with the tags of the file that it came from. It appears under its name at {@link #write};
 * closing without that leaves nothing.
 */
public final class StillWriter implements AutoCloseable {
    private final Path name;
    private final StillKind kind;
    private final VideoFormat source;
    private final StillStorage storage;
    private final StillTags tags;
    private final OutputFile file;

    /** Whatever the output cannot hold is told to {@code warnings} before this returns. */
    public StillWriter(Path name, StillKind kind, VideoReader origin, Consumer<String> warnings) throws IOException {
        this.name = name;
        this.kind = kind;
        source = origin.format();
        storage = StillStorage.of(kind, source);
        tags = origin.tags();
        file = new OutputFile(name);
        warnOfSamples(warnings);
        warnOfTags(origin.source().asInput(), warnings);
    }

    private void warnOfSamples(Consumer<String> warnings) {
        Layout from = source.layout();
        Layout to = storage.layout();
        if (from.depth() != to.depth()) {
            warnings.accept("%s cannot hold this picture at %d bits, so every sample is scaled to %d"
                    .formatted(kind, from.depth(), to.depth()));
        }
        if (from.alpha() && !to.alpha()) {
            warnings.accept(kind + " cannot hold alpha; it is left out. Write .png or .tif to keep it");
        }
    }

    private void warnOfTags(String input, Consumer<String> warnings) {
        boolean grey = storage.layout().model() == Layout.Model.GREY;
        if (tags.profile.length > 0 && (kind == StillKind.DPX || !tags.profileDescribes(grey))) {
            warnings.accept("%s %s cannot hold the ICC profile of %s; it is left out"
                    .formatted(grey ? "grey" : "RGB", kind, input));
            tags.profile = new byte[0];
        }
        if (tags.exif.length > 0 && (kind == StillKind.TIFF || kind == StillKind.DPX)) {
            warnings.accept("of the EXIF tags, only the orientation is kept in " + kind + "; .png and .jpg keep all");
        }
        if (tags.morePages) {
            warnings.accept(input + " holds more than one picture; only the first is written");
        }
        if (tags.damaged) {
            warnings.accept("some tags of " + input + " are damaged; they are left out");
        }
    }

    /** The picture to repair: in RGB if it will be written so, since a repair in YUV spreads with the chroma. */
    public Picture workable(Picture picture) {
        boolean converted = picture.layout().model() == Layout.Model.YUV && !storage.keepsYuv();
        return converted ? Colours.of(source).rgb(picture) : picture;
    }

    /** The format as a user would name it. */
    public String title() {
        return kind.name();
    }

    /** Takes what {@link #workable} gave, repaired. */
    public void write(Picture picture) throws IOException {
        Picture stored = storage.convert(picture);
        boolean greyJpeg = kind == StillKind.JPEG && stored.layout().model() == Layout.Model.GREY;
        byte[] encoded = greyJpeg ? GreyJpeg.encode(stored.plane(0)) : encode(stored);
        try {
            Files.write(
                    file.partial(), tags.addedTo(encoded, kind, stored.layout().alpha()));
        } catch (IOException e) {
            throw OutputFile.failure(name, e);
        }
        file.commit();
    }

    private byte[] encode(Picture picture) throws IOException {
        int matrix = kind == StillKind.JPEG ? AVCOL_SPC_BT470BG : AVCOL_SPC_RGB;
        VideoFormat format = source.storedAs(
                storage.pixelFormat(),
                new VideoFormat.Colour(
                        AVCOL_RANGE_JPEG,
                        source.colour().primaries(),
                        source.colour().transfer(),
                        matrix,
                        0));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Encoder.Sink sink = packet -> {
            byte[] data = new byte[packet.size()];
            packet.data().get(data);
            bytes.writeBytes(data);
        };
        try (Natives natives = new Natives()) {
            Encoder encoder = new Encoder(recipe(), format, 1, natives);
            encoder.encode(new VideoFrame(picture, 0, 1), sink);
            encoder.flush(sink);
        }
        return bytes.toByteArray();
    }

    private Codec.Recipe recipe() {
        List<String> pixels = List.of(storage.pixelFormat());
        return switch (kind) {
            case PNG -> new Codec.Recipe("png", title(), pixels, Map.of("pred", "paeth"));
            // The finest quantiser that FFmpeg has.
            case JPEG -> new Codec.Recipe("mjpeg", title(), pixels, Map.of("qmin", "1", "qmax", "1"));
            case TIFF -> new Codec.Recipe("tiff", title(), pixels, Map.of("compression_algo", "deflate"));
            case DPX -> new Codec.Recipe("dpx", title(), pixels, Map.of());
        };
    }

    @Override
    public void close() {
        file.close();
    }
}
