package dev.reelmend.review;

import dev.reelmend.picture.Box;
import dev.reelmend.preset.Preset;
import dev.reelmend.preset.PresetFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that a restorer has decided about one input. It is immutable.
 *
 * @param preset the built-in preset that the settings started from
 * @param started a fingerprint of the settings that the command line last gave the workbench, or empty
 * @param list the edits, the earliest first
 */
public record Edits(
        String preset, Preset settings, List<Box> regions, Optional<Box> crop, String started, List<Edit> list) {
    public Edits with(List<Edit> others) {
        return new Edits(preset, settings, regions, crop, started, others);
    }

    /** Whether both would be stored alike. */
    public boolean isStoredAs(Edits other) {
        return settings.asText().equals(other.settings.asText())
                && equals(new Edits(other.preset, settings, other.regions, other.crop, other.started, other.list));
    }

    /** Those that hold for any frame within a distance of this one. */
    public List<Edit> near(int frame, int distance) {
        return list.stream()
                .filter(edit -> edit.meets(frame - distance, frame + distance))
                .toList();
    }

    /** Every name that {@link FrameEdits#holes} may have, in its order. */
    public List<String> methods() {
        return list.stream()
                .flatMap(edit -> switch (edit.action()) {
                    case FILL, REFILL -> Stream.of(edit.method());
                    case BARRIER -> Stream.of(FrameEdits.BARRIER_METHOD);
                    default -> Stream.<String>empty();
                })
                .distinct()
                .sorted()
                .toList();
    }

    /** The settings that differ from the preset's, as text. */
    public Map<String, String> changedSettings() {
        Map<String, String> changed = settings.asText();
        changed.entrySet().removeAll(PresetFile.load(preset).asText().entrySet());
        return changed;
    }
}
