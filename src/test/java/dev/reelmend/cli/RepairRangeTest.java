package dev.reelmend.cli;

import static dev.reelmend.cli.ReleaseFiles.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;

/** Settings from before {@code repair.range} keep their meaning: a reach over 6 chose the long range. */
class RepairRangeTest {
    @TempDir
    Path folder;

    private ReleaseFiles files;

    @BeforeEach
    void copyFiles() throws IOException {
        files = ReleaseFiles.copiedTo(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            repair.reach = 7                                        | long
            version = 1; repair.reach = 7                           | long
            version = 1; repair.reach = 6                           | short
            version = 1; repair.reach = 7; repair.range = "short"   | short
            version = 1; extends = "subtitles"                      | long
            version = 1; extends = "subtitles"; repair.reach = 6    | short
            version = 2; repair.reach = 7                           | short
            version = 2; extends = "subtitles"; repair.reach = 6    | long
            """)
    void onlyAPresetOfVersionOneTakesItsRangeFromItsReach(String lines, String range) throws IOException {
        Path preset = Files.writeString(files.file("own.toml"), lines.replace("; ", "\n"));

        String printed = succeed("presets", preset).out();

        assertThat(Toml.parse(printed).getString("repair.range")).isEqualTo(range);
        assertThat(Toml.parse(printed).getLong("version")).isEqualTo(2);
    }

    @Test
    void presetOfALaterVersionIsRefused() throws IOException {
        Run.of("presets", Files.writeString(files.file("own.toml"), "version = 3"))
                .assertFailed(2, "it knows versions 1 to 2");
    }

    @ParameterizedTest
    @CsvSource({
        "--set repair.reach=7, long",
        "--set repair.reach=6, short",
        "--set repair.reach=7 --set repair.range=short, short",
        "--set repair.range=short --set repair.reach=7, short",
        "--preset subtitles --set repair.reach=6, short",
        "--preset subtitles --set repair.grain=0, long"
    })
    void reachOnTheCommandLineChoosesTheRangeUnlessOneIsGiven(String options, String range) throws IOException {
        assertThat(plannedRange((Object[]) options.split(" ", -1))).isEqualTo(range);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "repair.reach":"7"                          | long
            "repair.reach":"6"                          | short
            "repair.reach":"7","repair.range":"short"   | short
            """)
    void reachInADefectListChoosesTheRangeUnlessOneIsGiven(String settings, String range) throws IOException {
        Path list = Files.writeString(files.file("list.jsonl"), "{\"version\":1,\"settings\":{" + settings + "}}\n");

        assertThat(plannedRange("--defects", list)).isEqualTo(range);
    }

    /** This also shows that {@link ReleaseFilesTest} would notice a stored plan that ran with the wrong range. */
    @Test
    void rangeChangesTheFillAndAPlanKeepsIt() throws IOException {
        Path mask = files.file("mask.png");
        List<String> shortRange = files.restored(
                "--mask", mask, "--detect", "none", "--set", "repair.reach=7", "--set", "repair.range=short");
        List<String> longRange = files.restored("--mask", mask, "--detect", "none", "--set", "repair.reach=7");
        plannedRange("--mask", mask, "--detect", "none", "--set", "repair.reach=7", "--set", "repair.range=short");
        succeed("chunk", files.file("out.mkv"), 0, "-q");
        succeed("join", files.file("out.mkv"), "-q");

        assertThat(files.checksums("out.mkv")).isEqualTo(shortRange).doesNotContainAnyElementsOf(longRange);
    }

    /** A plan spells out the settings that a command line leads to. */
    private String plannedRange(Object... options) throws IOException {
        List<Object> command = new ArrayList<>(List.of("plan", files.clip(), "-o", files.file("out.mkv"), "-q"));
        command.addAll(List.of(options));
        succeed(command.toArray());
        return files.json("out.mkv.plan/plan.json")
                .get("request")
                .get("settings")
                .get("repair.range")
                .text();
    }
}
