package dev.reelmend.chunk;

import dev.reelmend.engine.Options;
import dev.reelmend.engine.Request;
import dev.reelmend.media.file.Fingerprint;
import dev.reelmend.media.file.MediaPath;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/**
 * Lists everything that an output's frames depend on, so that a resumed run can detect a change. Each entry's key is
 * the phrase by which an error message names it.
 */
public final class JobFingerprint {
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
        settings.asText().forEach((key, value) -> identity.put("the setting " + key, value));
        return identity;
    }
}
