package dev.reelmend.preset;

import dev.reelmend.detect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.DustDetector;
import dev.reelmend.detect.Infrared;
import dev.reelmend.detect.LogoDetector;
import dev.reelmend.detect.ScratchDetector;
import dev.reelmend.detect.Selection;
import dev.reelmend.detect.SubtitleDetector;
import dev.reelmend.inpaint.Diffusion;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Field;
import dev.reelmend.picture.Luma;
import dev.reelmend.picture.Mask;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Turns a preset into steps. A new detector is one more line here. */
public final class Catalogue {
    /** In the order in which they run: dust is easier to see once scratches are lifted. */
    static final Map<String, BiFunction<Preset, List<Box>, Detector>> DETECTORS = new LinkedHashMap<>();

    static {
        DETECTORS.put("scratches", (preset, regions) -> scratches(preset));
        DETECTORS.put("dust", (preset, regions) -> dust(preset));
        DETECTORS.put(
                "subtitles", (preset, regions) -> new SubtitleDetector(preset.get(Settings.TEXT_SENSITIVITY), regions));
        DETECTORS.put("logo", (preset, regions) -> new LogoDetector(regions));
    }

    private Catalogue() {}

    /** The step that finds and repairs what a preset asks for. */
    public static Step<Repair.Result> repair(Preset preset) {
        return repair(preset, method(preset), detected(preset, List.of(), List.of()), Mask.NONE);
    }

    /** The step that repairs these defects by a method. */
    public static Step<Repair.Result> repair(
            Preset preset, Inpainter method, Step<List<Defect>> defects, Mask barriers) {
        return Repair.of(defects, method, preset.get(Settings.LIFT), barriers);
    }

    /** Regions limit the search for subtitles and logos. The other detectors run after the preset's. */
    public static Step<List<Defect>> detected(Preset preset, List<Box> regions, List<? extends Detector> others) {
        return Detector.all(Stream.concat(detectors(preset, regions).stream(), others.stream())
                .toList());
    }

    public static boolean looksFor(Preset preset, String kind) {
        return preset.get(Settings.DETECT).contains(kind);
    }

    public static boolean heedsBarriers(Preset preset) {
        return method(preset) instanceof Diffusion;
    }

    public static Selection selection(Preset preset) {
        return new Selection(
                Setting.rgb(preset.get(Settings.MASK_COLOUR)),
                preset.get(Settings.MASK_TOLERANCE),
                preset.get(Settings.MASK_DARK),
                preset.get(Settings.MASK_BRIGHT),
                preset.get(Settings.MASK_EACH_PLANE),
                preset.get(Settings.MASK_GROW));
    }

    public static Infrared infrared(Preset preset) {
        return new Infrared(
                Infrared.Polarity.valueOf(preset.get(Settings.INFRARED_POLARITY).toUpperCase(Locale.ROOT)),
                preset.get(Settings.INFRARED_THRESHOLD),
                preset.get(Settings.INFRARED_GROW));
    }

    /** The parts of each frame that are repaired as reels of their own. */
    public static List<Field> fields(Preset preset, Box frame, boolean interlaced) {
        String choice = preset.get(Settings.FIELDS);
        boolean apart = choice.equals("auto") ? interlaced : choice.equals("apart");
        return apart && frame.height() > 1 ? List.of(Field.TOP, Field.BOTTOM) : List.of(Field.BOTH);
    }

    /** Sizes follow a picture's height, but a scratch is as wide in a field as in its frame. */
    public static Preset forField(Preset preset, Field field, Box frame) {
        double wider = Luma.scale(frame.height()) / Luma.scale(field.of(frame).height());
        return preset.with(
                Settings.SCRATCH_WIDTH.key(),
                Math.min(Settings.WIDEST_SCRATCH, preset.get(Settings.SCRATCH_WIDTH) * wider));
    }

    private static List<Detector> detectors(Preset preset, List<Box> regions) {
        return preset.get(Settings.DETECT).stream()
                .map(name -> Objects.requireNonNull(DETECTORS.get(name)).apply(preset, regions))
                .toList();
    }

    public static List<String> methodNames() {
        return List.copyOf(Methods.BY_NAME.keySet());
    }

    public static Inpainter method(Preset preset) {
        return Objects.requireNonNull(Methods.BY_NAME.get(preset.get(Settings.METHOD)))
                .apply(preset);
    }

    private static Detector scratches(Preset preset) {
        return new ScratchDetector(new ScratchDetector.Tuning(
                preset.get(Settings.SCRATCH_SENSITIVITY),
                preset.get(Settings.SCRATCH_WIDTH),
                preset.get(Settings.SCRATCH_SLANT)));
    }

    private static Detector dust(Preset preset) {
        return new DustDetector(
                new DustDetector.Tuning(preset.get(Settings.DUST_SENSITIVITY), preset.get(Settings.DUST_SIZE)));
    }
}
