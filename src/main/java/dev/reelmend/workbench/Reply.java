package dev.reelmend.workbench;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.reelmend.base.FailureText;
import dev.reelmend.base.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** An HTTP response. */
record Reply(int status, String type, byte[] body) {
    private static final int OK = 200;
    private static final int NO_CONTENT = 204;

    /** The server copies each write, so a picture is sent in pieces. */
    private static final int PIECE = 1 << 18;

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

    static Reply json(Object value) {
        return new Reply(OK, "application/json", Json.write(value).getBytes(StandardCharsets.UTF_8));
    }

    static Reply bytes(byte[] body) {
        return new Reply(OK, "application/octet-stream", body);
    }

    /** The answer where there is nothing to give, as for a frame whose work was cancelled. */
    static Reply empty() {
        return new Reply(NO_CONTENT, "text/plain", new byte[0]);
    }

    static Reply error(int status, Throwable cause) {
        return new Reply(
                status, "text/plain; charset=utf-8", FailureText.of(cause).getBytes(StandardCharsets.UTF_8));
    }

    /** A file of the page, from the jar. */
    static Reply resource(String name) throws IOException {
        try (InputStream in = Reply.class.getResourceAsStream("/dev/reelmend/" + name)) {
            if (in == null) {
                throw new Refusal(Refusal.NOT_FOUND, "the page has no such file");
            }
            return new Reply(
                    OK, TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8", in.readAllBytes());
        }
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set("Cache-Control", "no-store");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Referrer-Policy", "same-origin");
        headers.set(
                "Content-Security-Policy",
                "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
        int length = exchange.getRequestMethod().equals("HEAD") ? 0 : body.length;
        exchange.sendResponseHeaders(status, length == 0 ? -1 : length);
        for (int at = 0; at < length; at += PIECE) {
            exchange.getResponseBody().write(body, at, Math.min(PIECE, length - at));
        }
    }
}
