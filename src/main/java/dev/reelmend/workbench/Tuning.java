package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.base.UsageException;
import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.review.Edits;
import dev.reelmend.seek.RandomAccessRun;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Changes the settings, regions and crop of {@link Edits}. The edits themselves stay. */
final class Tuning {
    static final Edits NOTHING = new Edits(
            PresetFile.BUILT_IN.get(0),
            PresetFile.load(PresetFile.BUILT_IN.get(0)),
            List.of(),
            Optional.empty(),
            "",
            List.of());

    private static final int MOST_REGIONS = 100;

    private Tuning() {}

    /**
     * Applies the command line to what was saved, as {@code restore} does. One that was applied before is not applied again, since that would
     * undo what was tuned on the page since.
     *
     * @param typed the command line's request, with the file of edits if there is one
     */
    static Edits atStart(Edits saved, Request typed, RestoreArguments arguments, RandomAccessRun run)
            throws IOException {
        String started = arguments.tuning().isEmpty()
                ? ""
                : Fingerprint.ofText(arguments.tuning()
                        + typed.with(Options.EDITS, Optional.empty()).settings().asText());
        if (typed.get(Options.EDITS).isPresent() && (started.isEmpty() || started.equals(saved.started()))) {
            return saved;
        }
        Request request = run.resolved(typed);
        String preset = typed.get(Options.PRESET)
                .map(name -> PresetFile.BUILT_IN.contains(name) ? name : NOTHING.preset())
                .orElse(saved.preset());
        List<Box> regions = request.get(Options.REGIONS);
        return new Edits(
                preset,
                typed.settings(),
                regions.isEmpty() ? saved.regions() : regions,
                request.get(Options.CROP).or(saved::crop),
                started,
                saved.list());
    }

    /** Checks the regions and the crop of a file that may have been written by hand, and narrows the crop as {@code restore} does. */
    static Edits checked(Edits edits, RandomAccessRun run) throws IOException {

        Edits result = changed(
                edits,
                Json.parse(Json.write(Json.object(
                        "regions",
                        edits.regions().stream().map(Box::text).toList(),
                        "crop",
                        edits.crop().map(Box::text).orElse("")))),
                run);
        run.reach(result);
        return result;
    }

    /** Takes any of a built-in {@code preset}, {@code settings}, {@code regions} and a {@code crop}. The last two are as on the command line, and an empty crop is none. */
    static Edits changed(Edits edits, Json call, RandomAccessRun run) throws IOException {
        boolean choosesPreset = call.get("preset").isPresent();
        String preset = choosesPreset ? call.get("preset").text() : edits.preset();
        if (!PresetFile.BUILT_IN.contains(preset)) {
            throw new UsageException(
                    "the page offers only the built-in presets; start reelmend review with --preset FILE for your own");
        }
        Preset settings = choosesPreset ? PresetFile.load(preset) : edits.settings();
        if (call.get("settings").isPresent()) {
            for (Map.Entry<String, String> change : call.get("settings").texts().entrySet()) {
                settings = settings.with(change.getKey(), change.getValue());
            }
        }
        Request request = run.request(edits);
        if (call.get("regions").isPresent()) {
            if (call.get("regions").items().size() > MOST_REGIONS) {
                throw new UsageException("the regions are over the limit of 100");
            }
            request = request.with(Options.REGIONS, List.of());
            for (Json region : call.get("regions").items()) {
                request =
                        RestoreArguments.Argument.of("--region", region.text()).appliedTo(request);
            }
        }
        if (call.get("crop").isPresent()) {
            String crop = call.get("crop").text();
            request = crop.isEmpty()
                    ? request.with(Options.CROP, Optional.empty())
                    : RestoreArguments.Argument.of("--crop", crop).appliedTo(request);
        }
        request = run.resolved(request);
        return new Edits(
                preset,
                settings,
                request.get(Options.REGIONS),
                request.get(Options.CROP),
                edits.started(),
                edits.list());
    }
}
