package dev.reelmend.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelmend.base.Json;
import dev.reelmend.picture.Box;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Starts a workbench, and calls it as its page does. */
final class Visitor implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A frame as the page composes it, in RGB, with the head of its result. */
    record Seen(Json head, int width, byte[] rgb) {
        byte[] part(Box box) {
            ByteBuffer part = ByteBuffer.allocate(3 * box.area());
            IntStream.range(box.y(), box.bottom())
                    .forEach(y -> part.put(rgb, 3 * (y * width + box.x()), 3 * box.width()));
            return part.array();
        }
    }

    final Workbench workbench;

    /** The flags are names and values in turn. {@code start} is where the chooser begins. */
    Visitor(Optional<Path> input, Path start, String... flags) throws IOException {
        List<RestoreArguments.Argument> arguments = IntStream.range(0, flags.length / 2)
                .mapToObj(i -> RestoreArguments.Argument.of(flags[2 * i], flags[2 * i + 1]))
                .toList();
        workbench =
                new Workbench(input, new RestoreArguments(arguments, Optional.empty(), Optional.empty(), 2), start, 0);
    }

    Visitor(Path input, String... flags) throws IOException {
        this(Optional.of(input), input.resolveSibling(""), flags);
    }

    URI address(String route) {
        return workbench.address().resolve("api/" + route);
    }

    static HttpResponse<byte[]> send(HttpRequest.Builder request) throws IOException {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    /** A refusal is thrown with its status and its text. */
    private static byte[] body(HttpRequest.Builder request) throws IOException {
        HttpResponse<byte[]> response = send(request);
        if (response.statusCode() >= 300) {
            throw new IOException(response.statusCode() + " " + new String(response.body(), StandardCharsets.UTF_8));
        }
        return response.body();
    }

    private static Json json(byte[] body) throws IOException {
        return Json.parse(new String(body, StandardCharsets.UTF_8));
    }

    Json get(String route) throws IOException {
        return json(body(HttpRequest.newBuilder(address(route))));
    }

    Json get(String route, String key, String value) throws IOException {
        return get(route + "?" + key + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8));
    }

    Json post(String route, String body) throws IOException {
        return json(body(HttpRequest.newBuilder(address(route)).POST(HttpRequest.BodyPublishers.ofString(body))));
    }

    Json command(String output) throws IOException {
        return post("command", Json.write(Map.of("output", output)));
    }

    Json project() throws IOException {
        return get("state").get("project");
    }

    /** Posts these members with the current revision. */
    Json change(String route, String members) throws IOException {
        return post(route, "{revision:'" + project().get("revision").text() + "'," + members + "}");
    }

    void edit(String line) throws IOException {
        change("edit", "edit:" + line);
    }

    Seen frame(int frame, boolean corrected) throws IOException {
        int width = project().get("width").whole(1, 10_000);
        byte[] rgb = new byte[3 * width * project().get("height").whole(1, 10_000)];
        paste("original?frame=" + frame, width, rgb);
        return new Seen(paste("restored?frame=" + frame + "&corrected=" + corrected, width, rgb), width, rgb);
    }

    private Json paste(String route, int width, byte[] rgb) throws IOException {
        ByteBuffer message = ByteBuffer.wrap(body(HttpRequest.newBuilder(address(route))));
        byte[] text = new byte[message.getInt()];
        message.get(text);
        Json head = json(text);
        for (Json patch : head.get("patches").items()) {
            Box box = box(patch);
            IntStream.range(box.y(), box.bottom())
                    .forEach(y -> message.get(rgb, 3 * (y * width + box.x()), 3 * box.width()));
        }
        assertThat(message.hasRemaining()).isFalse();
        return head;
    }

    static Box box(Json numbers) throws IOException {
        List<Json> sides = numbers.items();
        return new Box(
                (int) sides.get(0).number(),
                (int) sides.get(1).number(),
                (int) sides.get(2).number(),
                (int) sides.get(3).number());
    }

    /** Waits until the export has ended, and returns its status. */
    Json exported() throws IOException, InterruptedException {
        while (get("status").get("export").get("stage").text().equals("running")) {
            Thread.sleep(20);
        }
        return get("status").get("export");
    }

    @Override
    public void close() {
        workbench.close();
    }
}
