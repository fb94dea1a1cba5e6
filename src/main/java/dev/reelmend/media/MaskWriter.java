package dev.reelmend.media;

import dev.reelmend.media.file.OutputFile;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PixelLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes one grey PNG a frame into a folder, white where the mask is set, named {@code 0000000.png} onwards. */
public final class MaskWriter implements AutoCloseable {
    private static final Codec.Recipe PNG = new Codec.Recipe("png", "PNG", List.of("gray"), Map.of());

    private final NativeScope scope;
    private final Path folder;
    private final VideoFormat format;
    private final Encoder encoder;

    public static MaskWriter open(Path folder, VideoFormat video) throws IOException {
        return NativeScope.building(scope -> new MaskWriter(folder, video, scope));
    }

    private MaskWriter(Path folder, VideoFormat video, NativeScope scope) throws IOException {
        this.scope = scope;
        this.folder = folder;
        format = new VideoFormat(
                video.width(),
                video.height(),
                "gray",
                video.rate(),
                video.timeBase(),
                video.aspect(),
                VideoFormat.Colour.UNTAGGED,
                0);
        encoder = new Encoder(PNG, format, scope);
    }

    public static String name(long frame) {
        return String.format(Locale.ROOT, "%07d.png", frame);
    }

    public void write(long frame, Mask mask) throws IOException {
        Picture picture = Picture.blank(PixelLayout.grey(8), format.width(), format.height());
        mask.forEach((x, y) -> picture.plane(0).set(x, y, 255));
        encoder.encode(new VideoFrame(picture, frame, 1), packet -> {
            try (OutputFile file = new OutputFile(folder.resolve(name(frame)))) {
                file.write(Ffmpeg.bytes(packet.data(), packet.size()));
            }
        });
    }

    @Override
    public void close() {
        scope.close();
    }
}
