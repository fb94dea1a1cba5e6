package dev.reelmend.preset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresetFileTest {
    @TempDir
    Path folder;

    private Preset load(String text) throws IOException {
        return PresetFile.load(
                Files.writeString(folder.resolve("mine.toml"), text).toString());
    }

    @Test
    void everyFileInThePresetsFolderIsBuiltInAndDescribed() {
        assertThat(Path.of("presets").toFile().list())
                .containsExactlyInAnyOrderElementsOf(
                        PresetFile.BUILT_IN.stream().map(name -> name + ".toml").toList());
        assertThat(PresetFile.BUILT_IN.stream()
                        .map(name -> PresetFile.load(name).description()))
                .doesNotHaveDuplicates()
                .doesNotContain("");
    }

    @Test
    void presetExtendsAnotherBesideItWhichExtendsABuiltInOne() throws IOException {
        Files.writeString(folder.resolve("base.toml"), "extends = 'film-gentle'\ntelea.radius = 7\nmethod = 'telea'");
        Preset preset = load("method = 'temporal'\nextends = 'base.toml'");
        assertThat(preset.get(Settings.METHOD)).isEqualTo("temporal");
        assertThat(preset.get(InpainterRegistry.TELEA_RADIUS)).isEqualTo(7);
        assertThat(preset.get(Settings.DUST_SENSITIVITY)).isEqualTo(0.7);
    }

    @Test
    void printedPresetReadsBackTheSame() throws IOException {
        Preset preset = load("extends = 'film-heavy'\ndetect = []\ndescription = \"a \\\"b\\\"\\n[dust]\"");
        Preset again = load(preset.toToml());
        assertThat(again.description()).isEqualTo("a \"b\"\n[dust]");
        assertThat(Settings.all()).allMatch(setting -> again.get(setting).equals(preset.get(setting)));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void fileAsAnEditorSavesItReadsTheSame(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "# réglages\r\n\r\n[dust]\r\nsensitivity = 1.5\r\n";
        Path file = Files.write(folder.resolve("saved.toml"), text.getBytes(Charset.forName(charset)));
        assertThat(PresetFile.load(file.toString()).get(Settings.DUST_SENSITIVITY))
                .isEqualTo(1.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dust.sensitivty = 1 | unknown setting 'dust.sensitivty'; did you mean 'dust.sensitivity'?
            radius = 3 | did you mean 'telea.radius'?
            extend = 'film' | did you mean 'extends'?
            dust.sensitivity = 9 | dust.sensitivity = 9 is out of range (0.25 to 2); the nearest allowed is 2
            dust.sensitivity = nan | is not a number
            dust.sensitivity = '1,5' | with a point for decimals
            telea.radius = 2.7 | is not a whole number; the nearest is 3
            method = 'talea' | did you mean 'telea'?
            detect = ['dust', 'scratch'] | did you mean 'scratches'?
            extends = 'film-haevy' | did you mean 'film-heavy'?
            extends = 'mine.toml' | ends up extending itself
            version = 3 | it knows version
            method = auto | line 2
            """)
    void mistakeIsNamedWithItsLineAndTheNearestRemedy(String line, String message) {
        assertThatExceptionOfType(UsageException.class)
                .isThrownBy(() -> load("# mine\n" + line))
                .withMessageContaining("mine.toml, line 2")
                .withMessageContaining(message);
    }

    @Test
    void referenceListsEverySettingAsDeclared() throws IOException {
        for (Setting<?> setting : Settings.all()) {
            boolean ofMethods = setting.equals(Settings.METHOD) || InpainterRegistry.SETTINGS.contains(setting);
            assertThat(Files.readString(Path.of(ofMethods ? "docs/methods.md" : "docs/presets.md")))
                    .contains("| `%s` | `%s` | %s | %s |"
                            .formatted(
                                    setting.key(),
                                    Setting.toml(setting.defaultValue()),
                                    setting.range(),
                                    setting.help()));
        }
    }

    @Test
    void decimalCommaLocaleChangesNothing() throws IOException {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(load(load("dust.sensitivity = 1.25").toToml()).get(Settings.DUST_SENSITIVITY))
                    .isEqualTo(1.25);
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void sizeAndDepthHaveLimits() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("#".repeat(2 << 20)))
                .withMessageContaining("over 1 MB");
        for (int depth = 0; depth < 20; depth++) {
            Files.writeString(folder.resolve(depth + ".toml"), "extends = '" + (depth + 1) + ".toml'");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("extends = '0.toml'"))
                .withMessageContaining("more than 16 presets deep");
    }
}
