package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reelmend.Footage;
import dev.reelmend.base.Json;
import dev.reelmend.media.Clips;
import dev.reelmend.picture.Picture;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class AccessTest {
    @TempDir
    Path folder;

    private Path start;
    private Path outside;
    private Visitor page;

    @BeforeEach
    void startWithoutAnInput() throws IOException {
        List<Picture> frames = Footage.film(Footage.landscape(1), 2, 1, Footage.YUV420, 64, 48);
        start = Files.createDirectories(folder.resolve("start"));
        outside = Clips.write(folder.resolve("outside.mkv"), "yuv420p", frames);
        Clips.write(start.resolve("it's $(a) reel.mkv"), "yuv420p", frames);
        Files.createSymbolicLink(start.resolve("link.mkv"), outside);
        Files.createSymbolicLink(start.resolve("above"), folder);
        Files.createSymbolicLink(Files.createDirectory(start.resolve("scans")).resolve("0.png"), outside);
        page = new Visitor(Optional.empty(), start);
    }

    @AfterEach
    void stop() {
        page.close();
    }

    /** HOST and TOKEN stand for the right ones. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/TOKEN/ | HOST | | 200",
                "/TOKEN/workbench/main.js | HOST | http://HOST | 200",
                "/TOKEN/api/state | localhost:PORT | | 200",
                "/ | HOST | | 403",
                "/api/state | HOST | | 403",
                "/workbench/main.js | HOST | | 403",
                "/0TOKEN/ | HOST | | 403",
                "/TOKEN/ | rebound.example:PORT | | 403",
                "/TOKEN/ | 127.0.0.1:1 | | 403",
                "/TOKEN/api/state | HOST | http://other.example | 403",
                "/TOKEN/api/state | HOST | null | 403",
                "/TOKEN/workbench/Api.class | HOST | | 404",
                "/TOKEN/workbench/../preset/film.toml | HOST | | 404"
            })
    void everyRequestNeedsTheTokenAndItsOwnHostAndOrigin(String path, String host, @Nullable String origin, int status)
            throws IOException {
        URI address = page.workbench.address();
        String request = "GET %s HTTP/1.1\r\nHost: %s\r\n%s\r\n"
                .formatted(path, host, origin == null ? "" : "Origin: " + origin + "\r\n")
                .replace("TOKEN", address.getPath().replace("/", ""))
                .replace("HOST", address.getAuthority())
                .replace("PORT", String.valueOf(address.getPort()));
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));

            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8))
                            .readLine())
                    .contains(" " + status + " ");
        }
    }

    @Test
    void eachStartHasItsOwnTokenOnLoopback() throws IOException {
        try (Visitor other = new Visitor(Optional.empty(), start)) {
            assertThat(other.workbench.address()).hasHost("127.0.0.1");
            assertThat(other.workbench.address().getPath())
                    .matches("/[0-9a-f]{32}/")
                    .isNotEqualTo(page.workbench.address().getPath());
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        int port = page.workbench.address().getPort();

        assertThatThrownBy(() -> new Workbench(
                        Optional.empty(),
                        new RestoreArguments(List.of(), Optional.empty(), Optional.empty(), 1),
                        start,
                        port))
                .hasMessageContaining("cannot listen on port " + port);
    }

    @Test
    void requestsAreLimitedInSize() {
        assertThatThrownBy(() -> page.post("open", " ".repeat(1 << 20) + "{}")).hasMessageContainingAll("413", "1 MB");
        assertThatThrownBy(() -> page.get("folder", "path", "a".repeat(9000))).hasMessageContaining("413");
        assertThatThrownBy(() -> page.post("open", "[")).hasMessageContaining("400");
    }

    @Test
    void nothingOutsideTheFolderIsListedOrOpened() throws IOException {
        assertThat(Json.write(page.get("folder", "path", "").get("entries")))
                .contains("reel.mkv", "scans")
                .doesNotContain("link", "above");
        for (String path : List.of("..", "above", folder.toString())) {
            assertThatThrownBy(() -> page.get("folder", "path", path)).hasMessageContaining("403");
        }
        for (String path : List.of(
                "../outside.mkv",
                "link.mkv",
                "above/outside.mkv",
                "scans",
                "scans/%d.png",
                "none/../../outside.mkv",
                outside.toString())) {
            assertThatThrownBy(() -> page.post("open", Json.write(Map.of("path", path))))
                    .as(path)
                    .hasMessageContainingAll("403", "leads outside");
        }
    }

    @Test
    void nothingOutsideTheFolderIsWritten() throws IOException {
        page.post("open", Json.write(Map.of("path", "it's $(a) reel.mkv")));
        for (String name : List.of(
                "../new.mkv", "link.mkv", "above/new.mkv", "above/%03d.png", "scans/%d.png", outside.toString())) {
            assertThatThrownBy(() -> page.change("export", "overwrite:true,output:" + Json.write(name)))
                    .as(name)
                    .hasMessageContainingAll("403", "leads outside");
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("start", "outside.mkv");
        assertThat(page.command("new.mkv").get("command").text()).contains("/it'\\''s $(a) reel.mkv' -o ");
    }

    @Test
    void withAnInputNoOtherCanBeChosen() throws IOException {
        try (Visitor single = new Visitor(outside)) {
            assertThatThrownBy(() -> single.get("folder", "path", "")).hasMessageContaining("403");
            assertThatThrownBy(() -> single.post("open", "{path:'outside.mkv'}"))
                    .hasMessageContaining("403");
        }
    }
}
