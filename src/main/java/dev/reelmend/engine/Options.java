package dev.reelmend.engine;

import static dev.reelmend.engine.Flag.Group.CORRECTION;
import static dev.reelmend.engine.Flag.Group.DETECTION;
import static dev.reelmend.engine.Flag.Group.ENCODING;
import static dev.reelmend.engine.Flag.Group.LISTS;
import static dev.reelmend.engine.Flag.Group.REPAIR;
import static dev.reelmend.engine.Flag.Group.SIDE_OUTPUTS;

import dev.reelmend.base.Json;
import dev.reelmend.detect.Detector;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.media.KeyFrame;
import dev.reelmend.media.Rational;
import dev.reelmend.media.TrackChoice;
import dev.reelmend.picture.Box;
import dev.reelmend.review.Cuts;
import dev.reelmend.review.Edits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Every option of a request. One declaration here gives an option to the command line, to {@code Restoration.option},
 * to the identity of a job and to stored plans.
 *
 * <p>Stored work holds the roles, the keys and the order of the files, so those must not change.
 */
public final class Options {
    private static final List<Option<?>> ALL = new ArrayList<>();

    public static final Option<Optional<Path>> MASK = file("mask")
            .flag(
                    "--mask",
                    "PATH",
                    REPAIR,
                    OptionValues::path,
                    "What to fill, in white: one picture for all frames, or a folder, a pattern such as"
                            + " masks/%%07d.png or a video with one a frame.");

    public static final Option<Optional<Path>> BARRIERS = file("barriers")
            .flag(
                    "--barriers",
                    "PATH",
                    REPAIR,
                    OptionValues::path,
                    "A picture with white lines that diffusion must not cross.");

    public static final Option<Optional<Path>> INFRARED = file("infrared map")
            .flag(new Flag(
                    "--infrared",
                    "alpha|PATH",
                    REPAIR,
                    false,
                    "Also fill the dirt in a scanner's infrared map: the alpha channel, or a sequence.",
                    OptionValues::withInfrared));

    public static final Option<Optional<Path>> PROTECT = file("protection")
            .flag(
                    "--protect",
                    "PATH",
                    REPAIR,
                    OptionValues::path,
                    "What must not be repaired, in white; given like --mask. Corrections still apply.");

    public static final Option<Optional<Path>> DEFECTS = file("defect list")
            .flag("--defects", "FILE", LISTS, OptionValues::path, "Repair exactly what this list from 'detect' holds.");

    public static final Option<Optional<Path>> CUTS_FILE = file("cuts")
            .flag(new Flag(
                    "--cuts",
                    "FRAMES|FILE",
                    DETECTION,
                    false,
                    "The first frame of each shot, as numbers or times, with commas or in a file, or none; in place of the cuts found.",
                    OptionValues::withCuts));

    public static final Option<List<Path>> DECISIONS = declare(List.<Path>of())
            .reads(new Option.Files<>(OptionValues::decisionsByRole, OptionValues::decisionsIn))
            .repeatableFlag(
                    "--decisions",
                    "FILE",
                    LISTS,
                    (files, text) -> OptionValues.plus(files, Path.of(text)),
                    "Leave out the repairs that were rejected in a report; may be repeated.");

    public static final Option<Optional<Path>> EDITS = file("edits")
            .flag("--edits", "FILE", LISTS, OptionValues::path, "The edits and settings that 'review' saves.");

    /** The preset's name. Stored work holds the resulting settings, and not this name. */
    public static final Option<Optional<String>> PRESET = declare(Optional.<String>empty())
            .flag(
                    "--preset",
                    "NAME|FILE",
                    REPAIR,
                    Optional::of,
                    "film (the default), another that 'reelmend presets' lists, or a TOML file.");

    /** Changes to the preset. */
    public static final Option<Map<String, String>> SETTINGS = declare(Map.<String, String>of())
            .repeatableFlag(
                    "--set",
                    "KEY=VALUE",
                    REPAIR,
                    (changes, text) -> OptionValues.plusPair(changes, text, "--set", "dust.sensitivity=1.2"),
                    "Change one setting; may be repeated. 'reelmend presets film' shows them all.")
            .flag(new Flag(
                    "--method",
                    "NAME",
                    REPAIR,
                    false,
                    "How lost pixels are filled; 'reelmend presets film' lists the methods.",
                    (request, text) -> request.withSetting("method", text)))
            .flag(new Flag(
                    "--detect",
                    "KINDS",
                    DETECTION,
                    false,
                    "Any of dust, scratches, subtitles, burn-ins and logo, with commas; or none.",
                    (request, text) -> request.withSetting("detect", text)))
            .flag(new Flag(
                    "--correct",
                    "FAULTS",
                    CORRECTION,
                    false,
                    "Correct whole frames: any of weave, flicker, grain and fade, with commas; or none.",
                    (request, text) -> request.withSetting("correct", text)));

