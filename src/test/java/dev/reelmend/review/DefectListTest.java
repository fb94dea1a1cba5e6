package dev.reelmend.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.reelmend.Footage;
import dev.reelmend.Fuzz;
import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.graph.InMemoryRun;
import dev.reelmend.measure.damage.DamageGenerator;
import dev.reelmend.media.Clips;
import dev.reelmend.media.Stills;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.PlaneAllocator;
import dev.reelmend.pipeline.Restoration;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Detect, edit the list, restore. */
class DefectListTest {
    private static final FramePosition.Resolver TIMES = position -> position.frameAt(25);
    private static final Box FRAME = new Box(0, 0, 200, 150);

    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static List<Picture> damaged = List.of();
    private static List<Picture> direct = List.of();
    private static List<String> lines = List.of();

    private static Path input() {
        return shared.resolve("in.mkv");
    }

    @BeforeAll
    static void detect() throws IOException {
        damaged = Footage.spoiled(
                Footage.film(
                        Footage.landscape(1).panned(1.7, 0.4), 10, 2, Footage.YUV420, FRAME.width(), FRAME.height()),
                new DamageGenerator(5, 4, 2));
        Clips.write(input(), "yuv420p", damaged);
        direct = InMemoryRun.restore(damaged);
        Restoration.detecting(input(), shared.resolve("list.jsonl")).run();
        lines = Files.readAllLines(shared.resolve("list.jsonl"));
    }

    private List<Picture> restored(byte[] list) throws IOException {
        Restoration.of(input(), folder.resolve("out.mkv"))
                .defects(Files.write(folder.resolve("edited.jsonl"), list))
                .overwrite(true)
                .run();
        return Clips.read(folder.resolve("out.mkv"));
    }

    private List<Picture> restored(Stream<String> list) throws IOException {
        return restored(list.collect(Collectors.joining("\n")).getBytes(UTF_8));
    }

    private static DefectListEntry entry(String line) throws IOException {
        return DefectListEntry.of(Json.parse(line), clip(), TIMES);
    }

    private static ClipIdentity clip() {
        return new ClipIdentity("in.mkv", "", FRAME, Footage.YUV420);
    }

    @ParameterizedTest
    @CsvSource({"camera.mkv, film, auto", "camera.mkv, film-heavy, apart", "subtitled.mp4, subtitles, auto"})
    void uneditedListGivesTheFramesOfADirectRun(String clip, String preset, String fields) throws IOException {
        Path input = Path.of("test-clips", clip);
        Restoration.of(input, folder.resolve("direct.mkv"))
                .preset(preset)
                .set("fields", fields)
                .run();
        Restoration.detecting(input, folder.resolve("list"))
                .preset(preset)
                .set("fields", fields)
                .run();
        assertThat(Restoration.of(input, folder.resolve("listed.mkv"))
                        .defects(folder.resolve("list"))
                        .run()
                        .changedShare())
                .isPositive();
        assertThat(Footage.squaredError(
                        Clips.read(folder.resolve("listed.mkv")), Clips.read(folder.resolve("direct.mkv"))))
                .isZero();
    }

    @Test
    void listHoldsMasksProtectionAndCutsToo() throws IOException {
        Path mask = Stills.paint(folder.resolve("mask.png"), Mask.where(FRAME, (x, y) -> x / 9 == 5 && y / 9 == 7));
        Path protect = Stills.paint(folder.resolve("protect.png"), Mask.where(FRAME, (x, y) -> y > 66));
        Restoration.of(input(), folder.resolve("direct.mkv"))
                .mask(mask)
                .protect(protect)
                .cuts(4)
                .run();
        Restoration.detecting(input(), folder.resolve("list"))
                .mask(mask)
                .protect(protect)
                .cuts(4)
                .run();
        assertThat(Footage.squaredError(
                        restored(Files.readAllBytes(folder.resolve("list"))), Clips.read(folder.resolve("direct.mkv"))))
                .isZero();
    }

