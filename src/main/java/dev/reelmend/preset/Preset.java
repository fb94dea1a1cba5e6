package dev.reelmend.preset;

import dev.reelmend.base.DidYouMean;
import dev.reelmend.base.UsageException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A value for every setting. One that is not given has its default.
 *
 * @param values by key, each already checked by its {@link Setting}
 */
public record Preset(String description, Map<String, Object> values) {
    static final Preset DEFAULTS = new Preset("", Map.of());

    public Preset {
        values = Map.copyOf(values);
    }

    public <T> T get(Setting<T> setting) {
        Object value = values.get(setting.key());
        return value == null ? setting.defaultValue() : setting.read(value);
    }

    /** This preset with one setting changed. A wrong key or value is a {@link UsageException}. */
    public Preset with(String key, Object value) {
        Setting<?> setting = Settings.all().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow(() -> unknownKey(key, List.of()));
        Map<String, Object> changed = new HashMap<>(values);
        changed.put(key, setting.read(value));
        return new Preset(description, changed);
    }

    /** Returns the error for a key that is neither a setting nor in {@code others}. */
    static UsageException unknownKey(String key, List<String> others) {
        List<String> keys = Stream.concat(Settings.all().stream().map(Setting::key), others.stream())
                .toList();
        return new UsageException(
                "unknown setting '%.200s'; did you mean '%s'?".formatted(key, DidYouMean.nearest(key, keys)));
    }

    /** A preset file that spells out every setting, with its help and range. */
    public String toToml() {
        StringBuilder toml = new StringBuilder();
        toml.append("version = ").append(PresetFile.VERSION).append('\n');
        toml.append("description = ").append(Setting.toml(description)).append('\n');
        String section = "";
        for (Setting<?> setting : Settings.all()) {
            int dot = setting.key().indexOf('.');
            toml.append('\n');
            if (dot >= 0 && !setting.key().substring(0, dot).equals(section)) {
                section = setting.key().substring(0, dot);
                toml.append('[').append(section).append("]\n");
            }
            toml.append("# ")
                    .append(setting.help())
                    .append(" (")
                    .append(setting.range())
                    .append(")\n");
            toml.append(setting.key().substring(dot + 1))
                    .append(" = ")
                    .append(Setting.toml(get(setting)))
                    .append('\n');
        }
        return toml.toString();
    }

    /** Returns every setting as text that {@link #with} accepts. */
    public Map<String, String> asText() {
        Map<String, String> text = new LinkedHashMap<>();
        for (Setting<?> setting : Settings.all()) {
            Object value = get(setting);
            text.put(
                    setting.key(),
                    value instanceof List<?> list
                            ? (list.isEmpty()
                                    ? "none"
                                    : list.stream().map(String::valueOf).collect(Collectors.joining(",")))
                            : value instanceof String name ? name : Setting.toml(value));
        }
        return text;
    }
}
