package dev.reelmend.pipeline;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Fingerprint;
import dev.reelmend.preset.Preset;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** All that an output's frames depend on, each part under the name by which a user is told that it has changed. */
final class Identity {
    private Identity() {}

    static Map<String, String> of(Request request, Preset settings) throws IOException {
        Map<String, String> identity = new LinkedHashMap<>();
        for (Map.Entry<String, Endpoint> read : request.reads().entrySet()) {
            identity.put(
                    "the " + read.getKey(),
                    read.getValue().isStream() ? UUID.randomUUID().toString() : Fingerprint.ofState(read.getValue()));
        }
        identity.put(
                "the choice of masks",
                String.join(",", request.reads().keySet()) + (request.infraredInAlpha ? ",alpha" : ""));
        identity.put("--frames", request.range.first() + "-" + request.range.last());
        identity.put(
                "--region",
                request.regions.stream()
                        .map(box -> List.of(box.x(), box.y(), box.width(), box.height()))
                        .toList()
                        .toString());
        identity.put("--cuts", request.cuts == null ? "" : request.cuts.frames().toString());
        identity.put("--fps", request.rate == null ? "" : request.rate.numerator() + "/" + request.rate.denominator());
        identity.put("--codec", String.valueOf(request.codec).toLowerCase(Locale.ROOT));
        identity.put("--quality", String.valueOf(request.quality).toLowerCase(Locale.ROOT));
        identity.put("--encoder-option", request.encoderOptions.toString());
        identity.put("your own method", request.ownMethod == null ? "" : lastingName(request.ownMethod.method()));
        identity.put(
                "your own detectors",
                request.ownDetectors.stream()
                        .map(own -> lastingName(own.finder()))
                        .toList()
                        .toString());
        // These two may be added to get past the damage that stopped a run, but not taken away.
        if (request.holdGaps) {
            identity.put("--gaps", "hold");
        }
        if (request.salvage) {
            identity.put("--salvage", "on");
        }
        settings.asText().forEach((key, value) -> identity.put("the setting " + key, value));
        return identity;
    }

    /** A lambda's name ends in a number and an address, which differ from run to run. */
    private static String lastingName(Object code) {
        return code.getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
    }
}
