package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One defect followed over the frames in which it appears. It becomes one line of a defect list. */
public final class DefectTrack {
    /** The code for a shape that equals the one in the previous frame. */
    static final String SAME = "=";

    private final String id;
    private final Defect.Kind kind;
    private final int first;
    private final List<String> shapes = new ArrayList<>();
    private String latestCode = "";
    private Mask latest = Mask.NONE;
    private Box box;
    private int observations;
    private double confidences;
    private int largestArea;
    private long characters;

    DefectTrack(String id, Defect.Kind kind, int first, Box box) {
        this.id = id;
        this.kind = kind;
        this.first = first;
        this.box = box;
    }

    void add(int frame, List<Defect> parts, Mask shape, boolean withLayers) {
        while (first + shapes.size() < frame) {
            shapes.add("");
            latestCode = "";
        }
        String code = ShapeCodec.of(parts, withLayers);
        shapes.add(code.equals(latestCode) ? SAME : code);
        characters += shapes.get(shapes.size() - 1).length();
        latestCode = code;
        latest = shape;
        box = box.around(shape.box());
        observations++;
        confidences += parts.stream().mapToDouble(Defect::confidence).max().orElseThrow();
        largestArea = Math.max(largestArea, shape.area());
    }

    public Defect.Kind kind() {
        return kind;
    }

    public int first() {
        return first;
    }

    public int last() {
        return first + shapes.size() - 1;
    }

    /** Returns its shape in the latest frame. */
    public Mask latest() {
        return latest;
    }

    /** The length of its shapes as text. */
    long characters() {
        return characters;
    }

    public int observations() {
        return observations;
    }

    public int largestArea() {
        return largestArea;
    }

    public double confidence() {
        return Math.round(100 * confidences / observations) / 100.0;
    }

    /** Its line in a list, for {@link Json#write}. */
    public Map<String, Object> line() {
        boolean constant = shapes.stream().skip(1).allMatch(SAME::equals);
        return Json.object(
                "id",
                id,
                "kind",
                kind.key(),
                "frames",
                List.of(first, last()),
                "box",
                box.numbers(),
                "confidence",
                confidence(),
                "shapes",
                constant ? shapes.subList(0, 1) : shapes);
    }
}
