package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** One thing that a restorer did to a frame or a range of them: a line of an {@link EditFile}. Edits are equal only if they are the same object. */
public final class Edit {
    /** What an edit does. */
    public enum Action {
        /** Fills its shape. */
        FILL,
        /** Brings back the original in its shape. */
        ERASE,
        /** Is a line that diffusion must not cross. */
        BARRIER,
        /** Keeps the original in its shape, whatever is done later. */
        PROTECT,
        /** Brings back the original under the repair that its box matches. */
        REJECT,
        /** Fills the repair that its box matches again, by its method. */
        REFILL;

        /** Whether the shape stands for a repair that was found. */
        boolean selects() {
            return this == REJECT || this == REFILL;
        }
    }

    private static final List<String> KEYS =
            List.of("action", "frames", "box", "polygon", "stroke", "width", "kind", "method", "note");
    private static final int LONGEST_NOTE = 2000;

    private static final AtomicInteger MADE = new AtomicInteger();

    private final int id;
    private final Action action;
    private final ListLine.Frames frames;
    private final ManualShape shape;
    private final Defect.Kind kind;
    private final String method;
    private final Map<String, Object> line;

    /** Reads and checks a line. One without frames holds for all of them. */
    public Edit(Json json, Box frame, FramePosition.Resolver times) throws IOException {
        this(MADE.getAndIncrement(), json, frame, times);
    }

    private Edit(int id, Json json, Box frame, FramePosition.Resolver times) throws IOException {
        this.id = id;
        ListLine fields = new ListLine(json, KEYS);
        action = fields.constant("action", Action.class);
        shape = new ManualShape(json, frame, action != Action.FILL);
        kind = action.selects() ? fields.kind() : Defect.Kind.MASK;
        method = fields.method();
        if (json.get("note").isPresent() && json.get("note").text().length() > LONGEST_NOTE) {
            throw new JsonFormatException("its note is over the limit of 2,000 characters");
        }
        line = new LinkedHashMap<>(json.members());
        line.values().removeIf(value -> !((Json) value).isPresent());
        line.put("action", action.name().toLowerCase(Locale.ROOT));
        frames = line.containsKey("frames") ? fields.frames(times) : new ListLine.Frames(0, ListLine.LAST_FRAME);
        line.replace("frames", List.of(frames.first(), frames.last()));
    }

    /** This edit with some keys changed. Those that are null are removed. */
    public Edit changed(Json keys, Box frame, FramePosition.Resolver times) throws IOException {
        Map<String, Object> merged = new LinkedHashMap<>(line);
        keys.members().forEach((key, value) -> merged.compute(key, (any, old) -> value.isPresent() ? value : null));
        return new Edit(id, Json.parse(Json.write(merged)), frame, times);
    }

    /** A number that it keeps through changes, for as long as the program runs. It is not stored. */
    public int id() {
        return id;
    }

    public Action action() {
        return action;
    }

    /** The method that fills it, or empty for that of the settings. */
    String method() {
        return method;
    }

    /** Whether it holds for any frame of a range. */
    boolean meets(int first, int last) {
        return frames.first() <= last && frames.last() >= first;
    }

    Mask shape() {
        return shape.drawn();
    }

    /** Those of a frame's {@link SelectableRepairs} that this edit stands for. */
    public List<Defect> selected(List<Defect> repairs, Box frame) {
        return action.selects() ? SelectableRepairs.matching(repairs, kind, shape.box(), frame) : List.of();
    }

    /** Whether it rejects or refills a repair of this kind around a pixel. */
    public boolean decides(Defect.Kind found, int x, int y) {
        return action.selects() && kind == found && shape.box().contains(x, y);
    }

    /** For {@link Json#write}. */
    public Map<String, Object> line() {
        return Collections.unmodifiableMap(line);
    }
}