    public static final Option<Optional<Box>> CROP = declare(Optional.<Box>empty())
            .flag(new Flag(
                    "--crop",
                    "auto|X,Y,W,H",
                    CORRECTION,
                    false,
                    "Keep only this part, in pixels or percentages; auto finds the film frame.",
                    (request, text) -> request.with(Options.TYPED_CROP, Optional.of(CropChoice.parse(text)))))
            .identity("--crop", crop -> crop.map(Box::text).orElse(""))
            .stored(
                    "crop",
                    crop -> crop.map(box -> OptionValues.asNumbers(List.of(box))),
                    json -> OptionValues.regions(json).stream().findFirst());

    public static final Option<FrameRange> FRAMES = declare(FrameRange.ALL)
            .flag(new Flag(
                    "--frames",
                    "FIRST-LAST",
                    REPAIR,
                    false,
                    "Write only these frames, both included: numbers from 0, times (1:23.5) or timecodes. FIRST- runs to the end.",
                    OptionValues::withFrames))
            .identity("--frames", range -> range.first() + "-" + range.last())
            .stored((range, plan) -> plan.putAll(range.toJson()), FrameRange::of);

    public static final Option<Map<String, String>> ENCODER_OPTIONS = declare(Map.<String, String>of())
            .repeatableFlag(
                    "--encoder-option",
                    "KEY=VALUE",
                    ENCODING,
                    (options, text) -> OptionValues.plusPair(options, text, "--encoder-option", "preset=slow"),
                    "Passed to FFmpeg's encoder, as in preset=slow; may be repeated.")
            .identity("--encoder-option", options -> new TreeMap<>(options).toString())
            .stored("encoderOptions", options -> Optional.of(new TreeMap<>(options)), Json::texts);

    public static final Option<List<Box>> REGIONS = declare(List.<Box>of())
            .flag(new Flag(
                    "--region",
                    "X,Y,W,H",
                    DETECTION,
                    true,
                    "Look for damage only there: pixels or percentages from the top left, or top or bottom; may be repeated.",
                    (request, text) -> request.plus(Options.TYPED_REGIONS, TypedRegion.parse("--region", text))))
            .identity("--region", regions -> OptionValues.asNumbers(regions).toString())
            .stored("regions", regions -> Optional.of(OptionValues.asNumbers(regions)), OptionValues::regions);

    public static final Option<Boolean> INFRARED_IN_ALPHA =
            declare(false).stored("infraredInAlpha", Optional::of, Json::flag);

    public static final Option<Boolean> HOLD_GAPS = declare(false)
            .flag(
                    "--gaps",
                    "fail|hold",
                    REPAIR,
                    OptionValues::holdsGaps,
                    "With hold, a missing or unreadable picture of a sequence is replaced by the one before it.")
            .identityWhenSet("--gaps", "hold")
            .stored("holdGaps", Optional::of, Json::flag);

    public static final Option<Boolean> SALVAGE = declare(false)
            .flag(
                    "--salvage",
                    "",
                    REPAIR,
                    OptionValues::onOrOff,
                    "Keep what can be read of a video that is cut off or corrupt.")
            .identityWhenSet("--salvage", "on")
            .stored("salvage", Optional::of, Json::flag);

    public static final Option<Optional<String>> CODEC =
            encoderSetting("codec", "CODEC", "ffv1, prores, dnxhr, h264, hevc or av1, instead of the format's usual.");

    public static final Option<Optional<String>> QUALITY = encoderSetting(
            "quality", "LEVEL", "A CRF for h264, hevc and av1; a profile, such as lt or hqx, for prores and dnxhr.");

    public static final Option<TrackChoice> TRACKS = declare(TrackChoice.ALL)
            .flag(
                    "--tracks",
                    "LIST",
                    ENCODING,
                    TrackChoice::parse,
                    "The other tracks to keep: numbers, audio or subtitles, with commas; or none. Default: all.")
            .stored(
                    "tracks",
                    choice -> Optional.of(choice)
                            .filter(any -> !choice.equals(TrackChoice.ALL))
                            .map(TrackChoice::text),
                    json -> TrackChoice.parse(json.text()));
    public static final Option<Optional<Rational>> FPS = declare(Optional.<Rational>empty())
            .flag(
                    "--fps",
                    "RATE",
                    REPAIR,
                    text -> Optional.of(Rational.parseRate(text)),
                    "The frame rate of a sequence of pictures. Default: what their headers say, else 24.")
            .identity("--fps", rate -> rate.map(OptionValues::asFraction).orElse(""))
            .stored(
                    "fps",
                    rate -> rate.map(OptionValues::asFraction),
                    json -> Optional.of(Rational.parseRate(json.text())));

