package dev.reelmend.preset;

import dev.reelmend.defect.Defect;
import dev.reelmend.detect.Detector;
import dev.reelmend.detect.dust.DustDetector;
import dev.reelmend.detect.logo.LogoDetector;
import dev.reelmend.detect.scratch.ScratchDetector;
import dev.reelmend.detect.text.SubtitleDetector;
import dev.reelmend.picture.Box;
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
            "no subtitles were found; give their place with --region X,Y,W,H, try --set subtitles.sensitivity=2, or paint a --mask"),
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

    static List<String> keys() {
        return Arrays.stream(values()).map(DetectorType::key).toList();
    }

    private String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Defect.Kind finds() {
        return finds;
    }

    /** Returns advice for the user when this detector finds nothing, or empty if that needs no explanation. */
    public Optional<String> adviceIfNothingIsFound() {
        return Optional.of(advice).filter(text -> !text.isEmpty());
    }

    Detector create(Preset preset, List<Box> regions) {
        return switch (this) {
            case SCRATCHES ->
                new ScratchDetector(new ScratchDetector.Tuning(
                        preset.get(Settings.SCRATCH_SENSITIVITY),
                        preset.get(Settings.SCRATCH_WIDTH),
                        preset.get(Settings.SCRATCH_SLANT)));
            case DUST ->
                new DustDetector(
                        new DustDetector.Tuning(preset.get(Settings.DUST_SENSITIVITY), preset.get(Settings.DUST_SIZE)));
            case SUBTITLES -> new SubtitleDetector(preset.get(Settings.TEXT_SENSITIVITY), regions);
            case LOGO -> new LogoDetector(regions);
        };
    }
}
