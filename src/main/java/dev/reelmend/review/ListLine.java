package dev.reelmend.review;

import dev.reelmend.base.FramePosition;
import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.defect.Defect;
import dev.reelmend.preset.StepFactory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the keys that the lines of defect lists and of edits have in common. */
final class ListLine {
    static final int LAST_FRAME = Integer.MAX_VALUE / 2;

    /** Both ends are included. */
    record Frames(int first, int last) {}

    private final Json line;

    /** Refuses a line with any other key than these. */
    ListLine(Json line, List<String> keys) throws JsonFormatException {
        this.line = line;
        for (String key : line.members().keySet()) {
            requireOneOf(keys, key, "key");
        }
    }

    Frames frames(FramePosition.Resolver times) throws IOException {
        Json frames = line.get("frames");
        List<Json> ends = frames.isList() ? frames.items() : List.of(frames);
        if (ends.isEmpty() || ends.size() > 2) {
            throw new JsonFormatException("\"frames\" must be one frame, or [first, last]");
        }
        int first = frame(ends.get(0), 0, times);
        return new Frames(first, frame(ends.get(ends.size() - 1), first, times));
    }

    /** Empty if the line names none. */
    String method() throws JsonFormatException {
        return line.get("method").isPresent() ? word("method", StepFactory.methodNames()) : "";
    }

    Defect.Kind kind() throws JsonFormatException {
        return constant("kind", Defect.Kind.class);
    }

    /** The constant whose name a key holds, in any case. */
    <T extends Enum<T>> T constant(String key, Class<T> type) throws JsonFormatException {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        return Enum.valueOf(type, word(key, names).toUpperCase(Locale.ROOT));
    }

    private String word(String key, List<String> known) throws JsonFormatException {
        return requireOneOf(known, line.get(key).text().strip().toLowerCase(Locale.ROOT), key);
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
}
