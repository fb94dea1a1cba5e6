package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One line of a defect list. Either a detector produced it, or it is a manual line with a box or polygon.
 *
 * @param shapes the encoded shapes from {@link DefectTrack}: one for each frame or one for all; none in a manual line
 * @param manualShape the box or polygon of a manual line
 * @param method the inpainting method for this defect, or empty for the run's own
 */
record DefectListEntry(
        Defect.Kind kind,
        int first,
        int last,
        float confidence,
        List<String> shapes,
        @Nullable ManualShape manualShape,
        boolean rejected,
        String method) {
    private static final List<String> KEYS =
            List.of("id", "kind", "frames", "box", "polygon", "confidence", "shapes", "rejected", "method", "note");

    private static final int LAST_FRAME = Integer.MAX_VALUE / 2;

    static DefectListEntry of(Json line, ClipIdentity clip, FramePosition.Resolver times) throws IOException {
        for (String key : line.members().keySet()) {
            requireOneOf(KEYS, key, "key");
        }
        Json frames = line.get("frames");
        List<Json> ends = frames.isList() ? frames.items() : List.of(frames);
        if (ends.isEmpty() || ends.size() > 2) {
            throw new JsonFormatException("\"frames\" must be one frame, or [first, last]");
        }
        int first = frame(ends.get(0), 0, times);
        int last = frame(ends.get(ends.size() - 1), first, times);
        String method = line.get("method").isPresent()
                ? requireOneOf(
                        StepFactory.methodNames(),
                        line.get("method").text().strip().toLowerCase(Locale.ROOT),
                        "method")
                : "";
        boolean rejected = line.get("rejected").flag();
        if (!line.get("shapes").isPresent()) {
            return new DefectListEntry(
                    Defect.Kind.MASK, first, last, 1, List.of(), new ManualShape(line, clip.frame()), rejected, method);
        }
        List<String> kinds =
                Arrays.stream(Defect.Kind.values()).map(Defect.Kind::key).toList();
        Defect.Kind kind = Defect.Kind.valueOf(
                requireOneOf(kinds, line.get("kind").text().strip().toLowerCase(Locale.ROOT), "kind")
                        .toUpperCase(Locale.ROOT));
        float confidence = line.get("confidence").isPresent()
                ? (float) line.get("confidence").number()
                : 1;
        return new DefectListEntry(
                kind, first, last, confidence, shapes(line.get("shapes"), last - first + 1), null, rejected, method);
    }

    private static int frame(Json given, int least, FramePosition.Resolver times) throws IOException {
        if (!given.isText()) {
            return given.whole(least, LAST_FRAME);
        }
        Optional<FramePosition> position = FramePosition.parse(given.text());
        int frame = position.isPresent() ? times.frameAt(position.get()) : -1;
        if (frame < least) {
            throw new JsonFormatException(
                    "each of its \"frames\" must be " + FramePosition.FORMS + ", the earlier one first");
        }
        return frame;
    }

    private static String requireOneOf(List<String> known, String word, String role) throws JsonFormatException {
        if (!known.contains(word)) {
            throw new JsonFormatException(
                    "the %s \"%.100s\" is not known; choose from %s".formatted(role, word, String.join(", ", known)));
        }
        return word;
    }

    private static List<String> shapes(Json list, int frames) throws JsonFormatException {
        List<String> shapes = new ArrayList<>();
        for (Json item : list.items()) {
            shapes.add(
                    item.text().equals(DefectTrack.SAME) && !shapes.isEmpty()
                            ? shapes.get(shapes.size() - 1)
                            : item.text());
        }
        if (shapes.size() != 1 && shapes.size() != frames) {
            throw new JsonFormatException(
                    "it has %d shapes for %d frames; to spare some frames, add a line with their box and \"rejected\": true"
                            .formatted(shapes.size(), frames));
        }
        return shapes;
    }

    boolean isManual() {
        return shapes.isEmpty();
    }

    List<Defect> at(int frame, ClipIdentity clip) throws JsonFormatException {
        if (manualShape != null) {
            return List.of(Defect.marked(manualShape.mask()));
        }
        String code = shapes.get(shapes.size() == 1 ? 0 : frame - first);
        return code.isEmpty() ? List.of() : ShapeCodec.read(code, kind, confidence, clip);
    }
}
