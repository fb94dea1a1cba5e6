package dev.reelmend.cli;

import static dev.reelmend.cli.ReleaseFiles.succeed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.reelmend.pipeline.Restoration;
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
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Restoration#option} means what the same flag means on the command line. */
class OptionByFlagTest {
    @TempDir
    Path folder;

    private ReleaseFiles files;

    @BeforeEach
    void copyFiles() throws IOException {
        files = ReleaseFiles.copiedTo(folder);
    }

    private Restoration restoration() {
        return Restoration.of(files.clip(), files.file("out.mkv"));
    }

    /** A plan spells out every option of a job. */
    private String takePlan() throws IOException {
        Path plan = files.file("out.mkv.plan/plan.json");
        String text = Files.readString(plan);
        Files.delete(plan);
        return text;
    }

    private String planOf(Restoration restoration) throws IOException {
        restoration.plan();
        return takePlan();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--frames 2-5",
                "--preset film-gentle",
                "--detect dust",
                "--method telea",
                "--set repair.reach=7 --set repair.grain=0",
                "--region 0,0,20,30 --region 40,40,8,8",
                "--cuts 3,5",
                "--gaps hold",
                "--codec prores --quality lt"
            })
    void flagsGiveTheJobThatTheCommandLineGives(String line) throws IOException {
        List<String> words = List.of(line.split(" ", -1));
        List<Object> command = new ArrayList<>(List.of("plan", files.clip(), "-o", files.file("out.mkv"), "-q"));
        command.addAll(words);
        succeed(command.toArray());
        String fromCommandLine = takePlan();
        Restoration restoration = restoration();
        for (int i = 0; i < words.size(); i += 2) {
            restoration.option(words.get(i), words.get(i + 1));
        }

        assertThat(planOf(restoration)).isEqualTo(fromCommandLine).isNotEqualTo(planOf(restoration()));
    }

    @Test
    void switchTakesTrueOrFalse() throws IOException {
        assertThat(planOf(restoration().option("--salvage", "true"))).contains("\"salvage\":true");
        assertThat(planOf(restoration().salvage(true).option("--salvage", "false")))
                .contains("\"salvage\":false");
    }

    @Test
    void runFollowsTheOptions() throws IOException {
        restoration()
                .option("--defects", files.file("defects.jsonl").toString())
                .option("--frames", "2-5")
                .run();

        assertThat(files.checksums("out.mkv"))
                .isEqualTo(files.releaseChecksums("listed").subList(2, 6));
    }

    @Test
    void unknownFlagIsRefusedWithThoseThatExist() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> restoration().option("--frame", "2-5"))
                .withMessageContainingAll("no option --frame;", "--frames", "--preset");
    }

    @ParameterizedTest
    @CsvSource({"--frames, soon", "--region, 1", "--set, grain", "--gaps, skip", "--salvage, perhaps", "--fps, fast"})
    void wrongValueIsRefusedAtOnceAndQuoted(String flag, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> restoration().option(flag, value))
                .withMessageContaining(value);
    }
}
