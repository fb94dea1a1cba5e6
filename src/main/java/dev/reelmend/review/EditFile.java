package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import dev.reelmend.media.file.OutputFile;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads and writes {@link Edits} as JSON Lines: a header with the settings, and then one {@link Edit} a line. */
public final class EditFile {
    private static final String FORMAT = "reelmend-edits";
    private static final int VERSION = 1;
    private static final int MOST_EDITS = 100_000;
    private static final long LARGEST_FILE = 200_000_000;

    private EditFile() {}

    /** Reads the header alone, without checking it against a clip. */
    public static Preset settingsIn(Path file) throws IOException {
        try (JsonRecords records = new JsonRecords(file)) {
            try {
                return settings(header(records, file)).settings();
            } catch (JsonFormatException e) {
                throw records.located(e);
            }
        }
    }

    public static Edits read(Path file, ClipIdentity clip, FramePosition.Resolver times) throws IOException {
        if (file.toFile().length() > LARGEST_FILE) {
            throw new IOException(file + " is over the limit of 200 MB for edits");
        }
        try (JsonRecords records = new JsonRecords(file)) {
            try {
                Json header = header(records, file);
                DefectListHeader.requireFor(clip, header);
                Edits edits = settings(header);
                List<Edit> list = new ArrayList<>();
                for (Json line; (line = records.next()) != null; ) {
                    list.add(new Edit(line, clip.frame(), times));
                    requireRoom(list);
                }
                return edits.with(List.copyOf(list));
            } catch (JsonFormatException e) {
                throw records.located(e);
            }
        }
    }

    private static void requireRoom(List<Edit> list) throws JsonFormatException {
        if (list.size() > MOST_EDITS) {
            throw new JsonFormatException("the file is over the limit of 100,000 edits");
        }
    }

    private static Json header(JsonRecords records, Path file) throws IOException {
        Json header = records.next();
        if (header == null) {
            throw new IOException(file + " is empty; a file of edits has at least its header");
        }
        if (!header.get("format").isText() || !header.get("format").text().equals(FORMAT)) {
            throw new JsonFormatException(
                    "it is no header of edits, which begins {\"format\":\"%s\"; other lists go with --defects or --decisions"
                            .formatted(FORMAT));
        }
        if (header.get("version").number() != VERSION) {
            throw new JsonFormatException("it is of another version; this Reelmend reads version " + VERSION);
        }
        return header;
    }

    private static Edits settings(Json header) throws JsonFormatException {
        String name = header.get("preset").isPresent()
                ? header.get("preset").text().strip().toLowerCase(Locale.ROOT)
                : PresetFile.BUILT_IN.get(0);
        if (!PresetFile.BUILT_IN.contains(name)) {
            throw new JsonFormatException("its \"preset\" must be one of " + String.join(", ", PresetFile.BUILT_IN));
        }
        Preset settings = PresetFile.load(name);
        Map<String, Json> changes =
                header.get("settings").isPresent() ? header.get("settings").members() : Map.of();
        for (Map.Entry<String, Json> change : changes.entrySet()) {
            try {
                settings = settings.with(
                        change.getKey(),
                        change.getValue().isText() ? change.getValue().text() : Json.write(change.getValue()));
            } catch (UsageException e) {
                JsonFormatException failure = new JsonFormatException(String.valueOf(e.getMessage()));
                failure.initCause(e);
                throw failure;
            }
        }
        List<Box> regions = new ArrayList<>();
        for (Json region :
                header.get("regions").isPresent() ? header.get("regions").items() : List.<Json>of()) {
            regions.add(ManualShape.box(region));
        }
        Optional<Box> crop =
                header.get("crop").isPresent() ? Optional.of(ManualShape.box(header.get("crop"))) : Optional.empty();
        return new Edits(
                name,
                settings,
                List.copyOf(regions),
                crop,
                header.get("started").isPresent() ? header.get("started").text() : "",
                List.of());
    }

    /** Replaces the file in one step, so that it is whole even if the program is killed. */
    public static void write(Path file, Edits edits, ClipIdentity clip) throws IOException {
        requireRoom(edits.list());
        Map<String, Object> header = clip.header(FORMAT, VERSION);
        header.put("preset", edits.preset());
        header.put("settings", edits.changedSettings());
        header.put("regions", edits.regions().stream().map(Box::numbers).toList());
        edits.crop().ifPresent(crop -> header.put("crop", crop.numbers()));
        if (!edits.started().isEmpty()) {
            header.put("started", edits.started());
        }
        StringBuilder text = new StringBuilder(Json.write(header)).append('\n');
        edits.list().forEach(edit -> text.append(Json.write(edit.line())).append('\n'));
        try (OutputFile out = new OutputFile(file)) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        }
    }
}