    @Test
    void scratchThatLastsIsOneLineAndIdsAreStable() throws IOException {
        assertThat(lines).anyMatch(line -> line.contains("\"kind\":\"scratch\",\"frames\":[0,9]"));
        assertThat(lines.stream().skip(1).map(line -> line.split(",", -1)[0])).doesNotHaveDuplicates();
        Restoration.detecting(input(), folder.resolve("again")).threads(5).run();
        assertThat(Files.readAllLines(folder.resolve("again"))).isEqualTo(lines);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void listAsAnEditorSavesAndSortsItGivesTheSame(String charset) throws IOException {
        List<String> shuffled = new ArrayList<>(lines);
        Collections.shuffle(shuffled.subList(1, lines.size()), new Random(1));
        assertThat(Footage.squaredError(
                        restored(("\uFEFF" + String.join(" \r\n\r\n", shuffled)).getBytes(Charset.forName(charset))),
                        direct))
                .isZero();
    }

    @Test
    void rejectingALineTakesBackThatSpotAndNothingElse() throws IOException {
        String speck = lines.stream()
                .filter(line -> line.contains("\"dust-4-"))
                .findFirst()
                .orElseThrow();
        Mask spot = Defect.union(entry(speck).at(4, clip()), FRAME);
        List<Picture> expected = new ArrayList<>(direct);
        expected.set(4, direct.get(4).patched(spot, damaged.get(4), PlaneAllocator.HEAP));
        assertThat(Footage.squaredError(expected, direct)).isPositive();
        assertThat(Footage.squaredError(
                        restored(lines.stream()
                                .map(line -> line.equals(speck) ? line.replace("{", "{\"rejected\": true, ") : line)),
                        expected))
                .isZero();
    }

    @Test
    void deletedLinesKeepTheOriginal() throws IOException {
        assertThat(Footage.squaredError(restored(lines.stream().limit(1)), damaged))
                .isZero();
    }

    @Test
    void typedLinesForceARepairByTheirOwnMethod() throws IOException {
        String box = "{\"frames\": [2, 3], \"box\": [20, 30, 8, 6]%s}";
        String triangle = "{\"frames\": 5, \"polygon\": [[50, 50], [70, 50], [50, 70]]}";
        List<Picture> usual = restored(Stream.of("{\"version\": 1}", triangle, box.formatted("")));
        Mask inBox = Mask.where(FRAME, new Box(20, 30, 8, 6)::contains);
        for (int frame = 0; frame < usual.size(); frame++) {
            Mask allowed = frame == 5
                    ? Mask.where(FRAME, (x, y) -> x >= 50 && y >= 50 && x + y < 120)
                    : frame / 2 == 1 ? inBox : Mask.NONE;
            Footage.assertSameOutside(allowed, damaged.get(frame), usual.get(frame));
            assertThat(Footage.squaredError(usual.subList(frame, frame + 1), damaged.subList(frame, frame + 1)) > 0)
                    .isEqualTo(!allowed.isEmpty());
        }
        List<Picture> own = restored(Stream.of("{\"version\": 1}", box.formatted(", \"method\": \"telea\"")));
        assertThat(Footage.squaredError(
                        own,
                        restored(Stream.of(
                                "{\"version\": 1, \"settings\": {\"method\": \"telea\"}}", box.formatted("")))))
                .isZero();
        assertThat(Footage.squaredError(own.subList(2, 4), usual.subList(2, 4))).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"frames": 1, "box": [1, 2, 3, 4]                    | not JSON
            {"frames": [3, 1], "box": [1, 2, 3, 4]}              | from 3 to
            {"frames": 1}                                        | "box" is missing
            {"frames": 1, "box": [900, 2, 3, 4]}                 | no pixel of the picture
            {"frames": 1, "box": [0, 0, 200, 150]}               | whole picture
            {"frames": 1, "box": [1, 2, 3, 4], "reject": true}   | "reject" is not known
            {"frames": 1, "box": [1, 2, 3, 4], "method": "blur"} | "blur" is not known
            {"frames": 1, "kind": "dust", "shapes": ["abcd"]}    | damaged
            {"frames": 1, "kind": " DUST", "shapes": ["abcd"]}   | damaged
            """)
    void badLineIsNamedByNumber(String line, String cause) {
        assertThatIOException()
                .isThrownBy(() -> restored(Stream.of(lines.get(0), "", line)))
                .withMessageContainingAll("edited.jsonl, line 3", cause);
        assertThat(folder.resolve("out.mkv")).doesNotExist();
    }

    @Test
    void listForAnotherClipIsRefused() throws IOException {
        Path other = Clips.write(folder.resolve("other.mkv"), "yuv420p", direct);
        for (Path clip : List.of(other, Clips.sample("tagged.mov"))) {
            assertThatIOException()
                    .isThrownBy(
                            Restoration.of(clip, folder.resolve("out.mkv")).defects(shared.resolve("list.jsonl"))::run)
                    .withMessageContaining("for another clip");
        }
    }

    @Test
    void spoiledListsAndCutsAreTakenOrRefused() throws IOException {
        Path file = folder.resolve("fuzzed");
        String speck = lines.stream()
                .filter(line -> line.contains("\"dust-"))
                .findFirst()
                .orElseThrow();
        Fuzz.run(
                ("{\"version\":1,\"cuts\":[3],\"width\":200,\"height\":150}\n" + speck
                                + "\n{\"frames\":[1,2],\"polygon\":[[5,5],[9,5],[5,19]]}")
                        .getBytes(UTF_8),
                2000,
                input -> {
                    try (DefectReader list = new DefectReader(Files.write(file, input), clip(), TIMES)) {
                        list.addTo(new FrameDecisions(), 1, false);
                    }
                });
        Fuzz.run(
                "# reel 1\n12, 40\n77\n".getBytes(UTF_8),
                500,
                input -> CutsReader.ofFile(Files.write(file, input), TIMES));
    }

    @Test
    void spoiledShapeWithAValidChecksumIsTakenOrRefused() throws IOException {
        String code = entry(lines.stream()
                        .filter(line -> line.contains("\"scratch-"))
                        .findFirst()
                        .orElseThrow())
                .shapes()
                .get(0);
        Fuzz.run(
                new InflaterInputStream(
                                new ByteArrayInputStream(Base64.getDecoder().decode(code)))
                        .readAllBytes(),
                1500,
                input -> {
                    ByteArrayOutputStream packed = new ByteArrayOutputStream();
                    try (OutputStream out = new DeflaterOutputStream(packed)) {
                        out.write(input);
                    }
                    for (Defect part : ShapeCodec.read(
                            Base64.getEncoder().encodeToString(packed.toByteArray()), Defect.Kind.SCRATCH, 1, clip())) {
                        if (part.layer() != null) {
                            part.layer().liftFrom(damaged.get(0).copy());
                        }
                    }
                });
    }
}
