package dev.reelmend.preset;

import dev.reelmend.inpaint.Inpainter;
import dev.reelmend.inpaint.Telea;
import dev.reelmend.inpaint.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Every inpainting method by name, with its settings. A new one is one more line here. */
final class Methods {
    static final Map<String, Function<Preset, Inpainter>> BY_NAME = new LinkedHashMap<>();
    static final List<Setting<?>> SETTINGS = new ArrayList<>();

    static final Setting<Double> GRAIN = declare(Setting.number(
            "repair.grain", 1, 0, 2, "How much grain auto and temporal put back into a fill; 1 matches the film."));

    static final Setting<Integer> TELEA_RADIUS = declare(
            Setting.whole("telea.radius", 4, 1, 20, "How far telea looks from each pixel. Larger is smoother."));

    static {
        BY_NAME.put("auto", preset -> Temporal.whereTrusted(telea(preset), preset.get(GRAIN)));
        BY_NAME.put("temporal", preset -> Temporal.always(telea(preset), preset.get(GRAIN)));
        BY_NAME.put("telea", Methods::telea);
    }

    private Methods() {}

    private static Telea telea(Preset preset) {
        return new Telea(preset.get(TELEA_RADIUS));
    }

    private static <T> Setting<T> declare(Setting<T> setting) {
        SETTINGS.add(setting);
        return setting;
    }
}
