package dev.reelmend.engine;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.ChunkedOutput;
import dev.reelmend.media.Container;
import dev.reelmend.media.Destination;
import dev.reelmend.media.ReadOptions;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.VideoFormat;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoTarget;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.media.tags.StillKind;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.PresetMigration;
import dev.reelmend.preset.StepFactory;
import dev.reelmend.review.CueWriter;
import dev.reelmend.review.Cuts;
import dev.reelmend.review.CutsReader;
import dev.reelmend.review.DefectReader;
import dev.reelmend.review.EditFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a caller has asked for: two files, a mode and a value for each of the {@link Options}. It is immutable. */
public final class Request {
    /** The command that the request stands for. */
    public enum Mode {
        RESTORE,
        INPAINT,
        DETECT,
        PREVIEW
    }

    /** The role of the input among the files that are read. */
    public static final String INPUT = "input";

    /** Each decoder thread holds frames of its own, and a decoder seldom needs more than this many to keep up. */
    private static final int MAX_DECODER_THREADS = 4;

    private final MediaPath input;
    private final MediaPath output;
    private final Mode mode;
    private final Cancellation cancellation;
    private final Map<Option<?>, Object> values;

    /** A request with every option at its default. */
    public Request(MediaPath input, MediaPath output, Mode mode, Cancellation cancellation) {
        this(input, output, mode, cancellation, Map.of());
    }

    private Request(
            MediaPath input, MediaPath output, Mode mode, Cancellation cancellation, Map<Option<?>, Object> values) {
        this.input = input;
        this.output = output;
        this.mode = mode;
        this.cancellation = cancellation;
        this.values = values;
    }

    public MediaPath input() {
        return input;
    }

    public MediaPath output() {
        return output;
    }

