package dev.reelmend.pipeline;

import dev.reelmend.media.Container;
import dev.reelmend.media.Destination;
import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Landmark;
import dev.reelmend.media.Ratio;
import dev.reelmend.media.Reading;
import dev.reelmend.media.SequenceTarget;
import dev.reelmend.media.StillKind;
import dev.reelmend.media.Target;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.media.VideoWriter;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.review.Cuts;
import dev.reelmend.review.DefectReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a caller has asked for. {@link Restoration} or a stored plan fills it in, and a {@link Job} does it. */
final class Request {
    /** Which command it stands for. */
    enum Mode {
        RESTORE,
        INPAINT,
        DETECT,
        PREVIEW
    }

    static final String INPUT = "input";
    static final int LARGEST_SIDE = 1 << 20;
    private static final int MOST_THREADS = 1024;

    /** Each of a codec's threads holds frames of its own, and it seldom needs more to keep up. */
    private static final int MOST_DECODER_THREADS = 4;

    final Endpoint input;
    final Endpoint output;
    final Mode mode;
    final Map<String, String> changes = new LinkedHashMap<>();
    final Map<String, String> encoderOptions = new TreeMap<>();
    final List<Box> regions = new ArrayList<>();
    final List<Path> decisions = new ArrayList<>();

    final List<OwnDetector> ownDetectors = new ArrayList<>();
    Cancellation cancellation = new Cancellation();

    @Nullable
    OwnMethod ownMethod;

    @Nullable
    String preset;

    @Nullable
    String codec;

    @Nullable
    String quality;

    @Nullable
    Ratio rate;

    @Nullable
    Path mask;

    @Nullable
    Path barriers;

    @Nullable
    Path infrared;

    @Nullable
    Path protect;

    @Nullable
    Path defects;

    @Nullable
    Path cutsFile;

    @Nullable
    Cuts cuts;

    @Nullable
    Path report;

    @Nullable
    Path mattes;

    @Nullable
    Path overlay;

    boolean infraredInAlpha;
    boolean holdGaps;
    boolean salvage;
    boolean overwrite;
    boolean resume;
    FrameRange range = FrameRange.ALL;
    int threads = Runtime.getRuntime().availableProcessors();
    Progress progress = new Progress() {};

    /** How a plan is divided: into so many chunks or, if that is 0, by their length. */
    int chunks;

    int chunkFrames = 1000;
    boolean evenChunks;

    /** A key frame before the range, if a plan knows one. */
    @Nullable
    Landmark landmark;

    Request(Endpoint input, Endpoint output, Mode mode) {
        this.input = input;
        this.output = output;
        this.mode = mode;
    }

