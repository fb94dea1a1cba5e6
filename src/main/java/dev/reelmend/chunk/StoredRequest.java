package dev.reelmend.chunk;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.engine.Cancellation;
import dev.reelmend.engine.Option;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Converts a request to and from JSON that another machine can run, with every setting explicit and paths absolute. */
final class StoredRequest {
    private StoredRequest() {}

    static Map<String, Object> of(Request request, Preset preset) throws IOException {
        Map<String, Object> files = Json.object();
        for (Map.Entry<String, MediaPath> read : request.reads().entrySet()) {
            files.put(
                    read.getKey(),
                    Json.object(
                            "path",
                            absolute(read.getValue()),
                            "fingerprint",
                            Fingerprint.ofContent(read.getValue()),
                            "state",
                            Fingerprint.ofState(read.getValue())));
        }
        Map<String, Object> stored = request.range().toJson();
        stored.putAll(Json.object("files", files, "output", absolute(request.output()), "settings", preset.asText()));
        Options.all().forEach(option -> option.addToPlan(request, stored));
        return stored;
    }

    /** Returns a stored request as text, without the input's fingerprints. */
    static String withoutInputState(Json stored) throws JsonFormatException {
        Map<String, Json> files = stored.get("files").members();
        files.put(Request.INPUT, stored.get("files").get(Request.INPUT).get("path"));
        Map<String, Object> request = new LinkedHashMap<>(stored.members());
        request.put("files", files);
        return Json.write(request);
    }

    /** Resolves symbolic links in the folders, since a path that leaves a link by {@code ..} could not be relocated. */
    private static String absolute(MediaPath file) throws IOException {
        Path path = file.path().toAbsolutePath();
        return (path.getParent() == null
                        ? path
                        : new MediaPath(path.getParent())
                                .resolved()
                                .resolve(path.getFileName())
                                .normalize())
                .toString();
    }

    static Path path(Json text) throws JsonFormatException {
        try {
            if (Path.of(text.text()).isAbsolute()) {
                return Path.of(text.text());
            }
        } catch (InvalidPathException e) {
            // The exception below reports it.
        }
        throw new JsonFormatException(text.text() + " is no full path on this machine");
    }

    /** Rebuilds a request. Fails if an input file has changed since it was stored. */
    static Request read(Json stored, UnaryOperator<Path> relocate, Cancellation cancellation) throws IOException {
        Map<String, Path> files = files(stored.get("files"), relocate);
        if (!files.containsKey(Request.INPUT)) {
            throw new JsonFormatException("it names no input");
        }
        Request request = new Request(
                        new MediaPath(files.get(Request.INPUT)),
                        new MediaPath(relocate.apply(path(stored.get("output")))),
                        Request.Mode.RESTORE,
                        cancellation)
                .with(Options.PRESET, Optional.of(PresetFile.BUILT_IN.get(0)))
                .with(Options.SETTINGS, stored.get("settings").texts());
        for (Option<?> option : Options.all()) {
            request = option.restoredFrom(stored, files, request);
        }
        return request;
    }

    private static Map<String, Path> files(Json stored, UnaryOperator<Path> relocate) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        for (Map.Entry<String, Json> role : stored.members().entrySet()) {
            Path planned = path(role.getValue().get("path"));
            MediaPath file = new MediaPath(relocate.apply(planned));
            if (!file.isSequence() && !Files.exists(file.path())) {
                throw new IOException("the plan's %s, %s, does not exist here; every machine must see the same files"
                        .formatted(role.getKey(), file.path()));
            }
            // A copy has different modification times, so only its content is compared.
            boolean same = file.path().equals(planned)
                    ? Fingerprint.ofState(file)
                            .equals(role.getValue().get("state").text())
                    : Fingerprint.ofContent(file)
                            .equals(role.getValue().get("fingerprint").text());
            if (!same) {
                throw new IOException("the %s, %s, has changed since the plan was made; put it back, or plan again%s"
                        .formatted(
                                role.getKey(),
                                file.path(),
                                file.isSequence() && role.getKey().equals(Request.INPUT)
                                        ? ", which keeps the frames that no replaced scan affects"
                                        : ""));
            }
            files.put(role.getKey(), file.path());
        }
        return files;
    }
}
