package dev.reelmend.workbench;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The workbench's HTTP server, which listens on the loopback address alone. */
public final class Workbench implements AutoCloseable {
    /** A browser opens six connections for a page. */
    private static final int THREADS = 16;

    private static final Pattern PAGE_FILE = Pattern.compile("(page|workbench)/[a-z-]+\\.(js|css)");

    private final HttpServer server;
    private final ExecutorService threads;
    private final AccessCheck access;
    private final Api api;
    private volatile Consumer<Throwable> internalErrors = error -> {};

    /**
     * Opens the input, if there is one, and starts to listen.
     *
     * @param folder where the user may choose an input, if none is given
     * @param port 0 for any that is free
     */
    public Workbench(Optional<Path> input, RestoreArguments arguments, Path folder, int port) throws IOException {
        if (port < 0 || port > 0xFFFF) {
            throw new UsageException("there is no port " + port + "; choose from 1 to 65535, or leave --port out");
        }
        // Small replies would otherwise wait 40 ms, and a request that never ends would hold a thread for ever.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.maxReqTime", "30");
        api = new Api(input, arguments, folder);
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (BindException e) {
            api.close();
            throw new IOException(
                    "cannot listen on port %d (%s); choose another, or leave --port out"
                            .formatted(port, e.getMessage()),
                    e);
        }
        access = new AccessCheck(server.getAddress().getPort());
        threads = Executors.newFixedThreadPool(THREADS);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Sets what is told of internal errors, beside the page. */
    public void onInternalError(Consumer<Throwable> listener) {
        internalErrors = listener;
    }

    /** The page's address, with the token. */
    public URI address() {
        return access.address();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            replyTo(exchange).send(exchange);
        }
    }

    private Reply replyTo(HttpExchange exchange) {
        try {
            String path = access.admittedPath(exchange);
            if (exchange.getRequestMethod().equals("GET")
                    && (path.isEmpty() || PAGE_FILE.matcher(path).matches())) {
                return Reply.resource(path.isEmpty() ? "workbench/index.html" : path);
            }
            return api.reply(exchange.getRequestMethod() + " " + path, CallParameters.of(exchange));
        } catch (Refusal e) {
            return Reply.error(e.status, e);
        } catch (CancellationException e) {
            return Reply.empty();
        } catch (UsageException | JsonFormatException | InvalidPathException e) {
            return Reply.error(Refusal.BAD_REQUEST, e);
        } catch (IOException e) {
            return Reply.error(Refusal.UNPROCESSABLE, e);
        } catch (RuntimeException | OutOfMemoryError e) {
            internalErrors.accept(e);
            return Reply.error(Refusal.INTERNAL, e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        api.close();
        threads.shutdownNow();
    }
}
