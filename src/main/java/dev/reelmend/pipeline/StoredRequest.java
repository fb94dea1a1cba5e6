package dev.reelmend.pipeline;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Fingerprint;
import dev.reelmend.media.Ratio;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.review.Cuts;
import dev.reelmend.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A request as JSON that another machine can run: every setting spelt out, every path absolute. */
final class StoredRequest {
    private StoredRequest() {}

    static Map<String, Object> of(Request request, Preset preset) throws IOException {
        Map<String, Object> files = Json.object();
        for (Map.Entry<String, Endpoint> read : request.reads().entrySet()) {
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
        Map<String, Object> stored = of(request.range);
        stored.putAll(Json.object(
                "files",
                files,
                "output",
                absolute(request.output),
                "settings",
                preset.asText(),
                "encoderOptions",
                request.encoderOptions,
                "regions",
                request.regions.stream()
                        .map(box -> List.of(box.x(), box.y(), box.width(), box.height()))
                        .toList(),
                "infraredInAlpha",
                request.infraredInAlpha,
                "holdGaps",
                request.holdGaps,
                "salvage",
                request.salvage));
        Optional.ofNullable(request.codec).ifPresent(codec -> stored.put("codec", codec));
        Optional.ofNullable(request.quality).ifPresent(quality -> stored.put("quality", quality));
        Optional.ofNullable(request.rate)
                .ifPresent(rate -> stored.put("fps", rate.numerator() + "/" + rate.denominator()));
        Optional.ofNullable(request.cuts).ifPresent(cuts -> stored.put("cuts", cuts.frames()));
        return stored;
    }

    /** Links in its folders are followed, since a path that leaves one by {@code ..} could not be moved. */
    private static String absolute(Endpoint file) throws IOException {
        Path path = file.path().toAbsolutePath();
        return (path.getParent() == null
                        ? path
                        : new Endpoint(path.getParent())
                                .resolved()
                                .resolve(path.getFileName())
                                .normalize())
                .toString();
    }

    static Map<String, Object> of(FrameRange range) {
        return range.last() == FrameRange.OPEN
                ? Json.object("first", range.first())
                : Json.object("first", range.first(), "last", range.last());
    }

    static FrameRange range(Json stored) throws Json.Mistake {
        int first = stored.get("first").whole(0, FrameRange.OPEN);
        return new FrameRange(
                first,
                stored.get("last").isPresent() ? stored.get("last").whole(first, FrameRange.OPEN) : FrameRange.OPEN);
    }

    static Path path(Json text) throws Json.Mistake {
        try {
            if (Path.of(text.text()).isAbsolute()) {
                return Path.of(text.text());
            }
        } catch (InvalidPathException e) {
            // Told below.
        }
        throw new Json.Mistake(text.text() + " is no full path on this machine");
    }

    /** Fails if a file that is read is not what it was. */
    static Request read(Json stored, UnaryOperator<Path> placeNow) throws IOException {
        Map<String, Path> files = files(stored.get("files"), placeNow);
        if (!files.containsKey(Request.INPUT)) {
            throw new Json.Mistake("it names no input");
        }
        Request request = new Request(
                new Endpoint(files.get(Request.INPUT)),
                new Endpoint(placeNow.apply(path(stored.get("output")))),
                Request.Mode.RESTORE);
        request.readAlso(files);
        request.preset = PresetFile.BUILT_IN.get(0);
        request.changes.putAll(stored.get("settings").texts());
        request.encoderOptions.putAll(stored.get("encoderOptions").texts());
        request.range = range(stored);
        for (Json region : stored.get("regions").items()) {
            request.regions.add(box(region.items()));
        }
        request.infraredInAlpha = stored.get("infraredInAlpha").flag();
        request.holdGaps = stored.get("holdGaps").flag();
        request.salvage = stored.get("salvage").flag();
        request.codec = stored.get("codec").isPresent() ? stored.get("codec").text() : null;
        request.quality =
                stored.get("quality").isPresent() ? stored.get("quality").text() : null;
        request.rate = stored.get("fps").isPresent()
                ? Ratio.parseRate(stored.get("fps").text())
                : null;
        request.cuts = stored.get("cuts").isPresent() ? Cuts.of(stored.get("cuts")) : null;
        return request;
    }

    private static Map<String, Path> files(Json stored, UnaryOperator<Path> placeNow) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        for (Map.Entry<String, Json> role : stored.members().entrySet()) {
            Path planned = path(role.getValue().get("path"));
            Endpoint file = new Endpoint(placeNow.apply(planned));
            if (!file.isSequence() && !Files.exists(file.path())) {
                throw new IOException("the plan's %s, %s, does not exist here; every machine must see the same files"
                        .formatted(role.getKey(), file.path()));
            }
            // A copy has other times, so it is known by its content alone.
            boolean same = file.path().equals(planned)
                    ? Fingerprint.ofState(file)
                            .equals(role.getValue().get("state").text())
                    : Fingerprint.ofContent(file)
                            .equals(role.getValue().get("fingerprint").text());
            if (!same) {
                throw new IOException("the %s, %s, has changed since the plan was made; put it back, or plan again"
                        .formatted(role.getKey(), file.path()));
            }
            files.put(role.getKey(), file.path());
        }
        return files;
    }

    private static Box box(List<Json> numbers) throws Json.Mistake {
        if (numbers.size() != 4) {
            throw new Json.Mistake("a region has four numbers");
        }
        int most = Request.LARGEST_SIDE;
        return new Box(
                numbers.get(0).whole(0, most),
                numbers.get(1).whole(0, most),
                numbers.get(2).whole(1, most),
                numbers.get(3).whole(1, most));
    }
}
