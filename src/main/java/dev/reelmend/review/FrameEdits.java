package dev.reelmend.review;

import dev.reelmend.defect.Defect;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a frame's edits come to. Each overrules those before it, except that protection always holds. */
public final class FrameEdits {
    /** The only method that heeds barriers. */
    static final String BARRIER_METHOD = "diffusion";

    /** The name for the method of the settings. */
    public static final String USUAL_METHOD = "";

    private final NavigableMap<String, Mask> fills = new TreeMap<>();
    private Mask reverted = Mask.NONE;
    private Mask protectedArea = Mask.NONE;
    private Mask barriers = Mask.NONE;

    /** {@code found} are the defects that were repaired before any edit. */
    public FrameEdits(List<Edit> edits, List<Defect> found, Box frame) {
        boolean selects =
                edits.stream().map(Edit::action).anyMatch(action -> action.selects() || action == Edit.Action.BARRIER);
        List<Defect> repairs = selects ? SelectableRepairs.in(found, frame) : List.of();
        for (Edit edit : edits) {
            Mask shape = edit.action().selects()
                    ? Defect.union(edit.selected(repairs, frame), frame).trimmed()
                    : edit.shape();
            switch (edit.action()) {
                case FILL, REFILL -> fill(shape, edit.method());
                case ERASE, REJECT -> {
                    fills.replaceAll((method, area) -> area.without(shape));
                    reverted = reverted.with(shape);
                }
                case BARRIER -> barriers = barriers.with(shape);
                case PROTECT -> protectedArea = protectedArea.with(shape);
            }
        }
        if (!barriers.isEmpty()) {
            diffuseAtBarriers(repairs);
        }
    }

    private void fill(Mask shape, String method) {
        fills.replaceAll((other, area) -> area.without(shape));
        fills.merge(method, shape, Mask::with);
        reverted = reverted.without(shape);
    }

    /** A barrier must have an effect, so a hole that it crosses is diffused, unless the user chose its method. Scratches and text are spared. */
    private void diffuseAtBarriers(List<Defect> repairs) {
        Mask decided = reverted.with(painted());
        Stream.concat(
                        fills.getOrDefault(USUAL_METHOD, Mask.NONE).parts().stream(),
                        repairs.stream()
                                .filter(repair -> !repair.kind().isLong())
                                .map(repair -> repair.shape().without(decided)))
                .filter(hole -> hole.overlap(barriers) > 0)
                .toList()
                .forEach(hole -> fill(hole, BARRIER_METHOD));
    }

    /** Everything that is filled. */
    public Mask painted() {
        return fills.values().stream().reduce(Mask.NONE, Mask::with);
    }

    /**
     * The holes by their method's name. They are filled in the order of those names, and each includes the later ones, so that no fill is made from
     * damage that is still there.
     */
    public Map<String, Mask> holes() {
        Map<String, Mask> holes = new TreeMap<>();
        Mask later = Mask.NONE;
        for (Map.Entry<String, Mask> fill : fills.descendingMap().entrySet()) {
            if (!fill.getValue().isEmpty()) {
                later = later.with(fill.getValue());
                holes.put(fill.getKey(), later);
            }
        }
        return holes;
    }

    /** Where the original comes back. */
    public Mask reverted() {
        return reverted;
    }

    public Mask protectedArea() {
        return protectedArea;
    }

    public Mask barriers() {
        return barriers;
    }
}
