package dev.reelmend.workbench;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.engine.FrameRange;
import dev.reelmend.picture.Box;
import dev.reelmend.review.Edits;
import java.util.ArrayList;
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

/**
 * What the search has found so far: how many repairs of each kind each frame has, where the doubtful ones begin, and how long the lasting ones
 * last. It keeps a few hundred bytes for a frame at most.
 */
final class Findings {
    /** A repair is doubtful below this confidence, which is twice its detector's threshold or odds of three to one. */
    private static final float CERTAIN = 0.75f;

    /** Only so many of the repairs that begin in a frame are kept as doubtful, and so many as lasting. */
    private static final int MOST_DOUBTS = 2;

    private static final int MOST_LASTING = 8;

    /** A block of text is the same in the next frame if this much of the box around both is common to them. */
    private static final double SAME_TEXT = 0.8;

    /** A pixel of a frame. Places are in reading order. */
    record Place(int frame, int x, int y) {
        static final Comparator<Place> ORDER =
                Comparator.comparingInt(Place::frame).thenComparingInt(Place::y).thenComparingInt(Place::x);
    }

    /** A repair, followed for as long as it overlaps itself in the next frame. */
    private static final class Track {
        final Defect.Kind kind;
        final int first;
        final Box firstBox;
        int last;
        Box latestBox;
        Box around;

        Track(Defect repair, int frame) {
            kind = repair.kind();
            first = frame;
            last = frame;
            firstBox = repair.shape().box();
            latestBox = firstBox;
            around = firstBox;
        }

        boolean goesOnAs(Defect repair, int frame) {
            Box box = repair.shape().box();
            return kind == repair.kind()
                    && last == frame - 1
                    && box.grown(1).clippedTo(latestBox).area()
                            > (kind.isOverlay()
                                    ? SAME_TEXT * box.around(latestBox).area()
                                    : 0);
        }

        void extend(Box box) {
            last++;
            latestBox = box;
            around = around.around(box);
        }
    }

    private final BitSet searched = new BitSet();
    private final Map<Defect.Kind, short[]> counts = new EnumMap<>(Defect.Kind.class);

    /** By the middle of their first box. */
    private final NavigableMap<Place, Track> doubts = new TreeMap<>(Place.ORDER);

    private final List<Track> lasting = new ArrayList<>();
    private List<Track> previous = List.of();

    /** Takes a frame's {@link SelectableRepairs}. */
    synchronized void add(List<Defect> repairs, int frame) {
        searched.set(frame);
        List<Track> present = new ArrayList<>();
        int doubtful = 0;
        for (Defect repair : repairs.stream()
                .sorted(Comparator.comparingDouble(Defect::confidence))
                .toList()) {
            count(repair.kind(), frame);
            Optional<Track> earlier = previous.stream()
                    .filter(track -> track.goesOnAs(repair, frame))
                    .findFirst();
            Box box = repair.shape().box();
            earlier.ifPresent(track -> track.extend(box));
            Track track = earlier.orElseGet(() -> new Track(repair, frame));
            present.add(track);
            if (earlier.isEmpty() && repair.confidence() < CERTAIN && doubtful++ < MOST_DOUBTS) {
                doubts.put(new Place(frame, box.x() + box.width() / 2, box.y() + box.height() / 2), track);
            }
        }
        present.stream()
                .filter(track -> track.first == frame - 1)
                .sorted(Comparator.comparingInt(track -> -track.around.area()))
                .limit(MOST_LASTING)
                .forEach(lasting::add);
        previous = present;
    }

    private void count(Defect.Kind kind, int frame) {
        short[] lane = counts.getOrDefault(kind, new short[0]);
        lane = lane.length > frame ? lane : Arrays.copyOf(lane, 2 * frame + 1);
        lane[frame] = (short) Math.min(Short.MAX_VALUE, lane[frame] + 1);
        counts.put(kind, lane);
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
                                entry.getValue().firstBox.numbers()));
    }

    /** The first and the last frame of the repair that has its middle at a place, if it is known to last. */
    synchronized Optional<List<Integer>> framesOf(String kind, Place place) {
        return lasting.stream()
                .filter(track -> track.kind.key().equals(kind)
                        && track.first <= place.frame
                        && place.frame <= track.last
                        && track.around.contains(place.x, place.y))
                .min(Comparator.comparingInt(track -> track.around.area()))
                .map(track -> List.of(track.first, track.last));
    }
}
