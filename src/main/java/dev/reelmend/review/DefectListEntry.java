package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.preset.StepFactory;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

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
        Mask manualShape,
        boolean rejected,
        String method) {
    private static final List<String> KEYS =
            List.of("id", "kind", "frames", "box", "polygon", "confidence", "shapes", "rejected", "method", "note");
    private static final int MAX_COORDINATE = 1 << 20;
    private static final int LAST_FRAME = Integer.MAX_VALUE / 2;

    static DefectListEntry of(Json line, ClipIdentity clip) throws JsonFormatException {
        for (String key : line.members().keySet()) {
            requireOneOf(KEYS, key, "key");
        }
        Json frames = line.get("frames");
        List<Json> ends = frames.isList() ? frames.items() : List.of(frames);
        if (ends.isEmpty() || ends.size() > 2) {
            throw new JsonFormatException("\"frames\" must be one frame, or [first, last]");
        }
        int first = ends.get(0).whole(0, LAST_FRAME);
        int last = ends.get(ends.size() - 1).whole(first, LAST_FRAME);
        String method = line.get("method").isPresent()
                ? requireOneOf(StepFactory.methodNames(), line.get("method").text(), "method")
                : "";
        boolean rejected = line.get("rejected").flag();
        if (!line.get("shapes").isPresent()) {
            return new DefectListEntry(
                    Defect.Kind.MASK, first, last, 1, List.of(), manualShape(line, clip.frame()), rejected, method);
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
                kind,
                first,
                last,
                confidence,
                shapes(line.get("shapes"), last - first + 1),
                Mask.NONE,
                rejected,
                method);
    }

    private static String requireOneOf(List<String> known, String word, String role) throws JsonFormatException {
        if (!known.contains(word)) {
            throw new JsonFormatException(
                    "the %s \"%s\" is not known; choose from %s".formatted(role, word, String.join(", ", known)));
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

    private static Mask manualShape(Json line, Box frame) throws JsonFormatException {
        Mask shape =
                line.get("polygon").isPresent() ? polygon(line.get("polygon"), frame) : box(line.get("box"), frame);
        if (shape.isEmpty()) {
            throw new JsonFormatException(
                    "it holds no pixel of the picture, which is %dx%d".formatted(frame.width(), frame.height()));
        }
        if (shape.area() == frame.area() && !line.get("rejected").flag()) {
            throw new JsonFormatException("it covers the whole picture, which leaves nothing to fill it from");
        }
        return shape;
    }

    private static Mask box(Json box, Box frame) throws JsonFormatException {
        List<Json> sides = box.items();
        if (sides.size() != 4) {
            throw new JsonFormatException("\"box\" must be [x, y, width, height]");
        }
        Box area = new Box(
                        sides.get(0).whole(-MAX_COORDINATE, MAX_COORDINATE),
                        sides.get(1).whole(-MAX_COORDINATE, MAX_COORDINATE),
                        sides.get(2).whole(1, MAX_COORDINATE),
                        sides.get(3).whole(1, MAX_COORDINATE))
                .clippedTo(frame);
        Mask shape = new Mask(area);
        shape.add(area);
        return shape;
    }

    private static Mask polygon(Json corners, Box frame) throws JsonFormatException {
        Path2D outline = new Path2D.Double();
        for (Json corner : corners.items()) {
            if (!corner.isList() || corner.items().size() != 2) {
                throw new JsonFormatException("\"polygon\" must be [[x, y], [x, y], [x, y], ...]");
            }
            double x = Math.max(
                    -MAX_COORDINATE,
                    Math.min(MAX_COORDINATE, corner.items().get(0).number()));
            double y = Math.max(
                    -MAX_COORDINATE,
                    Math.min(MAX_COORDINATE, corner.items().get(1).number()));
            if (outline.getCurrentPoint() == null) {
                outline.moveTo(x, y);
            } else {
                outline.lineTo(x, y);
            }
        }
        Rectangle bounds = outline.getBounds();
        return Mask.where(
                new Box(bounds.x, bounds.y, bounds.width, bounds.height).clippedTo(frame),
                (x, y) -> outline.contains(x + 0.5, y + 0.5));
    }

    boolean isManual() {
        return shapes.isEmpty();
    }

    List<Defect> at(int frame, ClipIdentity clip) throws JsonFormatException {
        if (isManual()) {
            return List.of(Defect.marked(manualShape));
        }
        String code = shapes.get(shapes.size() == 1 ? 0 : frame - first);
        return code.isEmpty() ? List.of() : ShapeCodec.read(code, kind, confidence, clip);
    }
}
