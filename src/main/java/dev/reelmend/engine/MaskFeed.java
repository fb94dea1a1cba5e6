package dev.reelmend.engine;

import dev.reelmend.media.MaskReader;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Mask;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the user's masks one frame at a time, and dilates and checks each. It is not thread-safe. */
final class MaskFeed implements AutoCloseable {
    /** A mask that covers more than this fraction of a frame is probably inverted, since damage seldom does. */
    private static final double SUSPECT_FRACTION = 0.5;

    private final @Nullable Path path;
    private final @Nullable MaskReader reader;
    private final double growth;
    private final Consumer<String> warnings;
    private @Nullable Mask constant;
    private boolean warned;

    /** Without a path, every mask is empty. */
    MaskFeed(@Nullable Path path, VideoReader input, double growth, Consumer<String> warnings) throws IOException {
        this.path = path;
        this.growth = growth;
        this.warnings = warnings;
        reader = path == null ? null : open(path, input);
        if (reader != null && reader.isSingle()) {
            constant = checked(reader.read(), "the mask " + path);
            if (constant.isEmpty()) {
                warnings.accept(
                        "the mask " + path + " is empty; paint what is to be filled white, or on a clear layer");
            }
        }
    }

    /** Reads the barriers, which are a single picture drawn like a mask. */
    static Mask barriers(@Nullable Path path, VideoReader input) throws IOException {
        if (path == null) {
            return Mask.NONE;
        }
        try (MaskReader lines = open(path, input)) {
            if (!lines.isSingle()) {
                throw new IOException(path + " is not a single picture; barriers are one picture for all frames");
            }
            return lines.read();
        }
    }

    static MaskReader open(Path path, VideoReader input) throws IOException {
        return MaskReader.open(path, input);
    }

    /** Returns an estimate of how many frames have masks. */
    int estimatedCount() {
        return reader == null ? Integer.MAX_VALUE : reader.estimatedCount().orElse(Integer.MAX_VALUE);
    }

    /** Returns a frame's mask. Frames must be requested in ascending order. */
    Mask at(int frame) throws IOException {
        if (reader == null) {
            return Mask.NONE;
        }
        if (constant != null) {
            return constant;
        }
        reader.skipTo(frame);
        return checked(reader.read(), "the mask for frame " + frame + " in " + path);
    }

    private Mask checked(Mask drawn, String name) throws IOException {
        int whole = drawn.box().area();
        Mask mask = growth < 1 ? drawn : drawn.grown(growth, drawn.box());
        if (mask.area() == whole) {
            throw new IOException(name + " covers the whole picture, which leaves nothing to fill it from; "
                    + (drawn.area() == whole ? "paint only what is to be filled white" : "lower mask.grow"));
        }
        if (!warned && drawn.area() > SUSPECT_FRACTION * whole) {
            warned = true;
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s covers %d%% of the picture and may be inverted; white means fill",
                    name,
                    100L * drawn.area() / whole));
        }
        return mask;
    }

    @Override
    public void close() {
        if (reader != null) {
            reader.close();
        }
    }
}
