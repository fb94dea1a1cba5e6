package dev.reelmend.chunk;

import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.preset.PresetMigration;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Lists everything that an output's frames depend on, so that a resumed run can detect a change. Each entry's key is the
 * phrase by which an error message names it.
 */
public final class JobFingerprint {
    static final String INPUT = "the " + Request.INPUT;
    private static final String SETTING = "the setting ";

    private JobFingerprint() {}

    public static Map<String, String> of(Request request, Preset settings) throws IOException {
        Map<String, String> identity = new LinkedHashMap<>();
        for (Map.Entry<String, MediaPath> read : request.reads().entrySet()) {
            identity.put(
                    "the " + read.getKey(),
                    read.getValue().isStream() ? UUID.randomUUID().toString() : Fingerprint.ofState(read.getValue()));
        }
        identity.put(
                "the choice of masks",
                String.join(",", request.reads().keySet()) + (request.get(Options.INFRARED_IN_ALPHA) ? ",alpha" : ""));
        Options.all().forEach(option -> option.addToIdentity(request, identity));
        settings.asText().forEach((key, value) -> identity.put(SETTING + key, value));
        return identity;
    }

    /** Adds to a stored fingerprint the settings and options that its version lacked, with the values that it acted by. Leaves out those whose default has changed since. */
    static Map<String, String> completed(Map<String, String> stored) {
        Map<String, String> settings = new LinkedHashMap<>();
        stored.forEach((key, value) -> {
            if (key.startsWith(SETTING)) {
                settings.put(key.substring(SETTING.length()), value);
            }
        });
        Map<String, String> identity = new LinkedHashMap<>(stored);
        Preset usual = PresetFile.load(PresetFile.BUILT_IN.get(0));
        settings.keySet().retainAll(usual.asText().keySet());
        PresetMigration.apply(usual, settings)
                .asText()
                .forEach((key, value) -> identity.putIfAbsent(SETTING + key, value));
        Map<String, String> defaults = new LinkedHashMap<>();
        Options.all().forEach(option -> option.addDefaultToIdentity(defaults));
        defaults.forEach(identity::putIfAbsent);
        PresetMigration.atFormerDefaults(settings).forEach(key -> identity.remove(SETTING + key));
        return identity;
    }
}
