package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.picture.Orientation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where and how to write video. */
public record VideoTarget(MediaPath output, Container container, EncoderOptions encoderOptions) implements Destination {
    /** Takes the container from the output's extension, and its usual codec unless one is named. */
    public static VideoTarget of(MediaPath output, @Nullable String codecName) {
        return of(output, codecName, null, Map.of());
    }

    public static VideoTarget of(
            MediaPath output, @Nullable String codecName, @Nullable String quality, Map<String, String> options) {
        Container container = Container.of(output)
                .orElseThrow(() -> new UsageException(
                        "cannot tell the format of %s; end its name in one of %s, in .png, .jpg, .tif, .dpx or .exr for a picture, or as in out/%%07d.dpx for many"
                                .formatted(
                                        output.path(),
                                        Arrays.stream(Container.values())
                                                .map(Container::extension)
                                                .collect(Collectors.joining(", ")))));
        if (codecName == null) {
            return new VideoTarget(
                    output, container, new EncoderOptions(container.codecs().get(0), quality, options));
        }
        Codec codec = Codec.named(codecName)
                .filter(container.codecs()::contains)
                .orElseThrow(() -> new UsageException("%s cannot be written with the codec '%s'; choose from %s"
                        .formatted(
                                container.extension(),
                                codecName,
                                container.codecs().stream().map(Codec::key).collect(Collectors.joining(", ")))));
        return new VideoTarget(output, container, new EncoderOptions(codec, quality, options));
    }

    @Override
    public void requireSafeToWrite(List<MediaPath> read, boolean overwrite) throws IOException {
        output.requireSafeToWrite(read, overwrite);
    }

    @Override
    public Path workFolder() throws IOException {
        Path file = output.resolved();
        return file.resolveSibling(Destination.workName(PictureFiles.name(file)));
    }

    @Override
    public Path planFolder() throws IOException {
        return Path.of(output.resolved() + PLAN);
    }

    @Override
    public ChunkedOutput openChunked(
            VideoReader origin, VideoFormat format, Path workFolder, int threads, Consumer<String> warnings)
            throws IOException {
        return NativeScope.building(
                scope -> new ChunkedVideoOutput(this, origin, format, workFolder, threads, warnings, scope));
    }

    /**
     * Opens the encoder, and warns if it has to convert the samples. Picture files are turned unless they are
     * {@code upright} already, since few players heed a tag that mirrors a video.
     */
    Encoder encoder(
            VideoFormat format,
            @Nullable VideoReader origin,
            boolean upright,
            int threads,
            Consumer<String> warnings,
            NativeScope scope)
            throws IOException {
        UprightFrames frames = new UprightFrames(
                format, origin == null || upright || !origin.isPictures() ? Orientation.UPRIGHT : origin.orientation());
        Codec.Recipe recipe = encoderOptions.recipe(frames.format());
        boolean tagsRange = container != Container.MOV || encoderOptions.codec() != Codec.FFV1;
        Encoder encoder = new Encoder(recipe, frames, tagsRange, origin, threads, scope);
        if (origin != null && origin.isFloat()) {
            warnings.accept(ExrSamples.lossIn(encoder.title()));
        }
        if (origin != null) {
            TagLosses.inVideo(origin, encoder.stored().layout().alpha()).forEach(warnings);
        }
        encoder.conversion()
                .warnings(encoder.title() + (tagsRange ? "" : " in .mov"))
                .forEach(warnings);
        return encoder;
    }
}
