package dev.reelmend.review;

import dev.reelmend.base.Json;
import dev.reelmend.base.JsonFormatException;
import dev.reelmend.picture.Box;
import java.util.Map;
import java.util.Optional;

/**
 * The first line of a defect list or a file of decisions.
 *
 * @param decisions whether the file only rejects repairs, rather than listing all of them
 * @param settings those that the defects were found with
 * @param cuts those that were supplied, if any were
 */
public record DefectListHeader(boolean decisions, Map<String, String> settings, Optional<Cuts> cuts) {
    /** Version 2 adds the kinds stain, splice and gate, and shapes with offsets. It reads version 1 unchanged. */
    private static final int VERSION = 2;

    private static final String DEFECTS = "reelmend-defects";
    private static final String DECISIONS = "reelmend-decisions";

    public String line(ClipIdentity clip) {
        Map<String, Object> line = clip.header(decisions ? DECISIONS : DEFECTS, VERSION);
        line.put("settings", settings);
        cuts.ifPresent(given -> line.put("cuts", given.frames()));
        return Json.write(line);
    }

    static DefectListHeader of(Json line) throws JsonFormatException {
        if (!line.get("version").isPresent()) {
            throw new JsonFormatException(
                    "it is no header; a list begins with the line that detect wrote, or with {\"version\":1}");
        }
        if (line.get("version").number() != 1 && line.get("version").number() != VERSION) {
            throw new JsonFormatException("it is of another version; this Reelmend reads versions 1 and " + VERSION);
        }
        return new DefectListHeader(
                line.get("format").isPresent() && line.get("format").text().equals(DECISIONS),
                line.get("settings").isPresent() ? line.get("settings").texts() : Map.of(),
                line.get("cuts").isPresent() ? Optional.of(Cuts.of(line.get("cuts"))) : Optional.empty());
    }

    /** Fails if the header belongs to another clip. Fields that the header leaves out are not compared. */
    static void requireFor(ClipIdentity clip, Json line) throws JsonFormatException {
        String other = "it is for another clip"
                + (line.get("input").isPresent() ? ", " + line.get("input").text() : "");
        if (line.get("width").isPresent()) {
            Box size = new Box(
                    0,
                    0,
                    line.get("width").whole(1, Integer.MAX_VALUE),
                    line.get("height").whole(1, Integer.MAX_VALUE));
            if (!size.equals(clip.frame())) {
                throw new JsonFormatException("%s, of %dx%d".formatted(other, size.width(), size.height()));
            }
        }
        String fingerprint =
                line.get("fingerprint").isPresent() ? line.get("fingerprint").text() : "";
        if (!fingerprint.isEmpty() && !clip.fingerprint().isEmpty() && !fingerprint.equals(clip.fingerprint())) {
            throw new JsonFormatException(
                    other + "; if " + clip.name() + " has the same frames, delete the \"fingerprint\"");
        }
    }
}
