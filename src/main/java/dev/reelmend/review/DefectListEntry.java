package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

    static DefectListEntry of(Json line, ClipIdentity clip, FramePosition.Resolver times) throws IOException {
        ListLine fields = new ListLine(line, KEYS);
        ListLine.Frames frames = fields.frames(times);
        int first = frames.first();
        int last = frames.last();
        String method = fields.method();
        boolean rejected = line.get("rejected").flag();
        if (!line.get("shapes").isPresent()) {
            return new DefectListEntry(
                    Defect.Kind.MASK,
                    first,
                    last,
                    1,
                    List.of(),
                    new ManualShape(line, clip.frame(), rejected),
                    rejected,
                    method);
        }
        Defect.Kind kind = fields.kind();
        float confidence = line.get("confidence").isPresent()
                ? (float) line.get("confidence").number()
                : 1;
        return new DefectListEntry(
                kind, first, last, confidence, shapes(line.get("shapes"), last - first + 1), null, rejected, method);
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