    static int checkedThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new UsageException("cannot run on " + count + " threads; choose from 1 to " + MOST_THREADS);
        }
        return count;
    }

    /** For a silent look at the same frames. */
    Request ofInputAlone() {
        Request look = new Request(input, output, Mode.DETECT);
        look.rate = rate;
        look.holdGaps = holdGaps;
        look.salvage = salvage;
        look.threads = threads;
        look.cancellation = cancellation;
        return look;
    }

    /** A defect list brings the settings that it was made with, unless a preset is named. */
    Preset settings() throws IOException {
        Preset settings = PresetFile.load(preset == null ? PresetFile.BUILT_IN.get(0) : preset);
        Map<String, String> all = new LinkedHashMap<>(
                defects == null || preset != null
                        ? Map.of()
                        : DefectReader.headerOf(defects).settings());
        all.putAll(changes);
        for (Map.Entry<String, String> change : all.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        if (mode != Mode.INPAINT) {
            return settings;
        }
        if (!marksAnything(settings)) {
            throw new UsageException(
                    "nothing is marked to be filled; give --mask PATH, --set mask.colour=red or --preset impulse-noise");
        }
        return settings.with("detect", "none");
    }

    boolean marksAnything(Preset settings) {
        return mask != null
                || !ownDetectors.isEmpty()
                || defects != null
                || infrared != null
                || infraredInAlpha
                || Catalogue.selection(settings).isActive();
    }

    Reading reading() {
        return new Reading(Math.min(threads, MOST_DECODER_THREADS), rate, holdGaps, salvage, progress::warning);
    }

    /** As far as the input's header tells. */
    OptionalInt expectedFrames(VideoReader reader) {
        return reader.estimatedFrames().stream()
                .map(frames -> Math.max(0, Math.min(frames, range.last() + 1) - range.first()))
                .findFirst();
    }

    /** How the output is encoded; empty if it is pictures. */
    Optional<Target> video() {
        if (Container.of(output).isPresent()
                || !(input.isSequence() || StillKind.named(output.path()).isPresent())) {
            return Optional.of(Target.of(output, codec, quality, encoderOptions));
        }
        if (codec != null || quality != null || !encoderOptions.isEmpty()) {
            throw new UsageException("a codec is for video, and " + output.path() + " is a picture; leave it out");
        }
        return Optional.empty();
    }

    Destination destination(VideoReader reader) throws IOException {
        Optional<Target> video = video();
        return video.isPresent()
                ? video.get()
                : SequenceTarget.of(output.path(), reader, range.first(), range.last())
                        .orElseThrow(() -> new UsageException(
                                input.isSequence()
                                        ? "cannot tell how to write scans as %s; name a video (.mkv, .mov, .mp4, .y4m), pictures as in out/%%07d.dpx, or a folder with a / at its end"
                                                .formatted(output.path())
                                        : "%s is a video, but %s can hold only one picture; write .mkv, .mov, .mp4 or .y4m, or name pictures as in out/%%07d.dpx"
                                                .formatted(input.asInput(), output.path())));
    }

    VideoWriter.Origin origin(VideoReader reader) {
        return new VideoWriter.Origin(reader, range.first() == 0, range.last() == FrameRange.OPEN, salvage);
    }

    /** Everything that is read, by its role. */
    Map<String, Endpoint> reads() {
        Map<String, @Nullable Path> paths = new LinkedHashMap<>();
        paths.put(INPUT, input.path());
        paths.put("mask", mask);
        paths.put("barriers", barriers);
        paths.put("infrared map", infrared);
        paths.put("protection", protect);
        paths.put("defect list", defects);
        paths.put("cuts", cutsFile);
        for (int i = 0; i < decisions.size(); i++) {
            paths.put("decisions" + (i == 0 ? "" : " " + (i + 1)), decisions.get(i));
        }
        Map<String, Endpoint> reads = new LinkedHashMap<>();
        paths.forEach((role, path) -> {
            if (path != null) {
                reads.put(role, new Endpoint(path));
            }
        });
        return reads;
    }

    /** The reverse of {@link #reads}, for all but the input. */
    void readAlso(Map<String, Path> files) {
        mask = files.get("mask");
        barriers = files.get("barriers");
        infrared = files.get("infrared map");
        protect = files.get("protection");
        defects = files.get("defect list");
        cutsFile = files.get("cuts");
        files.forEach((role, path) -> {
            if (role.startsWith("decisions")) {
                decisions.add(path);
            }
        });
    }

    /** Refuses to write a file that is read, under any name, or to replace any other unless that is allowed. */
    void requireHarmless(Endpoint written, boolean replace) throws IOException {
        for (Map.Entry<String, Endpoint> read : reads().entrySet()) {
            written.requireApartFrom(read.getValue(), read.getKey());
        }
        written.requireHarmless(List.of(), replace);
    }

    void requireViewsFitMode() {
        if (mode != Mode.DETECT && (mattes != null || overlay != null)) {
            throw new UsageException("only detection writes mattes or an overlay");
        }
    }

    /** Whether a later run can read the same again. */
    boolean isRepeatable() {
        return reads().values().stream().noneMatch(Endpoint::isStream);
    }
}