    public static final Option<Optional<Cuts>> CUTS = declare(Optional.<Cuts>empty())
            .identity(
                    "--cuts",
                    cuts -> cuts.map(given -> given.frames().toString()).orElse(""))
            .stored("cuts", cuts -> cuts.map(Cuts::frames), json -> Optional.of(Cuts.of(json)));

    public static final Option<Optional<UserCode<Inpainter>>> OWN_METHOD = declare(
                    Optional.<UserCode<Inpainter>>empty())
            .identity("your own method", method -> method.map(UserCode::name).orElse(""));

    public static final Option<List<UserCode<Detector>>> OWN_DETECTORS = declare(List.<UserCode<Detector>>of())
            .identity(
                    "your own detectors",
                    detectors -> detectors.stream().map(UserCode::name).toList().toString());

    public static final Option<Optional<Path>> MATTES = declare(Optional.<Path>empty())
            .flag(
                    "--masks",
                    "FOLDER",
                    SIDE_OUTPUTS,
                    OptionValues::path,
                    "Write a PNG matte for each frame, white on the defects.");

    public static final Option<Optional<Path>> OVERLAY = declare(Optional.<Path>empty())
            .flag(
                    "--overlay",
                    "VIDEO",
                    SIDE_OUTPUTS,
                    OptionValues::path,
                    "Write a video with the defects coloured by kind.");

    public static final Option<Optional<Path>> EXPLANATION = declare(Optional.<Path>empty())
            .flag(
                    "--explain",
                    "FILE",
                    SIDE_OUTPUTS,
                    OptionValues::path,
                    "Write a table that says why each speck or line was taken for damage, or left.");

    public static final Option<Optional<Path>> CUES = declare(Optional.<Path>empty())
            .flag(
                    "--cues",
                    "FILE",
                    SIDE_OUTPUTS,
                    OptionValues::path,
                    "Write when and where text was found, as .srt or .vtt.");

    // These wait until the input is open. Request.resolvedFor then turns them into frames, regions, a crop and cuts.
    public static final Option<Optional<TypedRange>> TYPED_FRAMES = declare(Optional.empty());
    public static final Option<List<TypedRegion>> TYPED_REGIONS = declare(List.of());
    static final Option<Optional<CropChoice>> TYPED_CROP = declare(Optional.empty());
    static final Option<Optional<String>> TYPED_CUTS = declare(Optional.empty());

    /** The content of {@link #EDITS}, once the input is open. */
    public static final Option<Optional<Edits>> LOADED_EDITS = declare(Optional.empty());

    // The remaining options do not affect the frames, and each command has its own way to set them.
    public static final Option<Optional<Path>> REPORT = declare(Optional.empty());
    public static final Option<Boolean> OVERWRITE = declare(false);
    public static final Option<Boolean> RESUME = declare(false);

    /** Whether a run that is cancelled saves all its finished frames, and not only those up to its last checkpoint. */
    public static final Option<Boolean> SAVE_ON_CANCEL = declare(false);

    /** Whether the report may be replaced even where the output may not. */
    public static final Option<Boolean> REPLACE_REPORT = declare(false);

    public static final Option<Integer> THREADS = declare(Runtime.getRuntime().availableProcessors());
    public static final Option<RunListener> LISTENER = declare(RunListener.SILENT);

    /** How many chunks a plan has. With 0, {@link #CHUNK_FRAMES} decides. */
    public static final Option<Integer> CHUNKS = declare(0);

    public static final Option<Integer> CHUNK_FRAMES = declare(1000);
    public static final Option<Boolean> EVEN_CHUNKS = declare(false);

    /** A key frame before the range, if a plan knows one. */
    public static final Option<Optional<KeyFrame>> KEY_FRAME = declare(Optional.empty());

    private Options() {}

    public static List<Option<?>> all() {
        return List.copyOf(ALL);
    }

    /** Every flag, in the order in which their values are applied. */
    public static List<Flag> flags() {
        return ALL.stream().flatMap(option -> option.flags().stream()).toList();
    }

    private static <T> Option<T> declare(T defaultValue) {
        Option<T> option = new Option<>(defaultValue);
        ALL.add(option);
        return option;
    }

    private static Option<Optional<Path>> file(String role) {
        return declare(Optional.<Path>empty())
                .reads(new Option.Files<>(
                        file -> file.map(path -> Map.of(role, path)).orElse(Map.of()),
                        files -> Optional.ofNullable(files.get(role))));
    }

    private static Option<Optional<String>> encoderSetting(String key, String label, String help) {
        return declare(Optional.<String>empty())
                .flag("--" + key, label, ENCODING, Optional::of, help)
                .identity("--" + key, word -> word.orElse("null").toLowerCase(Locale.ROOT))
                .stored(key, word -> word, json -> Optional.of(json.text()));
    }
}
