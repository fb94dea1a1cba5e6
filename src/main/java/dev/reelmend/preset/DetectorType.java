package dev.reelmend.preset;

import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.dust.DustDetector;
import dev.reelmend.detect.dust.PinpointDetector;
import dev.reelmend.detect.gate.GateDetector;
import dev.reelmend.detect.logo.LogoDetector;
import dev.reelmend.detect.scratch.ScratchDetector;
import dev.reelmend.detect.text.TextDetector;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Orientation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The detectors that a preset can name, in the order in which they run. A new detector is one more constant here. */
public enum DetectorType {
    /** Runs first, since dust is easier to see once scratches are undone. */
    SCRATCHES(Defect.Kind.SCRATCH, ""),
    DUST(Defect.Kind.DUST, ""),
    SUBTITLES(
            Defect.Kind.SUBTITLE,
            "no subtitles were found; give their place with --region, try --set subtitles.sensitivity=2 or --preset burn-ins, or paint a --mask"),
    BURN_INS(
            Defect.Kind.SUBTITLE,
            "no text was found; give its place with --region, try --set subtitles.sensitivity=2, or paint a --mask"),
    LOGO(
            Defect.Kind.LOGO,
            "no logo was found; leave a few pixels of picture all round it in --region, or paint a --mask");

    private final Defect.Kind finds;
    private final String advice;

    DetectorType(Defect.Kind finds, String advice) {
        this.finds = finds;
        this.advice = advice;
    }

    /** The detectors that a preset switches on. */
    public static List<DetectorType> in(Preset preset) {
        return Arrays.stream(values())
                .filter(type -> preset.get(Settings.DETECT).contains(type.key()))
                .toList();
    }

    public static List<String> keys() {
        return Arrays.stream(values()).map(DetectorType::key).toList();
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Defect.Kind finds() {
        return finds;
    }

    /** Returns advice for the user when this detector finds nothing, or empty if that needs no explanation. */
    public Optional<String> adviceIfNothingIsFound() {
        return Optional.of(advice).filter(text -> !text.isEmpty());
    }

    /**
     * How the stored picture is turned for this detector. Text is read as it is shown. For film, all that matters is that
     * the strip runs up or down.
     */
    Orientation view(Preset preset, Orientation shown) {
        return switch (this) {
            case SCRATCHES, DUST ->
                shown.swapsAxes() == preset.get(Settings.SIDEWAYS)
                        ? Orientation.UPRIGHT
                        : shown.swapsAxes() ? shown : Orientation.TRANSPOSED;
            case SUBTITLES, BURN_INS -> shown;
            case LOGO -> Orientation.UPRIGHT;
        };
    }

    List<Detector> create(Preset preset, Box frame, List<Box> regions) {
        return switch (this) {
            case SCRATCHES -> {
                Detector straight = new ScratchDetector(new ScratchDetector.Tuning(
                        preset.get(Settings.SCRATCH_SENSITIVITY),
                        preset.get(Settings.SCRATCH_WIDTH),
                        preset.get(Settings.SCRATCH_SLANT)));
                yield in(preset).contains(DUST) ? List.of(straight) : List.of(straight, irregular(preset));
            }
            case DUST -> {
                Detector gate = new GateDetector(preset.get(Settings.DUST_SENSITIVITY));
                yield PinpointDetector.isNeededFor(frame)
                        ? List.of(irregular(preset), new PinpointDetector(preset.get(Settings.DUST_SENSITIVITY)), gate)
                        : List.of(irregular(preset), gate);
            }
            case SUBTITLES -> in(preset).contains(BURN_INS) ? List.of() : List.of(text(preset, regions));
            case BURN_INS -> List.of(text(preset, regions));
            case LOGO -> List.of(new LogoDetector(regions));
        };
    }

    /** One detector finds both kinds of text, so it runs once for either. */
    private static Detector text(Preset preset, List<Box> regions) {
        return new TextDetector(
                in(preset).contains(SUBTITLES),
                in(preset).contains(BURN_INS),
                preset.get(Settings.TEXT_SENSITIVITY),
                regions);
    }

    /** One detector finds both dirt and the scratches that are not straight, so it runs once for either. */
    private static Detector irregular(Preset preset) {
        return new DustDetector(new DustDetector.Tuning(
                in(preset).contains(DUST) ? preset.get(Settings.DUST_SENSITIVITY) : 0,
                in(preset).contains(SCRATCHES) ? preset.get(Settings.SCRATCH_SENSITIVITY) : 0,
                preset.get(Settings.DUST_SIZE)));
    }
}
