package dev.reelmend.preset;

import dev.reelmend.detect.Detector;
import dev.reelmend.detect.DustDetector;
import dev.reelmend.detect.ScratchDetector;
import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Repair;
import dev.reelmend.motion.Step;
import dev.reelmend.picture.Mask;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Turns a preset into steps. A new detector is one more line here. */
public final class Catalogue {
    /** In the order in which they run: dust is easier to see once scratches are lifted. */
    static final Map<String, Function<Preset, Detector>> DETECTORS = new LinkedHashMap<>();

    static {
        DETECTORS.put("scratches", Catalogue::scratches);
        DETECTORS.put("dust", Catalogue::dust);
    }

    private Catalogue() {}

    /** The step that finds and repairs what a preset asks for. */
    public static Step<Repair.Result> repair(Preset preset) {
        return Repair.of(Detector.all(detectors(preset)), method(preset), preset.get(Settings.LIFT), Mask.NONE);
    }

    private static List<Detector> detectors(Preset preset) {
        return preset.get(Settings.DETECT).stream()
                .map(name -> Objects.requireNonNull(DETECTORS.get(name)).apply(preset))
                .toList();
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
