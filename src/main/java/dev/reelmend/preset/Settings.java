package dev.reelmend.preset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every setting, in the order of the reference. Those without a section come first, as TOML demands. */
public final class Settings {
    static final double WIDEST_SCRATCH = 8;

    private static final List<Setting<?>> ALL = new ArrayList<>();

    static final Setting<List<String>> DETECT = declare(Setting.choices(
            "detect", List.of("scratches", "dust"), DetectorType.keys(), "The kinds of damage to look for."));

    static final Setting<String> METHOD = declare(
            Setting.choice("method", "auto", InpainterRegistry.BY_NAME.keySet(), "How lost pixels are filled."));

    static final Setting<List<String>> CORRECT = declare(Setting.choices(
            "correct", List.of(), CorrectionFactory.keys(), "The corrections that are made to whole frames."));

    static final Setting<String> FIELDS = declare(
            Setting.choice(
                    "fields",
                    "auto",
                    List.of("auto", "apart", "together"),
                    "Whether the two fields of a frame are repaired apart. With auto, they are if the input says it is interlaced."));
    static final Setting<Boolean> SIDEWAYS = declare(Setting.flag(
            "sideways",
            false,
            "Whether the film strip, and so its scratches, run from left to right in the picture as it is shown."));
    static final Setting<Double> DUST_SENSITIVITY = declare(Setting.number(
            "dust.sensitivity",
            1,
            0.25,
            2,
            "Higher finds fainter and more doubtful dirt, and risks more of the picture."));

    static final Setting<Double> DUST_SIZE = declare(Setting.number(
            "dust.max-size",
            0.3,
            0.01,
            0.5,
            "The largest blotch: the side of a square of its area, as a share of the picture's height."));

    static final Setting<Double> SCRATCH_SENSITIVITY =
            declare(Setting.number("scratches.sensitivity", 1, 0.25, 2, "Higher finds fainter and shorter scratches."));

    static final Setting<Double> SCRATCH_WIDTH = declare(Setting.number(
            "scratches.max-width",
            4,
            2,
            WIDEST_SCRATCH,
            "The widest scratch that is fitted as a straight line, in pixels at up to 576 lines."));

    static final Setting<Double> SCRATCH_SLANT =
            declare(Setting.number("scratches.max-slant", 5, 0, 10, "The most that such a line may lean, in degrees."));

    static final Setting<Double> TEXT_SENSITIVITY = declare(Setting.number(
            "subtitles.sensitivity",
            1,
            0.5,
            2,
            "Higher takes less likely rows for subtitles, and risks lettering in the scene."));

    static final Setting<Double> GRAIN_STRENGTH = declare(
            Setting.number("grain.strength", 1, 0, 1, "The share of the grain that its correction takes away."));

    static final Setting<Double> FADE_STRENGTH = declare(Setting.number(
            "fade.strength",
            1,
            0,
            1.5,
            "How far faded dyes are brought back; 1 is as far as they are measured to have faded."));

    static final Setting<Double> MASK_GROW = declare(Setting.number(
            "mask.grow", 0, 0, 100, "Pixels to add around a mask or selection. 1 or 2 takes in soft edges."));

    static final Setting<String> MASK_COLOUR =
            declare(Setting.colour("mask.colour", "Fill the pixels of the input that have this colour."));

    static final Setting<Double> MASK_TOLERANCE = declare(Setting.number(
            "mask.tolerance", 60, 0, 255, "How far a pixel may be from that colour: a distance in 8-bit RGB."));

    static final Setting<Integer> MASK_DARK = declare(
            Setting.whole("mask.dark", -1, -1, 254, "Fill what is at or below this 8-bit level; -1 for nothing."));

    static final Setting<Integer> MASK_BRIGHT = declare(
            Setting.whole("mask.bright", 256, 1, 256, "Fill what is at or above this 8-bit level; 256 for nothing."));

    static final Setting<Boolean> MASK_EACH_PLANE = declare(Setting.flag(
            "mask.each-plane", false, "Apply those levels to each colour plane apart, instead of to whole pixels."));

    static final Setting<String> INFRARED_POLARITY = declare(Setting.choice(
            "infrared.polarity",
            "auto",
            List.of("auto", "dark", "bright"),
            "How dirt shows in an infrared map. With auto, it is whichever covers less of the frame."));
    static final Setting<Double> INFRARED_THRESHOLD = declare(Setting.number(
            "infrared.threshold", 0.5, 0, 1, "The level between dirt and clear film, as a share of full scale."));
    static final Setting<Double> INFRARED_GROW =
            declare(Setting.number("infrared.grow", 1, 0, 100, "Pixels to add around the dirt in an infrared map."));
    static final Setting<Boolean> LIFT = declare(Setting.flag(
            "repair.lift-translucent",
            true,
            "Undo translucent damage, so that the detail under it returns. If false, it is inpainted."));

    private Settings() {}

    public static List<Setting<?>> all() {
        return Stream.concat(ALL.stream(), InpainterRegistry.SETTINGS.stream()).toList();
    }

    private static <T> Setting<T> declare(Setting<T> setting) {
        ALL.add(setting);
        return setting;
    }
}
