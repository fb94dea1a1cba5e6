package dev.reelmend.pipeline;

import dev.reelmend.media.Container;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.MaskReader;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Restores one file. The options are those of {@code reelmend restore}.
 *
 * <pre>{@code
 * Summary summary = Restoration.of(Path.of("reel.mov"), Path.of("restored.mkv")).preset("film-gentle").run();
 * }</pre>
 */
public final class Restoration {
    private static final int MOST_THREADS = 1024;
    private static final int LARGEST_SIDE = 1 << 20;

    private final Endpoint input;
    private final Endpoint output;
    private final boolean detects;
    private final Map<String, String> changes = new LinkedHashMap<>();
    private final List<Box> regions = new ArrayList<>();
    private String preset = PresetFile.BUILT_IN.get(0);
    private @Nullable String codec;
    private @Nullable Path mask;
    private @Nullable Path barriers;
    private FrameRange range = FrameRange.ALL;
    private int threads = Runtime.getRuntime().availableProcessors();
    private boolean overwrite;
    private Progress progress = new Progress() {};

    private Restoration(Path input, Path output, boolean detects) {
        this.detects = detects;
        this.input = new Endpoint(input);
        this.output = new Endpoint(output);
    }

    /** The output's extension picks its format. The path {@code -} is Y4M on standard input or output. */
    public static Restoration of(Path input, Path output) {
        return new Restoration(input, output, true);
    }

    /** As {@code reelmend inpaint}: fills only what a {@link #mask} or the {@code mask.*} settings mark. */
    public static Restoration inpainting(Path input, Path output) {
        return new Restoration(input, output, false);
    }

    /** What to fill, in white: one picture, or a folder, a {@code %07d} pattern or a video with one a frame. */
    public Restoration mask(Path path) {
        mask = path;
        return this;
    }

    /** One picture with the lines that diffusion must not cross. */
    public Restoration barriers(Path path) {
        barriers = path;
        return this;
    }

    /** Looks for subtitles or a logo only in this rectangle of pixels, and in any others given. */
    public Restoration region(int x, int y, int width, int height) {
        if (Math.min(x, y) < 0
                || Math.min(width, height) < 1
                || Math.max(Math.max(x, y), Math.max(width, height)) > LARGEST_SIDE) {
            throw new UsageException("%d,%d,%d,%d is no region; give its left, top, width and height in pixels"
                    .formatted(x, y, width, height));
        }
        regions.add(new Box(x, y, width, height));
        return this;
    }

    /** The name of a built-in preset, or the path of a TOML file. */
    public Restoration preset(String nameOrPath) {
        preset = nameOrPath;
        return this;
    }

    /** Overrides one setting of the preset, such as {@code dust.sensitivity}. */
    public Restoration set(String key, String value) {
        changes.put(key, value);
        return this;
    }

    public Restoration codec(String name) {
        codec = name;
        return this;
    }

    /** Writes only these frames, counted from 0 with both ends included. They equal those of a whole run. */
    public Restoration frames(int first, int last) {
        range = new FrameRange(first, last);
        return this;
    }

    public Restoration threads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new UsageException("cannot run on " + count + " threads; choose from 1 to " + MOST_THREADS);
        }
        threads = count;
        return this;
    }

    /** Whether an existing output may be replaced. The input, masks and barriers never are. */
    public Restoration overwrite(boolean allowed) {
        overwrite = allowed;
        return this;
    }

    public Restoration progress(Progress listener) {
        progress = listener;
        return this;
    }

    /**
     * Does the work, and returns when the output is whole. On any failure, nothing is left under its name.
     *
     * @throws IllegalArgumentException if a setting or option is wrong
     * @throws IOException if the input cannot be read or the output cannot be written
     */
    public Summary run() throws IOException {
        Job job =
                new Job(input, settings(), mask, barriers, List.copyOf(regions), threads, new SerialProgress(progress));
        Optional<StillKind> still = StillKind.named(output.path());
        if (still.isEmpty()) {
            if (Container.of(output).isEmpty() && !detects) {
                throw new UsageException("cannot tell the format of " + output.path()
                        + "; end its name in .png, .jpg, .tif or .dpx for a picture, or .mkv, .mov, .mp4 or .y4m");
            }
            Target target = Target.of(output, codec);
            requireHarmless();
            return job.toVideo(target, range);
        }
        if (codec != null) {
            throw new UsageException("a codec is for video, and " + output.path() + " is a picture; leave it out");
        }
        if (range.first() > 0) {
            throw new UsageException("%s is a picture, which is written only from a picture, and that has no frame %d"
                    .formatted(output.path(), range.first()));
        }
        requireHarmless();
        return job.toPicture(output.path(), still.get());
    }

    private Preset settings() {
        Preset settings = PresetFile.load(preset);
        for (Map.Entry<String, String> change : changes.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        if (detects) {
            return settings;
        }
        if (mask == null && !Catalogue.selection(settings).isActive()) {
            throw new UsageException(
                    "nothing is marked to be filled; give --mask PATH, --set mask.colour=red or --preset impulse-noise");
        }
        return settings.with("detect", "none");
    }

    private void requireHarmless() throws IOException {
        if (mask != null) {
            for (Path file : MaskReader.files(mask)) {
                output.requireApartFrom(new Endpoint(file), "mask");
            }
        }
        if (barriers != null) {
            output.requireApartFrom(new Endpoint(barriers), "barriers");
        }
        output.requireHarmless(input, overwrite);
    }
}
