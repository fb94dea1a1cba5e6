package dev.reelmend.workbench;

import com.sun.net.httpserver.HttpExchange;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Admits only requests from the workbench's own page. The token keeps out other users and programs. The Host keeps out a site that has
 * pointed its name at this machine, and the Origin a page of any other site.
 */
final class AccessCheck {
    private static final int TOKEN_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final List<String> hosts;
    private final String prefix;

    AccessCheck(int port) {
        // Browsers leave out the usual port.
        hosts = Stream.of("127.0.0.1", "localhost")
                .map(name -> port == 80 ? name : name + ":" + port)
                .toList();
        byte[] token = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(token);
        prefix = "/" + HexFormat.of().formatHex(token) + "/";
    }

    URI address() {
        return URI.create("http://" + hosts.get(0) + prefix);
    }

    /** Returns the path after the token. */
    String admittedPath(HttpExchange exchange) throws Refusal {
        List<String> host = exchange.getRequestHeaders().getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0).toLowerCase(Locale.ROOT))) {
            throw new Refusal(
                    Refusal.FORBIDDEN, "the request names another host; open the address that reelmend review printed");
        }
        List<String> origins = exchange.getRequestHeaders().getOrDefault("Origin", List.of());
        if (!origins.stream().allMatch(origin -> origin.equalsIgnoreCase("http://" + host.get(0)))) {
            throw new Refusal(Refusal.FORBIDDEN, "the request comes from another site");
        }
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        String given = path.substring(0, Math.min(path.length(), prefix.length()));
        if (!MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), prefix.getBytes(StandardCharsets.UTF_8))) {
            throw new Refusal(
                    Refusal.FORBIDDEN,
                    "the token is missing or wrong; open the whole address that reelmend review printed");
        }
        return path.substring(prefix.length());
    }
}
