package dev.reelmend.workbench;

import com.sun.net.httpserver.HttpExchange;
import dev.reelmend.base.Json;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** Reads a request's parameters, within limits: those of a GET from its query, and those of a POST from its body of JSON. */
final class CallParameters {
    private static final int LONGEST_QUERY = 8192;
    private static final int LARGEST_BODY = 1 << 20;

    private CallParameters() {}

    static Json of(HttpExchange exchange) throws IOException {
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        if (query.length() > LONGEST_QUERY) {
            throw new Refusal(Refusal.TOO_LARGE, "the address is over the limit of 8 kB");
        }
        if (exchange.getRequestMethod().equals("POST")) {
            byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
            if (body.length > LARGEST_BODY) {
                throw new Refusal(Refusal.TOO_LARGE, "the request is over the limit of 1 MB");
            }
            return Json.parse(new String(body, StandardCharsets.UTF_8));
        }
        Map<String, Object> parameters = Json.object();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2) {
                parameters.put(parts[0], URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            }
        }
        return Json.parse(Json.write(parameters));
    }
}
