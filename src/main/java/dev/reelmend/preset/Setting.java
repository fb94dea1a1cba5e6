package dev.reelmend.preset;

import dev.reelmend.base.DidYouMean;
import dev.reelmend.base.UsageException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.tomlj.Toml;

/**
 * The one declaration of a setting. Preset files, {@code --set} and the reference all go through it.
 *
 * <p>Values arrive as TOML gives them (number, boolean, string, list) or as text from the command line.
 *
 * @param range what is allowed, in words
 */
public record Setting<T>(String key, String help, String range, T defaultValue, Reader<T> reader) {
    private static final Map<String, String> COLOURS = new TreeMap<>(Map.of(
            "black", "#000000", "white", "#ffffff", "red", "#ff0000", "green", "#00ff00", "blue", "#0000ff", "cyan",
            "#00ffff", "magenta", "#ff00ff", "yellow", "#ffff00"));

    /** Checks and converts a value, or throws {@link UsageException} with the reason. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(Object value);
    }

    static Setting<Double> number(String key, double defaultValue, double min, double max, String help) {
        String range = plain(min) + " to " + plain(max);
        return new Setting<>(key, help, range, defaultValue, value -> inRange(value, min, max));
    }

    static Setting<Integer> whole(String key, int defaultValue, int min, int max, String help) {
        return new Setting<>(key, help, min + " to " + max, defaultValue, value -> {
            double number = inRange(value, min, max);
            if (number != Math.rint(number)) {
                throw new UsageException("is not a whole number; the nearest is " + Math.round(number));
            }
            return (int) number;
        });
    }

    static Setting<Boolean> flag(String key, boolean defaultValue, String help) {
        List<String> names = List.of("true", "false");
        return new Setting<>(key, help, "true, false", defaultValue, value -> Boolean.valueOf(oneOf(value, names)));
    }

    static Setting<String> choice(String key, String defaultValue, Collection<String> names, String help) {
        return new Setting<>(key, help, String.join(", ", names), defaultValue, value -> oneOf(value, names));
    }

    /**
     * Declares a setting that takes any of the names, as a list or separated by commas, or "none". The result keeps the
     * order of {@code names}.
     */
    static Setting<List<String>> choices(String key, List<String> defaultValue, Collection<String> names, String help) {
        return new Setting<>(key, help, String.join(", ", names) + "; or none", defaultValue, value -> {
            List<?> items = value instanceof List<?> list
                    ? list
                    : Arrays.asList(value.toString().split(",", -1));
            if (items.size() == 1 && String.valueOf(items.get(0)).strip().equalsIgnoreCase("none")) {
                return List.of();
            }
            List<String> chosen = items.stream().map(item -> oneOf(item, names)).toList();
            return names.stream().filter(chosen::contains).toList();
        });
    }

    /** A colour by name or in hexadecimal, or "none". {@link #rgb} gives its value. */
    static Setting<String> colour(String key, String help) {
        String range = "#rrggbb, " + String.join(", ", COLOURS.keySet()) + "; or none";
        return new Setting<>(key, help, range, "none", value -> {
            String text = value.toString().strip().toLowerCase(Locale.ROOT);
            if (text.matches("#?[0-9a-f]{6}")) {
                return "#" + text.replace("#", "");
            }
            if (!text.equals("none") && !COLOURS.containsKey(text)) {
                throw new UsageException("is not a colour; choose from " + range);
            }
            return text;
        });
    }

    static OptionalInt rgb(String colour) {
        return colour.equals("none")
                ? OptionalInt.empty()
                : OptionalInt.of(Integer.decode(COLOURS.getOrDefault(colour, colour)));
    }

    private static double inRange(Object value, double min, double max) {
        String range = plain(min) + " to " + plain(max);
        double number;
        try {
            number = new BigDecimal(value.toString().strip()).doubleValue();
        } catch (NumberFormatException e) {
            String hint = value.toString().contains(",") ? ", with a point for decimals" : "";
            throw new UsageException("is not a number; give one from " + range + hint);
        }
        if (number < min || number > max) {
            throw new UsageException(
                    "is out of range (" + range + "); the nearest allowed is " + plain(number < min ? min : max));
        }
        return number;
    }

    private static String oneOf(Object value, Collection<String> names) {
        String name = value.toString().strip().toLowerCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw new UsageException("is not known; did you mean '%s'? Choose from %s"
                    .formatted(DidYouMean.nearest(name, names), String.join(", ", names)));
        }
        return name;
    }

    /** Checks and converts a value. An error names this setting. */
    T read(Object value) {
        try {
            return reader.read(value);
        } catch (UsageException e) {
            throw new UsageException("%s = %.200s %s".formatted(key, toml(value), e.getMessage()));
        }
    }

    /** Formats a value as TOML. */
    public static String toml(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Setting::toml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String text) {
            return '"' + Toml.tomlEscape(text).toString() + '"';
        }
        return value instanceof Double number && Double.isFinite(number) ? plain(number) : value.toString();
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
