package dev.reelmend.preset;

import dev.reelmend.base.DidYouMean;
import dev.reelmend.base.TextFile;
import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads presets: the built-in ones by name, and users' TOML files, which may extend either kind. */
public final class PresetFile {
    /** The names of the files in {@code presets/}, the default first. */
    public static final List<String> BUILT_IN = List.of(
            "film", "film-gentle", "film-heavy", "home-movie", "subtitles", "burn-ins", "logo", "impulse-noise");

    /** The format's version. A file that states none is version 1. */
    static final int VERSION = 2;

    private static final List<String> OWN_KEYS = List.of("version", "description", "extends");
    private static final int LARGEST_FILE_MB = 1;

    private static final int MAX_EXTENDS_DEPTH = 16;

    private PresetFile() {}

    /** Loads a built-in preset, or else the file at that path. Any fault in it is a {@link UsageException}. */
    public static Preset load(String name) {
        return load(name, Path.of(""), List.of());
    }

    private static Preset load(String name, Path folder, List<Path> chain) {
        try {
            if (BUILT_IN.contains(name)) {
                try (InputStream in = Objects.requireNonNull(PresetFile.class.getResourceAsStream(name + ".toml"))) {
                    return parse(name, TextFile.decode(in.readAllBytes()), folder, chain);
                }
            }
            return loadFile(name, folder.resolve(name), chain);
        } catch (IOException | InvalidPathException e) {
            throw new UsageException("cannot read the preset " + name + ": " + e.getMessage());
        }
    }

    private static Preset loadFile(String name, Path file, List<Path> chain) throws IOException {
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new UsageException(
                    name.contains(".") || name.contains("/")
                            ? "there is no preset file " + file
                            : "unknown preset '%s'; did you mean '%s'? 'reelmend presets' lists them"
                                    .formatted(name, DidYouMean.nearest(name, BUILT_IN)));
        }
        if (!Files.isReadable(file)) {
            throw new IOException("permission denied");
        }
        Path identity = Files.isRegularFile(file) ? file.toRealPath() : file;
        if (chain.contains(identity) || chain.size() == MAX_EXTENDS_DEPTH) {
            throw new UsageException(file
                    + (chain.contains(identity)
                            ? " ends up extending itself"
                            : " is more than " + MAX_EXTENDS_DEPTH + " presets deep"));
        }

        List<Path> longer = new ArrayList<>(chain);
        longer.add(identity);
        return parse(
                file.toString(), TextFile.read(file, LARGEST_FILE_MB, "a preset"), file.resolveSibling(""), longer);
    }

    private static Preset parse(String label, String text, Path folder, List<Path> chain) {
        if (text.isBlank()) {
            throw new UsageException(label + " is empty; 'reelmend presets film' prints a preset to start from");
        }
        TomlParseResult toml = Toml.parse(TomlText.prepared(label, text));
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw new UsageException(
                    "%s, line %d: %s".formatted(label, error.position().line(), error.getMessage()));
        }
        // The version and the parent come first, whatever their place in the file.
        List<String> keys = toml.dottedKeySet().stream()
                .sorted(Comparator.comparing((String key) -> !key.equals("version"))
                        .thenComparing(key -> !key.equals("extends"))
                        .thenComparingInt(key -> line(toml, key)))
                .toList();
        Preset preset = Preset.DEFAULTS;
        for (String key : keys) {
            Object value = Objects.requireNonNull(toml.get(key));
            try {
                preset = apply(preset, key, value instanceof TomlArray array ? array.toList() : value, folder, chain);
            } catch (UsageException e) {
                throw new UsageException("%s, line %d: %s".formatted(label, line(toml, key), e.getMessage()));
            }
        }
        return String.valueOf(toml.get("version")).equals(String.valueOf(VERSION))
                ? preset
                : PresetMigration.fromVersion1(preset, keys);
    }

    private static Preset apply(Preset preset, String key, Object value, Path folder, List<Path> chain) {
        return switch (key) {
            case "version" -> {
                if (!List.of("1", String.valueOf(VERSION)).contains(value.toString())) {
                    throw new UsageException(
                            "version = %s is not one that this Reelmend reads; it knows versions 1 to %d"
                                    .formatted(Setting.toml(value), VERSION));
                }
                yield preset;
            }
            case "extends" -> load(value.toString(), folder, chain);
            case "description" -> new Preset(value.toString(), preset.values());
            default -> {
                if (Settings.all().stream().noneMatch(setting -> setting.key().equals(key))) {
                    throw Preset.unknownKey(key, OWN_KEYS);
                }
                yield preset.with(key, value);
            }
        };
    }

    private static int line(TomlParseResult toml, String key) {
        return Objects.requireNonNull(toml.inputPositionOf(key)).line();
    }
}
