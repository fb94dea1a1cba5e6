package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Box;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProjectTest {
    private static final String FILL = "{action:'fill',frames:2,box:[10,10,8,8],note:'<b>\"ça\"</b>\\n'}";

    @TempDir
    Path folder;

    private Path input;

    @BeforeEach
    void writeInput() throws IOException {
        input = Clips.write(
                folder.resolve("reel.mkv"),
                "yuv420p",
                Footage.film(Footage.landscape(1), 6, 1, Footage.YUV420, 64, 48));
    }

    private static String editsOf(Visitor page) throws IOException {
        return Json.write(page.project().get("edits"));
    }

    @Test
    void eachChangeIsOnDiskWhenItIsAnsweredAndCanBeUndoneAfterARestart() throws IOException {
        try (Visitor first = new Visitor(input)) {
            assertThat(folder.toFile().list()).containsExactly("reel.mkv");
            first.change(
                    "tune",
                    "preset:'film-gentle',settings:{'repair.reach':'9'},regions:['2,2,50,40'],crop:'4,4,40,40'");
            first.edit(FILL);
            first.edit("{action:'protect',box:[0,0,4,4]}");
            try (Visitor second = new Visitor(input)) {
                for (String key : List.of("edits", "preset", "settings", "regions", "crop")) {
                    assertThat(withoutIds(second.project().get(key)))
                            .isEqualTo(withoutIds(first.project().get(key)));
                }
                second.change("undo", "");
                assertThat(editsOf(second)).contains("ça").doesNotContain("protect");
                assertThat(folder.resolve("reel.mkv.edits.jsonl")).content().doesNotContain("protect");
                second.change("redo", "");
                assertThat(editsOf(second)).contains("protect");
            }
        }
    }

    @Test
    void optionsAtTheStartChangeTheSavedSettingsAndKeepTheEdits() throws IOException {
        try (Visitor page = new Visitor(input, "--preset", "film-heavy", "--crop", "4,4,40,40")) {
            page.edit(FILL);
        }
        try (Visitor page = new Visitor(input, "--method", "tv")) {
            assertThat(page.project().get("preset").text()).isEqualTo("film-heavy");
            assertThat(Json.write(page.project().get("changed"))).isEqualTo("[\"method\"]");
            assertThat(Visitor.box(page.project().get("crop"))).isEqualTo(new Box(4, 4, 40, 40));
            assertThat(page.project().get("edits").items()).hasSize(1);
        }
    }

    private static String withoutIds(Json json) {
        return Json.write(json).replaceAll("\"id\":\\d+", "");
    }

    @Test
    void theSameCommandGoesOnWithWhatWasTunedAndAnotherCanBeUndone() throws IOException {
        String preset = Files.writeString(folder.resolve("mine.toml"), "description = 'mine'\nmethod = 'tv'")
                .toString();
        try (Visitor page = new Visitor(input, "--preset", preset)) {
            page.change("tune", "settings:{'dust.sensitivity':'1.5'}");
        }
        Object saved = Files.getAttribute(folder.resolve("reel.mkv.edits.jsonl"), "fileKey");
        try (Visitor page = new Visitor(input, "--preset", preset)) {
            assertThat(page.project().get("settings").texts())
                    .containsEntry("dust.sensitivity", "1.5")
                    .containsEntry("method", "tv");
            page.command("out.mkv");
            assertThat(Files.getAttribute(folder.resolve("reel.mkv.edits.jsonl"), "fileKey"))
                    .as("the file, which a resumed export needs untouched")
                    .isEqualTo(saved);
        }
        try (Visitor page = new Visitor(input, "--preset", "film")) {
            assertThat(page.project().get("changed").items()).isEmpty();
            assertThat(Json.write(page.get("status").get("warnings"))).contains("Undo");
            page.change("undo", "");
            assertThat(page.project().get("settings").texts()).containsEntry("dust.sensitivity", "1.5");
        }
    }

    @Test
    void theCommandHasTheSettingsOfTheStartBeforeAnyEdit() throws IOException {
        try (Visitor page = new Visitor(input, "--method", "tv")) {
            page.command("out.mkv");

            assertThat(folder.resolve("reel.mkv.edits.jsonl")).content().contains("\"method\":\"tv\"");
        }
    }

    @Test
    void aFileThatIsChangedByHandIsFollowedAsRestoreReadsIt() throws IOException {
        try (Visitor page = new Visitor(input)) {
            Files.writeString(
                    folder.resolve("reel.mkv.edits.jsonl"), "{format:'reelmend-edits',version:1,crop:[3,3,40,40]}");
            page.get("status");

            assertThat(Visitor.box(page.project().get("crop"))).isEqualTo(new Box(4, 4, 38, 38));
        }
    }

    @Test
    void anEditKeepsItsIdWhileOthersGoAndItsKeysChange() throws IOException {
        try (Visitor page = new Visitor(input)) {
            page.edit("{action:'protect',box:[0,0,4,4]}");
            page.edit(FILL);
            List<Json> edits = page.project().get("edits").items();
            page.change("edit", "id:" + Json.write(edits.get(0).get("id")));
            page.change(
                    "edit",
                    "edit:{method:'tv',note:null},id:" + Json.write(edits.get(1).get("id")));
            page.change(
                    "edit",
                    "edit:{frames:['1','3']},id:" + Json.write(edits.get(1).get("id")));

            assertThat(editsOf(page)).contains("fill", "tv", "[1,3]").doesNotContain("protect", "note");
            assertThatThrownBy(() ->
                            page.change("edit", "id:" + Json.write(edits.get(0).get("id"))))
                    .hasMessageContaining("no longer there");
        }
    }

    @Test
    void neitherAnotherTabNorAnotherProgramIsOverwritten() throws IOException {
        try (Visitor page = new Visitor(input);
                Visitor other = new Visitor(input)) {
            String outdated = page.project().get("revision").text();
            page.edit(FILL);
            assertThatThrownBy(() -> page.post("edit", "{revision:'" + outdated + "',id:0}"))
                    .hasMessageContainingAll("409", "another tab");
            assertThatThrownBy(() -> other.edit("{action:'protect',box:[0,0,4,4]}"))
                    .hasMessageContainingAll("409", "another program");

            other.edit("{action:'protect',box:[0,0,4,4]}");
            assertThat(editsOf(other)).contains("fill", "protect");
        }
    }

    @Test
    void aChangeThatRestoreWouldRefuseIsNotMade() throws IOException {
        try (Visitor page = new Visitor(input)) {
            assertThatThrownBy(() -> page.change("tune", "preset:'logo'")).hasMessageContaining("region");
            assertThatThrownBy(() -> page.change("tune", "crop:'40,0,40,40'"))
                    .hasMessageContaining("does not lie inside");
            assertThatThrownBy(() -> page.change("tune", "preset:'mine.toml'")).hasMessageContaining("built-in");
            assertThatThrownBy(() -> page.edit("{action:'fill',box:[0,0,64,48]}"))
                    .hasMessageContaining("whole picture");

            assertThat(page.project().get("canUndo").flag()).isFalse();
            assertThat(folder.toFile().list()).containsExactly("reel.mkv");
        }
    }

    @Test
    void aFileOfEditsThatCannotBeReadIsLeftAsItIs() throws IOException {
        Path file = Files.writeString(folder.resolve("reel.mkv.edits.jsonl"), "{format:'reelmend-edits',version:7}");

        assertThatThrownBy(() -> new Visitor(input)).hasMessageContainingAll("reel.mkv.edits.jsonl", "another version");
        assertThatThrownBy(() -> new Visitor(input, "--edits", input.toString()))
                .hasMessageContaining("the same file");
        assertThat(file).content().contains("version:7");
    }

    @Test
    void anExportReplacesNothingUnaskedAndNeverTheInput() throws IOException, InterruptedException {
        byte[] original = Files.readAllBytes(input);
        Path precious = Files.writeString(folder.resolve("precious.mkv"), "precious");
        try (Visitor page = new Visitor(input)) {
            assertThat(page.command("precious.mkv").get("exists").flag()).isTrue();
            page.change("export", "output:'precious.mkv'");
            assertThat(page.exported().get("message").text()).contains("already exists");
            assertThatThrownBy(() -> page.command("reel.mkv")).hasMessageContaining("the same file");
            page.change("export", "output:'reel.mkv',overwrite:true");
            assertThat(page.exported().get("message").text()).contains("the same file");
            assertThat(precious).hasContent("precious");

            page.change("export", "output:'precious.mkv',overwrite:true,frames:'1-3'");
            page.exported();
        }
        assertThat(input).hasBinaryContent(original);
        assertThat(Clips.read(precious)).hasSize(3);
    }

    @Test
    void aCancelledExportResumesAfterARestart() throws IOException, InterruptedException {
        Path clip = Clips.write(
                folder.resolve("long.y4m"),
                "yuv420p",
                Footage.film(Footage.landscape(1).panned(1, 0), 400, 1, Footage.YUV420, 96, 64));
        try (Visitor page = new Visitor(clip)) {
            page.edit(FILL);
            page.change("export", "output:'out.mkv'");
            while (page.get("status").get("export").get("frames").number() < 10) {
                Thread.sleep(5);
            }
            assertThatThrownBy(() -> page.edit(FILL)).hasMessageContaining("an export is running");
            page.post("cancel", "{}");
            assertThat(page.exported().get("stage").text()).isEqualTo("cancelled");
        }
        try (Visitor page = new Visitor(clip)) {
            assertThat(page.command("out.mkv").get("unfinished").flag()).isTrue();
            page.change("export", "output:'out.mkv',resume:true");
            assertThat(page.exported().get("stage").text()).isEqualTo("done");
        }
        assertThat(Clips.read(folder.resolve("out.mkv"))).hasSize(400);
    }

    @Test
    void theTimelineFillsInAndLeadsToDoubtfulRepairsThatAreUndecided() throws IOException, InterruptedException {
        try (Visitor page = new Visitor(
                Files.copy(Path.of("test-clips/camera.mkv"), folder.resolve("camera.mkv")),
                "--frames",
                "9-",
                "--preset",
                "film-heavy")) {
            while (page.get("status").get("searched").number()
                    != page.get("status").get("frames").number()) {
                Thread.sleep(50);
            }
            Json doubt = page.get("doubtful?frame=0&x=-1&y=-1");
            int frame = (int) doubt.get("frame").number();
            List<Json> repairs = page.frame(frame, false).head().get("repairs").items();

            assertThat(repairs)
                    .anySatisfy(repair ->
                            assertThat(Visitor.box(repair.get("box"))).isEqualTo(Visitor.box(doubt.get("box"))));
            double counted = 0;
            for (Json lane : page.get("timeline?bins=1&first=" + frame + "&last=" + frame)
                    .get("lanes")
                    .members()
                    .values()) {
                counted += lane.items().get(0).number();
            }
            assertThat(counted).isEqualTo(repairs.size());
            page.edit("{action:'reject',frames:%d,kind:'%s',box:%s}"
                    .formatted(frame, doubt.get("kind").text(), Json.write(doubt.get("box"))));
            assertThat(Visitor.send(HttpRequest.newBuilder(page.address("doubtful?frame=0&x=-1&y=-1")))
                            .body())
                    .asString()
                    .isNotEqualTo(Json.write(doubt));
            assertThat(page.get("position", "text", "00:00:01:02").get("frame").number())
                    .isEqualTo(Math.rint(page.project().get("rate").number()) + 2);
        }
    }
}