    public Mode mode() {
        return mode;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    @SuppressWarnings("unchecked") // Only with() stores values, each under an option of its own type.
    public <T> T get(Option<T> option) {
        return (T) values.getOrDefault(option, option.defaultValue());
    }

    public <T> Request with(Option<T> option, T value) {
        Map<Option<?>, Object> changed = new HashMap<>(values);
        changed.put(option, value);
        return new Request(input, output, mode, cancellation, changed);
    }

    /** Adds an item to an option that is a list. */
    public <T> Request plus(Option<List<T>> option, T item) {
        return with(option, OptionValues.plus(get(option), item));
    }

    public Request withSetting(String key, String value) {
        return with(Options.SETTINGS, OptionValues.plus(get(Options.SETTINGS), key, value));
    }

    /** Gives the first frame of each shot, in place of any file of cuts. */
    public Request withCuts(int... frames) {
        if (Arrays.stream(frames).anyMatch(frame -> frame < 0)) {
            throw new UsageException("a cut cannot lie before frame 0");
        }
        Cuts cuts = new Cuts(new TreeSet<>(Arrays.stream(frames).boxed().toList()));
        return with(Options.TYPED_CUTS, Optional.empty())
                .with(Options.CUTS_FILE, Optional.empty())
                .with(Options.CUTS, Optional.of(cuts));
    }

    public Request withCuts(Path file) {
        return withCuts().with(Options.CUTS, Optional.empty()).with(Options.CUTS_FILE, Optional.of(file));
    }

    public Request withFrames(FrameRange range) {
        return with(Options.TYPED_FRAMES, Optional.empty()).with(Options.FRAMES, range);
    }

    /** Returns this request with its times as frame numbers, and its regions as pixels of the stored frame. */
    public Request resolvedFor(VideoReader reader, FramePosition.Resolver times) throws IOException {
        Request resolved = with(Options.TYPED_REGIONS, List.of()).with(Options.TYPED_CUTS, Optional.empty());
        for (TypedRegion region : get(Options.TYPED_REGIONS)) {
            resolved = resolved.plus(
                    Options.REGIONS, region.stored(reader.format().bounds(), reader.orientation(), this::warn));
        }
        Optional<CropChoice> crop = get(Options.TYPED_CROP);
        if (crop.isPresent()) {
            resolved = resolved.with(Options.TYPED_CROP, Optional.empty())
                    .with(Options.CROP, Optional.of(crop.get().in(reader, this)));
        }
        Optional<String> cuts = get(Options.TYPED_CUTS);
        if (cuts.isPresent()) {
            resolved = resolved.with(Options.CUTS, Optional.of(CutsReader.ofArgument(cuts.get(), times)));
        }
        Optional<TypedRange> range = get(Options.TYPED_FRAMES);
        return range.isPresent() ? resolved.withFrames(range.get().in(times)) : resolved;
    }

    public FrameRange range() {
        return get(Options.FRAMES);
    }

    public int threads() {
        return get(Options.THREADS);
    }

    public boolean overwrite() {
        return get(Options.OVERWRITE);
    }

    public void warn(String message) {
        get(Options.LISTENER).warning(message);
    }

    /** A request that reads the same frames, without masks, lists or a listener. */
    public Request ofInputAlone() {
        return new Request(input, output, Mode.DETECT, cancellation)
                .with(Options.FPS, get(Options.FPS))
                .with(Options.HOLD_GAPS, get(Options.HOLD_GAPS))
                .with(Options.SALVAGE, get(Options.SALVAGE))
                .with(Options.THREADS, threads());
    }

    /** Resolves the preset and its overrides. Unless a preset is named, those of the edits or of a defect list apply. */
    public Preset settings() throws IOException {
        Optional<String> named = get(Options.PRESET);
        Preset settings = PresetFile.load(named.orElse(cues().isPresent() ? "subtitles" : PresetFile.BUILT_IN.get(0)));
        if (named.isEmpty() && get(Options.DEFECTS).isPresent()) {
            settings = PresetMigration.apply(
                    settings, DefectReader.headerOf(get(Options.DEFECTS).get()).settings());
        }
        if (named.isEmpty() && get(Options.EDITS).isPresent()) {
            settings = EditFile.settingsIn(get(Options.EDITS).get());
        }
        settings = PresetMigration.apply(settings, get(Options.SETTINGS));
        if (mode != Mode.INPAINT) {
            return settings;
        }
        if (!marksAnything(settings)) {
            throw new UsageException(
                    "nothing is marked to be filled; give --mask PATH, --set mask.colour=red or --preset impulse-noise");
        }
        return settings.with("detect", "none").with("correct", "none");
    }

    /** The file for the times and places of text. Detection may write it in place of its list. */
    public Optional<Path> cues() {
        return listsCues() ? Optional.of(output.path()) : get(Options.CUES);
    }

    public boolean listsCues() {
        return mode == Mode.DETECT && CueWriter.isNamedBy(output.path());
    }

    boolean marksAnything(Preset settings) {
        return Stream.of(Options.MASK, Options.DEFECTS, Options.INFRARED, Options.EDITS)
                        .anyMatch(file -> get(file).isPresent())
                || get(Options.LOADED_EDITS).isPresent()
                || !get(Options.OWN_DETECTORS).isEmpty()
                || get(Options.INFRARED_IN_ALPHA)
                || StepFactory.colourKey(settings).isActive();
    }

    public ReadOptions readOptions() {
        return new ReadOptions(
                Math.min(threads(), MAX_DECODER_THREADS),
                get(Options.FPS).orElse(null),
                get(Options.HOLD_GAPS),
                get(Options.SALVAGE),
                this::warn);
    }

    /** Returns the number of output frames, as estimated from the input's header. */
    public OptionalInt expectedFrames(VideoReader reader) {
        return reader.estimatedFrames().stream()
                .map(frames -> Math.max(0, Math.min(frames, range().last() + 1) - range().first()))
                .findFirst();
    }

    /** The output as a video, whatever its name. */
    public VideoTarget videoTarget() {
        return VideoTarget.of(
                output,
                get(Options.CODEC).orElse(null),
                get(Options.QUALITY).orElse(null),
                new TreeMap<>(get(Options.ENCODER_OPTIONS)));
    }

    /** Returns how the output is encoded as video, or empty if it is written as picture files. */
    public Optional<VideoTarget> video() {
        if (Container.of(output).isPresent()
                || !(input.isSequence() || StillKind.named(output.path()).isPresent())) {
            return Optional.of(videoTarget());
        }
        if (get(Options.CODEC).isPresent()
                || get(Options.QUALITY).isPresent()
                || !get(Options.ENCODER_OPTIONS).isEmpty()) {
            throw new UsageException("a codec is for video, and " + output.path() + " is a picture; leave it out");
        }
        return Optional.empty();
    }

    /** The format of the frames that are written. */
    public VideoFormat outputFormat(VideoReader reader) {
        return get(Options.CROP).map(reader.format()::cropped).orElse(reader.format());
    }

    /** Opens the output for chunked writing. */
    public ChunkedOutput openChunked(VideoReader reader, Path workFolder, Consumer<String> warnings)
            throws IOException {
        return destination(reader).openChunked(reader, outputFormat(reader), workFolder, threads(), warnings);
    }

    public Destination destination(VideoReader reader) throws IOException {
        Optional<VideoTarget> video = video();
        return video.isPresent()
                ? video.get()
                : SequenceTarget.of(output.path(), reader, range().first(), range().last())
                        .orElseThrow(() -> new UsageException(
                                input.isSequence()
                                        ? "cannot tell how to write scans as %s; name a video (.mkv, .mov, .mp4, .y4m), pictures as in out/%%07d.dpx, or a folder with a / at its end"
                                                .formatted(output.path())
                                        : reader.isHeif()
                                                ? "%s is a HEIC or AVIF picture, which is not supported for writing %s; convert it to TIFF or PNG"
                                                        .formatted(input.asInput(), output.path())
                                                : "%s is a video, but %s can hold only one picture; write .mkv, .mov, .mp4 or .y4m, or name pictures as in out/%%07d.dpx"
                                                        .formatted(input.asInput(), output.path())));
    }

    /** Describes where the output comes from. Its tags name {@code producers}, the versions that restored the frames. */
    public VideoWriter.Origin origin(VideoReader reader, Collection<String> producers) {
        return new VideoWriter.Origin(
                reader,
                range().first() == 0,
                range().last() == FrameRange.OPEN,
                get(Options.SALVAGE),
                get(Options.TRACKS),
                false,
                "Reelmend " + String.join(", ", producers));
    }

    /** Returns every file that the run reads, by its role. */
    public Map<String, MediaPath> reads() {
        Map<String, MediaPath> reads = new LinkedHashMap<>(Map.of(INPUT, input));
        for (Option<?> option : Options.all()) {
            option.filesOf(this).forEach((role, path) -> reads.put(role, new MediaPath(path)));
        }
        return reads;
    }

    /** Refuses to write a file that is read, under any name, or to replace any other unless that is allowed. */
    public void requireSafeToWrite(MediaPath written, boolean replace) throws IOException {
        for (Map.Entry<String, MediaPath> read : reads().entrySet()) {
            written.requireApartFrom(read.getValue(), read.getKey());
        }
        written.requireSafeToWrite(List.of(), replace);
    }

    public void requireSideOutputsFitMode() {
        if (mode != Mode.DETECT
                && (get(Options.MATTES).isPresent() || get(Options.OVERLAY).isPresent())) {
            throw new UsageException("only detection writes mattes or an overlay");
        }
        if (mode != Mode.DETECT
                && (get(Options.EXPLANATION).isPresent() || get(Options.CUES).isPresent())) {
            throw new UsageException("only detection writes an explanation or cues");
        }
        if (mode == Mode.DETECT
                && (get(Options.TYPED_CROP).isPresent() || get(Options.CROP).isPresent())) {
            throw new UsageException("detection lists damage in the whole frame; crop when you restore");
        }
        if (listsCues() && get(Options.CUES).isPresent()) {
            throw new UsageException("the cues are named twice; leave out --cues");
        }
    }

    /** Returns whether a later run can read the same inputs again, which is so unless one is a pipe. */
    public boolean isRepeatable() {
        return reads().values().stream().noneMatch(MediaPath::isStream);
    }
}
