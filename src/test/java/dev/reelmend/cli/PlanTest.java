package dev.reelmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.Footage;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@Tag("slow")
class PlanTest {
    private static final int CUT = 37;

    @TempDir
    Path folder;

    private Path input;
    private Path output;
    private Path plan;

    @BeforeEach
    void writeTwoShots() throws IOException {
        Footage.Shot shots =
                (x, y, frame) -> Footage.landscape(frame < CUT ? 1 : 9).at(x + frame, y, frame);
        input = Clips.write(
                folder.resolve("in.mkv"),
                "yuv420p",
                Footage.spoiled(Footage.film(shots, 90, 2, Footage.YUV420, 128, 96), new DamageGenerator(1, 4, 1)));
        output = folder.resolve("out.mkv");
        plan = folder.resolve("out.mkv.plan");
    }

    private static Run done(Object... args) {
        Run run = Run.of(args);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private void runChunks(int... numbers) {
        IntStream.of(numbers).parallel().forEach(number -> done("chunk", plan, number, "--threads", 1));
    }

    private static void assertSameFrames(Path a, Path b) throws IOException {
        assertThat(Footage.squaredError(Clips.read(a), Clips.read(b))).isZero();
        assertThat(Clips.seconds(a)).isEqualTo(Clips.seconds(b));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.mov", "out/%03d.dpx"})
    void chunksInAnyOrderAndTwiceAtOnceGiveTheWholeRunsFrames(String name) throws IOException {
        done("restore", input, "-o", folder.resolve("whole/" + name));
        assertThat(done("plan", input, "-o", folder.resolve(name), "--chunks", 3)
                        .out())
                .hasLineCount(3);
        plan = folder.resolve(name.replaceFirst("/.*", "") + ".plan");
        runChunks(2, 2, 0, 1, 1);
        assertThat(done("chunk", plan, 1, "--json").out()).containsPattern("\"frames\":(\\d+),\"resumedFrames\":\\1,");
        done("join", folder.resolve(name));
        assertSameFrames(folder.resolve(name), folder.resolve("whole/" + name));
        assertThat(plan).doesNotExist();
    }

    @Test
    void everyOptionReachesTheChunks() throws IOException {
        Path preset = Files.writeString(folder.resolve("mine.toml"), "method = \"telea\"");
        Path cuts = Files.writeString(folder.resolve("cuts.txt"), "20 50");
        Path drawn = Files.writeString(
                folder.resolve("drawn.jsonl"), "{\"version\":1}\n{\"frames\":[30,60],\"box\":[4,4,9,9]}");
        List<Object> options = List.of(
                input,
                "--preset",
                preset,
                "--cuts",
                cuts,
                "--decisions",
                drawn,
                "--frames",
                "11-70",
                "--region",
                "0,0,99,90",
                "--set",
                "dust.sensitivity=1.5",
                "--codec",
                "h264",
                "--quality",
                0,
                "--encoder-option",
                "preset=ultrafast",
                "-o");
        done(Stream.of(List.of("restore"), options, List.of(folder.resolve("whole.mkv")))
                .flatMap(List::stream)
                .toArray());
        done(Stream.of(List.of("plan", "--chunk-frames", 30), options, List.of(output))
                .flatMap(List::stream)
                .toArray());
        Files.delete(preset);
        runChunks(0, 1);
        done("join", output);
        assertSameFrames(output, folder.resolve("whole.mkv"));
    }

    @Test
    void longGroupsAreJoinedWithTheirSound() throws IOException {
        Path source = Clips.sample("late.ts");
        done("plan", source, "-o", output, "--codec", "h264", "--chunks", 3, "--detect", "none");
        runChunks(0, 1, 2);
        done("join", plan.resolve("plan.json"));
        done("restore", source, "-o", folder.resolve("whole.mkv"), "--detect", "none");
        assertThat(Clips.seconds(output)).isEqualTo(Clips.seconds(folder.resolve("whole.mkv")));
        assertThat(Footage.squaredError(Clips.read(output), Clips.read(source)) / (100 * 64 * 48))
                .isLessThan(40);
        assertThat(Files.readString(output, StandardCharsets.ISO_8859_1)).contains("A_AAC");
    }

    @Test
    void boundaryMovesToACutCloseBy() throws IOException {
        done("plan", input, "-o", output, "--chunks", 2);
        assertThat(plan.resolve("plan.json")).content().contains("{\"first\":" + CUT + ",");
        Run.of("plan", input, "-o", output, "--chunks", 2, "--even").assertFailed(1, "holds another plan");
        done("plan", input, "-o", output, "--chunks", 2, "--even", "-y");
        assertThat(plan.resolve("plan.json")).content().contains("{\"first\":45,");
    }

    @Test
    void shellTakesEveryWordAsItIs() throws Exception {
        Path odd = folder.resolve("it's $(touch x) `a` \"b\" *;é!.mkv");
        String command = done("plan", input, "-o", odd, "--launcher", "echo").out();
        Process shell = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .start();
        assertThat(shell.getInputStream()).asString(StandardCharsets.UTF_8).isEqualTo("chunk " + odd + ".plan 0\n");
        Run.of("plan", input, "-o", folder.resolve("two\nlines.mkv")).assertFailed(2, "cannot be quoted");
    }

    @Test
    void missingDamagedAndForeignChunksAreNamedAndMadeAgain() throws IOException {
        done("plan", input, "-o", folder.resolve("other.mkv"), "--chunks", 3, "--even", "--detect", "none");
        done("chunk", folder.resolve("other.mkv"), 0);
        done("plan", input, "-o", output, "--chunks", 3, "--even", "--detect", "none");
        runChunks(1);
        Run.of("join", plan).assertFailed(1, "join again: 0,2");
        runChunks(2);
        Files.copy(folder.resolve("other.mkv.plan/0000000-0000029.chunk"), plan.resolve("0000000-0000029.chunk"));
        Run.of("join", plan)
                .assertFailed(1, "another encoder; what is damaged is deleted; run these chunks and join again: 0");
        runChunks(0);
        Path middle = plan.resolve("0000030-0000059.chunk");
        byte[] cutOff = Arrays.copyOf(Files.readAllBytes(middle), 9999);
        Files.write(middle, cutOff);
        Run.of("join", plan).assertFailed(1, "cut off; what is damaged is deleted; run these chunks and join again: 1");
        assertThat(output).doesNotExist();
        Files.write(middle, cutOff);
        runChunks(1);
        Files.writeString(plan.resolve("slurm.log"), "kept");
        done("join", plan);
        assertSameFrames(output, input);
        assertThat(plan.toFile().list()).containsExactly("slurm.log");
    }

    @Test
    void changedInputAndLateOutputAreRefused() throws IOException {
        done("plan", input, "-o", output, "--detect", "none");
        runChunks(0);
        Files.writeString(output, "mine");
        Run.of("join", plan).assertFailed(1, "already exists");
        Run.of("chunk", plan, 1).assertFailed(2, "there is no chunk 1");
        assertThat(input.toFile().setLastModified(1_000_000)).isTrue();
        Run.of("chunk", plan, 0).assertFailed(1, "has changed since the plan was made");
        Run.of("join", plan, "-y").assertFailed(1, "has changed since the plan was made");
        assertThat(output).hasContent("mine");
    }

    @Test
    void whatCannotBeSharedIsRefusedAndLeavesNothing() {
        Run.of("plan", input, "-o", "-").assertFailed(2, "pipe");
        Run.of("plan", input, "-o", output, "--chunks", 0).assertFailed(2, "choose 1 or more");
        Run.of("plan", input, "-o", output, "--frames", "90-").assertFailed(2, "there is no frame 90");
        Run.of("plan", input, "-o", output, "--codec", "dnxhr").assertFailed(2, "DNxHR needs");
        Run.of("join", output).assertFailed(1, "there is no plan");
        assertThat(folder.toFile().list()).containsExactly("in.mkv");
    }

    /** Written by the first release, in another place. */
    @Test
    void storedPlanOfVersionOneStillRuns() throws IOException {
        Files.copy(Clips.sample("late.ts"), folder.resolve("late.ts"));
        Files.copy(
                Path.of("src/test/resources/dev/reelmend/cli/plan-1.json"),
                Files.createDirectory(plan).resolve("plan.json"));
        runChunks(0, 1);
        done("join", plan);
        done("restore", folder.resolve("late.ts"), "-o", folder.resolve("whole.mkv"), "--detect", "none");
        assertSameFrames(output, folder.resolve("whole.mkv"));
    }

    @Test
    void mangledPlanGivesAnErrorOrTheJobButNeverACrash() throws IOException {
        done(
                "plan",
                Clips.sample("uneven.mkv"),
                "-o",
                output,
                "--detect",
                "none",
                "--chunks",
                2,
                "--region",
                "0,0,9,9");
        String whole = Files.readString(plan.resolve("plan.json"));
        Random random = new Random(1);
        List<MatchResult> words =
                Pattern.compile("[\\w./]+").matcher(whole).results().toList();
        for (int round = 0; round < 150; round++) {
            MatchResult word = words.get(random.nextInt(words.size()));
            String other = List.of("", "-1", "9e99", "null", "[]", "x").get(random.nextInt(6));
            Files.writeString(
                    plan.resolve("plan.json"), whole.substring(0, word.start()) + other + whole.substring(word.end()));
            assertThat(Run.of("join", plan).err()).startsWith("reelmend: ").doesNotContain("internal error");
        }
    }

    @Test
    void everyLostScanIsFoundAtOnce() throws IOException {
        done("plan", input, "-o", folder.resolve("out/%d.png"), "--chunks", 3, "--even", "--detect", "none");
        plan = folder.resolve("out.plan");
        runChunks(0, 1, 2);
        Files.delete(plan.resolve("frames/5.png"));
        Files.delete(plan.resolve("frames/80.png"));
        assertThat(Run.of("join", plan).err()).contains("join again: 0,2");

        Files.delete(plan.resolve("frames/40.png"));
        runChunks(0, 1, 2);
        done("join", plan);
        assertThat(folder.resolve("out").toFile().list()).hasSize(90);
    }

    @Test
    void scansAreCutAtCutsAndOneThatProvesBadCanBeHeld() throws IOException {
        Path scans = folder.resolve("scans");
        done("restore", input, "-o", scans.resolve("%02d.png"), "--detect", "none");
        Files.writeString(scans.resolve("88.png"), "junk");
        done("plan", scans, "-o", output, "--chunks", 5, "--detect", "none");
        assertThat(plan.resolve("plan.json")).content().contains("{\"first\":" + CUT + ",");
        runChunks(0, 1, 2, 3);

        Run.of("chunk", plan, 4, "-q").assertFailed(1, "--gaps hold");
        done("chunk", plan, 4, "--gaps", "hold");
        done("join", plan);
        assertThat(Clips.read(output)).hasSize(90);
    }

    @Test
    void commandsKeepTheLinkThatTheUserNamed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("shared"), Files.createDirectory(folder.resolve("disk")));

        assertThat(done("plan", input, "-o", link.resolve("out.mkv")).out())
                .contains(link.resolve("out.mkv.plan") + " 0");
    }
}
