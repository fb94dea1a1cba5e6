package dev.reelmend.pipeline;

import dev.reelmend.inpaint.Repair;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.motion.Step;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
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

    /** Each of a codec's threads holds frames of its own, and it seldom needs more to keep up. */
    private static final int MOST_DECODER_THREADS = 4;

    private final Endpoint input;
    private final Endpoint output;
    private final Map<String, String> changes = new LinkedHashMap<>();
    private String preset = PresetFile.BUILT_IN.get(0);
    private @Nullable String codec;
    private FrameRange range = FrameRange.ALL;
    private int threads = Runtime.getRuntime().availableProcessors();
    private boolean overwrite;
    private Progress progress = new Progress() {};

    private Restoration(Path input, Path output) {
        this.input = new Endpoint(input);
        this.output = new Endpoint(output);
    }

    /** The output's extension picks its format. The path {@code -} is Y4M on standard input or output. */
    public static Restoration of(Path input, Path output) {
        return new Restoration(input, output);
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

    /** Whether an existing output may be replaced. The input never is. */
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
        Preset settings = PresetFile.load(preset);
        for (Map.Entry<String, String> change : changes.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        Step<Repair.Result> repair = Catalogue.repair(settings);
        Target target = Target.of(output, codec);
        target.requireHarmless(input, overwrite);
        VideoReader reader = VideoReader.open(input, Math.min(threads, MOST_DECODER_THREADS));
        return new Conveyor(range, threads, progress).run(reader, target, repair);
    }
}
