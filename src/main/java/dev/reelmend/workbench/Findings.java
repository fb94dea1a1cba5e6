package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.picture.Box;
import dev.reelmend.review.Edits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** What the search has found so far: how many defects of each kind each frame has, and where the doubtful ones begin. It takes about 200 bytes a frame at most. */
final class Findings {
    /** A repair is doubtful below this confidence, which is twice its detector's threshold or odds of three to one. */
    private static final float CERTAIN = 0.75f;

    /** Only so many of a frame's least certain repairs are visited. */
    private static final int MOST_DOUBTS = 2;

    /** A pixel of a frame. Places are in reading order. */
    record Place(int frame, int x, int y) {
        static final Comparator<Place> ORDER =
                Comparator.comparingInt(Place::frame).thenComparingInt(Place::y).thenComparingInt(Place::x);
    }

    private record Doubt(Defect.Kind kind, Box box) {}

    private final BitSet searched = new BitSet();
    private final Map<Defect.Kind, short[]> counts = new EnumMap<>(Defect.Kind.class);
    private final NavigableMap<Place, Doubt> doubts = new TreeMap<>(Place.ORDER);
    private List<Doubt> previous = List.of();

    synchronized void add(List<Defect> defects, int frame) {
        searched.set(frame);
        for (Defect defect : defects) {
            short[] lane = counts.getOrDefault(defect.kind(), new short[0]);
            lane = lane.length > frame ? lane : Arrays.copyOf(lane, 2 * frame + 1);
            lane[frame] = (short) Math.min(Short.MAX_VALUE, lane[frame] + 1);
            counts.put(defect.kind(), lane);
        }
        defects.stream()
                .filter(defect -> defect.confidence() < CERTAIN)
                .sorted(Comparator.comparingDouble(Defect::confidence))
                .map(Findings::doubt)
                .filter(doubt -> previous.stream().noneMatch(earlier -> continues(doubt, earlier)))
                .limit(MOST_DOUBTS)
                .forEach(doubt -> doubts.put(middle(frame, doubt.box), doubt));
        previous = defects.stream().map(Findings::doubt).toList();
    }

    private static Doubt doubt(Defect defect) {
        return new Doubt(defect.kind(), defect.shape().trimmed().box());
    }

    private static Place middle(int frame, Box box) {
        return new Place(frame, box.x() + box.width() / 2, box.y() + box.height() / 2);
    }

    /** A defect that lasts is visited only in its first frame. */
    private static boolean continues(Doubt doubt, Doubt earlier) {
        return doubt.kind == earlier.kind
                && doubt.box.grown(1).clippedTo(earlier.box).area() > 0;
    }

    synchronized int frames() {
        return searched.cardinality();
    }

    /** For equal parts of a range, the share of frames that were searched, the doubtful repairs, and the defects a frame of each kind. */
    synchronized Map<String, Object> lanes(FrameRange range, int wantedBins) {
        long length = range.last() + 1L - range.first();
        int bins = (int) Math.min(wantedBins, length);
        IntUnaryOperator start = bin -> range.first() + (int) (bin * length / bins);
        Map<String, Object> lanes = Json.object();
        counts.forEach((kind, lane) ->
                lanes.put(kind.key(), means(bins, start, frame -> frame < lane.length ? lane[frame] : 0)));
        List<Boolean> doubtful = IntStream.range(0, bins)
                .mapToObj(bin -> !doubts.subMap(
                                new Place(start.applyAsInt(bin), -1, -1), new Place(start.applyAsInt(bin + 1), -1, -1))
                        .isEmpty())
                .toList();
        return Json.object(
                "searched",
                means(bins, start, frame -> searched.get(frame) ? 1 : 0),
                "doubtful",
                doubtful,
                "lanes",
                lanes);
    }

    private List<Double> means(int bins, IntUnaryOperator start, IntUnaryOperator value) {
        return IntStream.range(0, bins)
                .mapToObj(bin -> {
                    int first = start.applyAsInt(bin);
                    int end = start.applyAsInt(bin + 1);
                    double sum = IntStream.range(first, Math.min(end, searched.length()))
                            .map(value)
                            .asLongStream()
                            .sum();
                    return Math.ceil(100 * sum / (end - first)) / 100;
                })
                .toList();
    }

    /** The nearest doubtful repair after or before a place that the user has not decided on. */
    synchronized Optional<Map<String, Object>> next(Place from, boolean backwards, Edits edits) {
        return (backwards ? doubts.descendingMap() : doubts)
                .tailMap(from, false).entrySet().stream()
                        .filter(entry -> edits.near(entry.getKey().frame, 0).stream()
                                .noneMatch(edit ->
                                        edit.decides(entry.getValue().kind, entry.getKey().x, entry.getKey().y)))
                        .findFirst()
                        .map(entry -> Json.object(
                                "frame",
                                entry.getKey().frame,
                                "x",
                                entry.getKey().x,
                                "y",
                                entry.getKey().y,
                                "kind",
                                entry.getValue().kind.key(),
                                "box",
                                entry.getValue().box.numbers()));
    }
}
