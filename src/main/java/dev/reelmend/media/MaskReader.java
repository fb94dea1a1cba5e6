package dev.reelmend.media;

import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.file.PictureFiles;
import dev.reelmend.media.tags.StillTags;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Gives each frame's mask in turn, from one picture for all frames, or from a numbered pattern, a folder or a video
 * with one for each. The first mask belongs to frame 0, whatever its number. It is not thread-safe.
 */
public final class MaskReader implements AutoCloseable {
    /** A PNG file states its width and height in the eight bytes before this offset. */
    private static final int PNG_SIZE_END = 24;

    private final Path path;
    private final Box frame;
    private final Orientation orientation;
    private final boolean forVideo;
    private final List<Path> files;
    private @Nullable Mask single;
    private @Nullable VideoReader video;
    private int position;

    /** Opens masks for upright frames of this size. */
    public static MaskReader open(Path path, int width, int height) throws IOException {
        return new MaskReader(path, new Box(0, 0, width, height), Orientation.UPRIGHT, false);
    }

    /**
     * Opens masks for an input. They are drawn on a picture as it is shown. For a video they are drawn on the stored
     * frame, unless their own size or tag says otherwise.
     */
    public static MaskReader open(Path path, VideoReader input) throws IOException {
        return new MaskReader(path, input.format().bounds(), input.orientation(), !input.isPictures());
    }

    private MaskReader(Path path, Box frame, Orientation orientation, boolean forVideo) throws IOException {
        if (new MediaPath(path).isStandardStream()) {
            throw new UsageException("a mask cannot come from standard input; name a file or a folder");
        }
        this.path = path;
        this.frame = frame;
        this.orientation = orientation;
        this.forVideo = forVideo;
        files = files(path);
        if (PictureFiles.namesSequence(path)) {
            for (Path file : files) {
                if (isPngOfAnotherSize(file)) {
                    readFile(file);
                }
            }
            return;
        }
        VideoReader reader = VideoReader.open(new MediaPath(path), 1);
        try {
            requireSize(reader, path);
            if (reader.isStill()) {
                single = next(reader);
            } else {
                video = reader;
            }
        } finally {
            if (video == null) {
                reader.close();
            }
        }
    }

    private static List<Path> files(Path path) throws IOException {
        return PictureFiles.namesSequence(path) ? PictureFiles.list(path) : List.of(path);
    }

    /** Whether one picture serves all frames. */
    public boolean isSingle() {
        return single != null;
    }

    /** How many masks there are, unless one serves all frames. For a video, this is only what its header promises. */
    public OptionalInt estimatedCount() {
        return single != null
                ? OptionalInt.empty()
                : video != null ? video.estimatedFrames() : OptionalInt.of(files.size());
    }

    /** Passes over masks until that of this frame is next. */
    public void skipTo(int number) throws IOException {
        if (video != null) {
            video.skipTo(number);
        }
        position = Math.max(position, number);
    }

    /** The next frame's mask, whose box is the whole frame. Fails if there is none, or it has another size. */
    public Mask read() throws IOException {
        if (single != null) {
            return single;
        }
        Mask mask = video != null ? next(video) : position < files.size() ? readFile(files.get(position)) : null;
        if (mask == null) {
            int count = video != null ? video.position() : files.size();
            throw new IOException(("too few masks in %s: there is none for frame %d, as it holds %d; give one for"
                            + " every frame from frame 0, or a single picture for all")
                    .formatted(path, count, count));
        }
        position++;
        return mask;
    }

    private @Nullable Mask readFile(Path file) throws IOException {
        try (VideoReader reader = VideoReader.open(new MediaPath(file), 1)) {
            requireSize(reader, file);
            return next(reader);
        }
    }

    private @Nullable Mask next(VideoReader reader) throws IOException {
        VideoFrame next = reader.read();
        if (next == null) {
            return null;
        }
        Mask mask = MaskBinariser.in(next.picture(), reader.format().colourSpace());
        return isAsStored(reader)
                ? mask
                : orientation.inverse().shown(reader.orientation().shown(mask));
    }

    private boolean isAsStored(VideoReader mask) {
        return forVideo
                && mask.format().bounds().equals(frame)
                && (!mask.isPictures() || mask.orientation() == Orientation.UPRIGHT);
    }

    private void requireSize(VideoReader reader, Path file) throws IOException {
        Box found = reader.orientation().turned(reader.format().bounds());
        Box wanted = orientation.turned(frame);
        if (!found.equals(wanted) && !isAsStored(reader)) {
            throw new IOException("the mask %s is %dx%d, but the picture is %dx%d%s; draw it at that size"
                    .formatted(
                            file,
                            found.width(),
                            found.height(),
                            wanted.width(),
                            wanted.height(),
                            wanted.equals(frame) ? "" : " as a viewer shows it"));
        }
    }

    /** Reads only the header, so that a stray file late in a long run fails before the work starts. */
    private boolean isPngOfAnotherSize(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            ByteBuffer head = ByteBuffer.wrap(in.readNBytes(PNG_SIZE_END));
            return head.limit() == PNG_SIZE_END
                    && StillTags.hasTextAt(head, 1, "PNG")
                    && !List.of(orientation.turned(frame), forVideo ? frame : orientation.turned(frame))
                            .contains(new Box(0, 0, head.getInt(PNG_SIZE_END - 8), head.getInt(PNG_SIZE_END - 4)));
        }
    }

    @Override
    public void close() {
        if (video != null) {
            video.close();
        }
    }
}
