package dev.reelmend.preset;

import dev.reelmend.analysis.AnalysisSteps;
import dev.reelmend.defect.Defect;
import dev.reelmend.detect.ColourKey;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.InfraredThreshold;
import dev.reelmend.detect.TurnedView;
import dev.reelmend.graph.Step;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.FieldParity;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Orientation;
import dev.reelmend.repair.Repair;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Builds the detectors, the inpainting method and the graph steps that a preset describes. */
public final class StepFactory {

    private StepFactory() {}

    /** The step that finds and repairs what a preset asks for. */
    public static Step<Repair.Result> repair(AnalysisSteps analysis, Preset preset, Box frame) {
        return repair(
                analysis,
                preset,
                method(preset),
                detected(analysis, preset, frame, Orientation.UPRIGHT, List.of(), List.of())
                        .defects(),
                Mask.NONE);
    }

    /** The step that repairs these defects by a method. */
    public static Step<Repair.Result> repair(
            AnalysisSteps analysis, Preset preset, Inpainter method, Step<List<Defect>> defects, Mask barriers) {
        return Repair.of(analysis, defects, method, liftsLayers(preset), barriers);
    }

    /** Whether translucent damage is undone rather than inpainted. */
    public static boolean liftsLayers(Preset preset) {
        return preset.get(Settings.LIFT);
    }

    /**
     * Returns the detection steps. Regions limit the search for subtitles and logos. {@code others} run last, on the
     * picture as it is stored.
     */
    public static Detector.Steps detected(
            AnalysisSteps analysis,
            Preset preset,
            Box frame,
            Orientation shown,
            List<Box> regions,
            List<? extends Detector> others) {
        Map<Orientation, TurnedView> views = new EnumMap<>(Orientation.class);
        List<Detector> detectors = new ArrayList<>();
        for (DetectorType type : DetectorType.in(preset)) {
            TurnedView view =
                    views.computeIfAbsent(type.view(preset, shown), turn -> new TurnedView(analysis, turn, frame));
            type.create(preset, frame, view.boxes(regions)).forEach(detector -> detectors.add(view.around(detector)));
        }
        detectors.addAll(others);
        return Detector.all(analysis, detectors);
    }

    public static ColourKey colourKey(Preset preset) {
        return new ColourKey(
                Setting.rgb(preset.get(Settings.MASK_COLOUR)),
                preset.get(Settings.MASK_TOLERANCE),
                preset.get(Settings.MASK_DARK),
                preset.get(Settings.MASK_BRIGHT),
                preset.get(Settings.MASK_EACH_PLANE),
                preset.get(Settings.MASK_GROW));
    }

    public static InfraredThreshold infrared(Preset preset) {
        return new InfraredThreshold(
                InfraredThreshold.Polarity.valueOf(
                        preset.get(Settings.INFRARED_POLARITY).toUpperCase(Locale.ROOT)),
                preset.get(Settings.INFRARED_THRESHOLD),
                preset.get(Settings.INFRARED_GROW));
    }

    /** Returns the parts of each frame that are repaired independently: the whole frame, or its two fields. */
    public static List<FieldParity> fields(Preset preset, Box frame, boolean interlaced) {
        String choice = preset.get(Settings.FIELDS);
        boolean apart = choice.equals("auto") ? interlaced : choice.equals("apart");
        return apart && frame.height() > 1 ? List.of(FieldParity.TOP, FieldParity.BOTTOM) : List.of(FieldParity.BOTH);
    }

    /**
     * Adjusts a preset for one field. Sizes scale with a picture's height, but a scratch is as wide in a field as in
     * its frame.
     */
    public static Preset forField(Preset preset, FieldParity field, Box frame) {
        double wider = AnalysisLuma.scale(frame.height())
                / AnalysisLuma.scale(field.of(frame).height());
        return preset.with(
                Settings.SCRATCH_WIDTH.key(),
                Math.min(Settings.WIDEST_SCRATCH, preset.get(Settings.SCRATCH_WIDTH) * wider));
    }

    public static List<String> methodNames() {
        return List.copyOf(InpainterRegistry.BY_NAME.keySet());
    }

    public static Inpainter method(Preset preset) {
        return Objects.requireNonNull(InpainterRegistry.BY_NAME.get(preset.get(Settings.METHOD)))
                .apply(preset);
    }

    /** The settings that a repair may depend on, which are all but those of the corrections. */
    public static Map<String, String> repairSettings(Preset preset) {
        Map<String, String> settings = preset.asText();
        Stream.of(Settings.CORRECT, Settings.GRAIN_STRENGTH, Settings.FADE_STRENGTH)
                .map(Setting::key)
                .forEach(settings::remove);
        return settings;
    }

    /** The settings that detection may depend on. */
    public static Map<String, String> detectionSettings(Preset preset) {
        Map<String, String> settings = repairSettings(preset);
        settings.remove(Settings.METHOD.key());
        InpainterRegistry.SETTINGS.stream().map(Setting::key).forEach(settings::remove);
        return settings;
    }
}
