package dev.reelmend.graph;

import dev.reelmend.picture.PlanePool;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The results of one graph's steps around the frame in view.
 *
 * <p>It is bounded twice. A result goes when its frame lies further away than its step reaches, with some slack. And while the planes in use
 * exceed a budget, the furthest of them go, except those that the next frame needs, which a streaming run would hold too.
 */
final class ResultCache {
    /** How many frames the view may move back and forth with no work done twice. */
    private static final int SLACK = 12;

    /**
     * One step's results.
     *
     * @param trail the earliest frame, counted from the view, that is read again when the view moves on
     */
    private record Shelf(StepReach reach, int trail, NavigableMap<Integer, Leased<Object>> results) {}

    private final PlanePool pool;
    private final long budget;
    private Map<Step<?>, Shelf> shelves = Map.of();
    private int view;

    ResultCache(PlanePool pool, long budget) {
        this.pool = pool;
        this.budget = budget;
    }

    /** Drops the results of every step that this goal does not depend on. */
    synchronized void useGraph(Step<?> goal) {
        Map<Step<?>, StepReach> reaches = StepReach.allFor(goal);
        Map<Step<?>, Integer> trails = new HashMap<>();
        reaches.forEach((consumer, reach) -> consumer.dependencies()
                .forEach(dependency -> trails.merge(dependency.step(), reach.lead() - dependency.before(), Math::min)));
        Map<Step<?>, Shelf> earlier = new HashMap<>(shelves);
        Map<Step<?>, Shelf> kept = new HashMap<>();
        reaches.forEach((step, reach) -> {
            Shelf old = earlier.remove(step);
            kept.put(step, new Shelf(reach, trails.getOrDefault(step, 0), old == null ? new TreeMap<>() : old.results));
        });
        earlier.values().forEach(shelf -> drop(shelf.results));
        shelves = kept;
    }

    synchronized void moveTo(int frame) {
        view = frame;
        for (Shelf shelf : shelves.values()) {
            drop(shelf.results.headMap(frame - shelf.reach.lag() - SLACK, false));
            drop(shelf.results.tailMap(frame + shelf.reach.lead() + SLACK, false));
        }
    }

    private static void drop(Map<Integer, Leased<Object>> results) {
        results.values().forEach(result -> result.lease().release());
        results.clear();
    }

    synchronized int lead(Step<?> step) {
        return shelf(step).reach.lead();
    }

    private Shelf shelf(Step<?> step) {
        return Objects.requireNonNull(shelves.get(step), "the step is not in the graph");
    }

    /** Returns a result with a hold on its lease, which the caller releases. */
    synchronized Optional<Leased<Object>> hold(Step<?> step, int frame) {
        return Optional.ofNullable(shelves.get(step))
                .map(shelf -> shelf.results.get(frame))
                .map(result -> new Leased<>(result.value(), result.lease().hold()));
    }

    /** Takes over one hold on the result's lease. */
    synchronized void put(Step<?> step, int frame, Leased<Object> result) {
        shelf(step).results.put(frame, result);
        boolean dropped = true;
        while (dropped && pool.bytesInUse() > budget) {
            dropped = dropFurthest();
        }
    }

    private boolean dropFurthest() {
        Shelf from = null;
        int furthest = 0;
        for (Shelf shelf : shelves.values()) {
            for (Map.Entry<Integer, Leased<Object>> entry : shelf.results.entrySet()) {
                int offset = entry.getKey() - view;
                boolean neededNext = offset >= shelf.trail && offset <= shelf.reach.lead();
                if (!neededNext
                        && Math.abs(offset) > Math.abs(furthest)
                        && entry.getValue().lease().isWorthReleasing()) {
                    from = shelf;
                    furthest = offset;
                }
            }
        }
        if (from != null) {
            drop(from.results.subMap(view + furthest, view + furthest + 1));
        }
        return from != null;
    }
}
