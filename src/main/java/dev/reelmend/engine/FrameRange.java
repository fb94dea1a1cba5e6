package dev.reelmend.engine;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.base.UsageException;
import java.util.Map;

/** The frames to write, counted from 0, both ends included. */
public record FrameRange(int first, int last) {
    /** The last frame of an open range. It is far beyond any reel, yet a step's reach can be added without overflow. */
    public static final int OPEN = Integer.MAX_VALUE / 2;

    public static final FrameRange ALL = new FrameRange(0, OPEN);

    public FrameRange {
        if (first < 0 || last < first) {
            throw new UsageException("frames " + first + "-" + last + " are no range; count from 0, lowest first");
        }
        first = Math.min(first, OPEN);
        last = Math.min(last, OPEN);
    }

    /** Reads what {@link #toJson} wrote. */
    public static FrameRange of(Json stored) throws JsonFormatException {
        int first = stored.get("first").whole(0, OPEN);
        return new FrameRange(
                first, stored.get("last").isPresent() ? stored.get("last").whole(first, OPEN) : OPEN);
    }

    /** Returns the range as a plan stores it. An open range has no last frame. */
    public Map<String, Object> toJson() {
        return last == OPEN ? Json.object("first", first) : Json.object("first", first, "last", last);
    }
}
