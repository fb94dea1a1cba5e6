package dev.reelmend.engine;

import dev.reelmend.base.FramePosition;
import dev.reelmend.media.MaskReader;
import dev.reelmend.media.VideoFrame;
import dev.reelmend.media.VideoReader;
import dev.reelmend.picture.Mask;
import dev.reelmend.review.ClipIdentity;
import dev.reelmend.review.Cuts;
import dev.reelmend.review.CutsReader;
import dev.reelmend.review.DefectReader;
import dev.reelmend.review.FrameDecisions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the user's defect lists, decisions, protection masks and cuts, frame by frame. It is not thread-safe. */
public final class OverrideReader implements AutoCloseable {
    private final Map<DefectReader, Boolean> onlyRejections = new LinkedHashMap<>();
    private final Optional<Cuts> cuts;
    private final Consumer<String> warnings;
    private @Nullable MaskReader protection;

    OverrideReader(Request request, VideoReader input, FramePosition.Resolver times, Consumer<String> warnings)
            throws IOException {
        this.warnings = warnings;
        try {
            if (request.get(Options.DEFECTS).isPresent()) {
                open(request.get(Options.DEFECTS).orElseThrow(), false, request, input, times);
            }
            for (Path decisions : request.get(Options.DECISIONS)) {
                open(decisions, true, request, input, times);
            }
            cuts = request.get(Options.CUTS_FILE).isPresent()
                    ? Optional.of(
                            CutsReader.ofFile(request.get(Options.CUTS_FILE).get(), times))
                    : request.get(Options.CUTS)
                            .or(() -> onlyRejections.keySet().stream()
                                    .flatMap(list -> list.header().cuts().stream())
                                    .findFirst());
            cuts.map(given -> given.frames().tailSet(input.estimatedFrames().orElse(Integer.MAX_VALUE)))
                    .filter(late -> !late.isEmpty())
                    .ifPresent(late -> warnings.accept(
                            "the cut at frame %d lies past the input's end; cuts are frame numbers from 0, or times"
                                    .formatted(late.first())));
            protection = request.get(Options.PROTECT).isEmpty()
                    ? null
                    : MaskFeed.open(request.get(Options.PROTECT).orElseThrow(), input);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void open(Path file, boolean decisions, Request request, VideoReader input, FramePosition.Resolver times)
            throws IOException {
        DefectReader list = new DefectReader(file, ClipIdentity.of(request.input(), input.format()), times);
        onlyRejections.put(list, decisions || list.header().decisions());
        if (list.latestStart() > input.estimatedFrames().orElse(Integer.MAX_VALUE)) {
            warnings.accept(
                    "%s has a line for frame %d, which lies past the input's end".formatted(file, list.latestStart()));
        }
    }

    FrameOverrides.ReelSummary reelSummary() {
        return new FrameOverrides.ReelSummary(
                onlyRejections.containsValue(false),
                protection != null || !onlyRejections.isEmpty(),
                onlyRejections.keySet().stream()
                        .flatMap(list -> list.methods().stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    public Optional<Cuts> cuts() {
        return cuts;
    }

    /** Returns an estimate of how many frames the protection masks cover. */
    int estimatedCount() {
        return protection == null
                ? Integer.MAX_VALUE
                : protection.estimatedCount().orElse(Integer.MAX_VALUE);
    }

    /** Combines a frame with its overrides. Frames must be passed in ascending order. */
    JobInputs.Input apply(int number, VideoFrame frame, Mask drawn) throws IOException {
        FrameDecisions decided = new FrameDecisions();
        for (Map.Entry<DefectReader, Boolean> list : onlyRejections.entrySet()) {
            list.getKey().addTo(decided, number, list.getValue());
        }
        Mask marked = drawn.with(decided.marked());
        if (marked.area() == frame.picture().bounds().area()) {
            throw new IOException(
                    "what is marked covers all of frame " + number + ", which leaves nothing to fill it from");
        }
        Mask protectedArea = Mask.NONE;
        if (protection != null) {
            protection.skipTo(number);
            protectedArea = protection.read();
        }
        return new JobInputs.Input(
                frame,
                marked,
                new FrameOverrides(decided.found(), protectedArea, decided.rejectedArea(), decided.methodOverrides()),
                cuts.map(given -> given.frames().contains(number)));
    }

    @Override
    public void close() {
        onlyRejections.keySet().forEach(DefectReader::close);
        if (protection != null) {
            protection.close();
        }
    }
}
