package dev.reelmend.cli;

import static dev.reelmend.cli.ReleaseFiles.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.base.Json;
import dev.reelmend.preset.Producer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;

/**
 * What release 0.1.0 stored still opens, and its unfinished work can be finished.
 *
 * <p>Frames that today's detectors had a part in are compared only with other frames of today, so detection may change.
 */
class ReleaseFilesTest {
    @TempDir
    Path folder;

    private ReleaseFiles files;

    @BeforeEach
    void copyFiles() throws IOException {
        files = ReleaseFiles.copiedTo(folder);
    }

    @Test
    void presetKeepsEveryValueAndItsLongRange() throws IOException {
        TomlParseResult stored = Toml.parse(files.file("subtitles.toml"));
        TomlParseResult today =
                Toml.parse(succeed("presets", files.file("subtitles.toml")).out());

        assertThat(stored.dottedKeySet())
                .hasSizeGreaterThan(50)
                .filteredOn(key -> !key.equals("version"))
                .allSatisfy(key -> assertThat(value(today, key)).as(key).isEqualTo(value(stored, key)));
        assertThat(today.getString("repair.range")).isEqualTo("long");
    }

    private static String value(TomlParseResult preset, String key) {
        return String.valueOf(preset.get(key) instanceof TomlArray array ? array.toList() : preset.get(key));
    }

    /** The list names the method {@code telea}, so these frames also show that its settings were read. */
    @Test
    void defectListGivesTheFramesOfTheReleaseWithItsScratchesStillTranslucent() throws IOException {
        Path list = files.file("defects.jsonl");

        assertThat(files.restored("--defects", list)).isEqualTo(files.releaseChecksums("listed"));
        assertThat(files.restored("--defects", list, "--set", "repair.lift-translucent=false"))
                .doesNotContainAnyElementsOf(files.releaseChecksums("listed"));
    }

    @Test
    void decisionsRejectTheSameRepair() throws IOException {
        assertThat(files.restored(
                        "--defects", files.file("defects.jsonl"), "--decisions", files.file("decisions.jsonl")))
                .isEqualTo(files.releaseChecksums("decided"))
                .isNotEqualTo(files.releaseChecksums("listed"));
    }

    @Test
    void summaryHasEveryKeyWithItsTypeAndCountsTheSameDefects() throws IOException {
        Json stored = files.json("summary.json");
        Json today = Json.parse(files.restore("out.mkv", "--defects", files.file("defects.jsonl"), "--json")
                .out());

        assertThat(today.members().keySet()).containsAll(stored.members().keySet());
        for (String key : List.of("version", "frames", "resumedFrames", "changedShare")) {
            assertThat(today.get(key).number())
                    .as(key)
                    .isEqualTo(stored.get(key).number());
        }
        for (Map.Entry<String, Json> kind : stored.get("defects").members().entrySet()) {
            assertThat(today.get("defects").get(kind.getKey()).number())
                    .as(kind.getKey())
                    .isEqualTo(kind.getValue().number());
        }
        assertThat(today.get("codec").text()).isEqualTo(stored.get("codec").text());
        assertThat(today.get("output").text()).endsWith("out.mkv");
        assertThat(today.get("kernels").text()).isIn("vector", "plain");
        assertThat(today.get("seconds").number()).isNotNegative();
        assertThat(today.get("fps").number()).isNotNegative();
        assertThat(today.get("warnings").items()).isEmpty();
    }

    @Test
    void planIsFinishedAroundItsOldChunk() throws IOException {
        Path plan = files.file("planned.mkv.plan");
        succeed("chunk", plan, 0, "-q");
        Json oldChunk = Json.parse(succeed("chunk", plan, 1, "-q", "--json").out());
        succeed("chunk", plan, 2, "-q");

        Run join = succeed("join", plan, "-q");

        assertThat(oldChunk.get("resumedFrames").number()).isEqualTo(3);
        assertThat(join.err())
                .contains("warning", "frames 0-1, 5-7 by " + Producer.current() + "; frames 2-4 by 0.1.0")
                .hasLineCount(1);
        assertThat(files.checksums("planned.mkv")).isEqualTo(todayExceptFor(2, 4));
        assertThat(VideoTags.encoder(files.file("planned.mkv")))
                .isEqualTo("Reelmend " + Producer.current() + ", 0.1.0");
    }

    @Test
    void stoppedRunIsFinishedAfterItsOldFrames() throws IOException {
        Run run = files.restore(
                "stopped.mkv", "--mask", files.file("mask.png"), "--set", "repair.reach=7", "--resume", "--json");

        Json summary = Json.parse(run.out());
        assertThat(summary.get("resumedFrames").number()).isEqualTo(2);
        assertThat(summary.get("warnings").items()).hasSize(1);
        assertThat(run.err()).contains("warning", "frames 0-1 by 0.1.0; frames 2-7 by " + Producer.current());
        assertThat(files.checksums("stopped.mkv")).isEqualTo(todayExceptFor(0, 1));
        assertThat(VideoTags.encoder(files.file("stopped.mkv"))).isEqualTo("Reelmend 0.1.0, " + Producer.current());
        assertThat(files.file(ReleaseFiles.STOPPED_RUN)).doesNotExist();
    }

    /** Today's frames under the settings that the release stored, with the release's own from first to last. */
    private List<String> todayExceptFor(int first, int last) throws IOException {
        Path preset = files.file("stored.toml");
        StringBuilder text = new StringBuilder("version = 2\nrepair.range = \"long\"\n");
        storedSettings().forEach((key, value) -> text.append("%s = \"%s\"\n".formatted(key, value)));
        Files.writeString(preset, text);
        List<String> frames = new ArrayList<>(files.restored("--mask", files.file("mask.png"), "--preset", preset));
        for (int frame = first; frame <= last; frame++) {
            frames.set(frame, files.releaseChecksums("whole").get(frame));
        }
        return frames;
    }

    /** The plan and the stopped run have the same. A join deletes the plan, so they come from a fresh copy. */
    private Map<String, String> storedSettings() throws IOException {
        return ReleaseFiles.copiedTo(folder.resolve("fresh"))
                .json("planned.mkv.plan/plan.json")
                .get("request")
                .get("settings")
                .texts();
    }
}
