package dev.reelmend.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.tags.StillKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** An output of many frames: a video or a sequence of pictures. */
public sealed interface Destination permits VideoTarget, SequenceTarget {
    /** The suffix of a plan folder's name. */
    String PLAN = ".plan";

    /** Where unfinished work on it is kept: a hidden folder on the same disk. */
    Path workFolder() throws IOException;

    /** Where a plan for it is kept, on the same disk. */
    Path planFolder() throws IOException;

    /** Refuses to overwrite an input under any of its names, or any other file unless {@code overwrite} is set. */
    void requireSafeToWrite(List<MediaPath> read, boolean overwrite) throws IOException;

    /** Opens the output for chunked writing of frames in a format, which is the origin's or a part of it. The work folder must exist. */
    ChunkedOutput openChunked(
            VideoReader origin, VideoFormat format, Path workFolder, int threads, Consumer<String> warnings)
            throws IOException;

    /** Whether a file, or a folder of pictures, is there with no unfinished work on it. */
    static boolean isFinished(Path output) throws IOException {
        Path place = new MediaPath(output).resolved();
        if (!Files.isDirectory(place)) {
            return Files.exists(place) && !Files.exists(place.resolveSibling(workName(PictureFiles.name(place))));
        }
        try (Stream<Path> inside = Files.list(place)) {
            List<Path> files = inside.toList();
            return files.stream().anyMatch(file -> StillKind.named(file).isPresent())
                    && files.stream().noneMatch(file -> PictureFiles.name(file).matches("\\..*\\.reelmend"));
        }
    }

    /** Returns the name of an output's hidden work folder, short enough for any file system. */
    static String workName(String output) {
        CRC32 sum = new CRC32();
        sum.update(output.getBytes(UTF_8));
        String plain = output.replaceAll("[^A-Za-z0-9._-]", "_");
        return ".%s.%s.reelmend"
                .formatted(plain.substring(0, Math.min(60, plain.length())), Long.toHexString(sum.getValue()));
    }
}
