package dev.reelmend.pipeline;

import dev.reelmend.media.Endpoint;
import dev.reelmend.media.Fingerprint;
import dev.reelmend.media.Ratio;
import dev.reelmend.media.Reading;
import dev.reelmend.media.UsageException;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Box;
import dev.reelmend.preset.Catalogue;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import dev.reelmend.review.Cuts;
import dev.reelmend.review.DefectReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a caller has asked for. {@link Restoration} fills it in, and a {@link Job} only reads it. */
final class Request {
    /** Which command it stands for. */
    enum Mode {
        RESTORE,
        INPAINT,
        DETECT,
        PREVIEW
    }

    final Endpoint input;
    final Endpoint output;
    final Mode mode;
    final Map<String, String> changes = new LinkedHashMap<>();
    final Map<String, String> encoderOptions = new TreeMap<>();
    final List<Box> regions = new ArrayList<>();
    final List<Path> decisions = new ArrayList<>();

    @Nullable
    String preset;

    @Nullable
    String codec;

    @Nullable
    String quality;

    @Nullable
    Ratio rate;

    @Nullable
    Path mask;

    @Nullable
    Path barriers;

    @Nullable
    Path infrared;

    @Nullable
    Path protect;

    @Nullable
    Path defects;

    @Nullable
    Path cutsFile;

    @Nullable
    Cuts cuts;

    @Nullable
    Path report;

    @Nullable
    Path mattes;

    @Nullable
    Path overlay;

    boolean infraredInAlpha;
    boolean holdGaps;
    boolean salvage;
    boolean overwrite;
    boolean resume;
    FrameRange range = FrameRange.ALL;
    int threads = Runtime.getRuntime().availableProcessors();
    Progress progress = new Progress() {};

    /** Each of a codec's threads holds frames of its own, and it seldom needs more to keep up. */
    private static final int MOST_DECODER_THREADS = 4;

    Request(Endpoint input, Endpoint output, Mode mode) {
        this.input = input;
        this.output = output;
        this.mode = mode;
    }

    /** A defect list brings the settings that it was made with, unless a preset is named. */
    Preset settings() throws IOException {
        Preset settings = PresetFile.load(preset == null ? PresetFile.BUILT_IN.get(0) : preset);
        Map<String, String> all = new LinkedHashMap<>(
                defects == null || preset != null
                        ? Map.of()
                        : DefectReader.headerOf(defects).settings());
        all.putAll(changes);
        for (Map.Entry<String, String> change : all.entrySet()) {
            settings = settings.with(change.getKey(), change.getValue());
        }
        if (mode != Mode.INPAINT) {
            return settings;
        }
        if (!marksAnything(settings)) {
            throw new UsageException(
                    "nothing is marked to be filled; give --mask PATH, --set mask.colour=red or --preset impulse-noise");
        }
        return settings.with("detect", "none");
    }

    boolean marksAnything(Preset settings) {
        return mask != null
                || defects != null
                || infrared != null
                || infraredInAlpha
                || Catalogue.selection(settings).isActive();
    }

    Reading reading() {
        return new Reading(Math.min(threads, MOST_DECODER_THREADS), rate, holdGaps, salvage, progress::warning);
    }

    /** As far as the input's header tells. */
    OptionalInt expectedFrames(VideoReader reader) {
        return reader.estimatedFrames().stream()
                .map(frames -> Math.max(0, Math.min(frames, range.last() + 1) - range.first()))
                .findFirst();
    }

    boolean choosesEncoding() {
        return codec != null || quality != null || !encoderOptions.isEmpty();
    }

    /** Everything that is read, by its role. */
    Map<String, Endpoint> reads() {
        Map<String, @Nullable Path> paths = new LinkedHashMap<>();
        paths.put("input", input.path());
        paths.put("mask", mask);
        paths.put("barriers", barriers);
        paths.put("infrared map", infrared);
        paths.put("protection", protect);
        paths.put("defect list", defects);
        paths.put("cuts", cutsFile);
        for (int i = 0; i < decisions.size(); i++) {
            paths.put("decisions" + (i == 0 ? "" : " " + (i + 1)), decisions.get(i));
        }
        Map<String, Endpoint> reads = new LinkedHashMap<>();
        paths.forEach((role, path) -> {
            if (path != null) {
                reads.put(role, new Endpoint(path));
            }
        });
        return reads;
    }

    /** Refuses to write a file that is read, under any name, or to replace any other unless that is allowed. */
    void requireHarmless(Endpoint written, boolean replace) throws IOException {
        for (Map.Entry<String, Endpoint> read : reads().entrySet()) {
            written.requireApartFrom(read.getValue(), read.getKey());
        }
        written.requireHarmless(List.of(), replace);
    }

    /** Whether a later run can read the same again. */
    boolean isRepeatable() {
        return reads().values().stream().noneMatch(Endpoint::isStream);
    }

    /** All that the output's frames depend on. */
    Map<String, String> identity(Preset settings) throws IOException {
        Map<String, String> identity = new LinkedHashMap<>();
        for (Map.Entry<String, Endpoint> read : reads().entrySet()) {
            identity.put(
                    "the " + read.getKey(),
                    read.getValue().isStream() ? UUID.randomUUID().toString() : Fingerprint.ofState(read.getValue()));
        }
        identity.put("the choice of masks", String.join(",", reads().keySet()) + (infraredInAlpha ? ",alpha" : ""));
        identity.put("--frames", range.first() + "-" + range.last());
        identity.put(
                "--region",
                regions.stream()
                        .map(box -> List.of(box.x(), box.y(), box.width(), box.height()))
                        .toList()
                        .toString());
        identity.put("--cuts", cuts == null ? "" : cuts.frames().toString());
        identity.put("--fps", rate == null ? "" : rate.numerator() + "/" + rate.denominator());
        identity.put("--codec", String.valueOf(codec).toLowerCase(Locale.ROOT));
        identity.put("--quality", String.valueOf(quality).toLowerCase(Locale.ROOT));
        identity.put("--encoder-option", encoderOptions.toString());
        settings.asText().forEach((key, value) -> identity.put("the setting " + key, value));
        return identity;
    }
}
