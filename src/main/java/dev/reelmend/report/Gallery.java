package dev.reelmend.report;

import dev.reelmend.base.Json;
import dev.reelmend.defect.Defect;
import dev.reelmend.review.DefectTrack;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Keeps the cards of the repairs that most need review, within a fixed size. When it is full, the kind of defect that
 * takes the most space loses its lowest-ranked card.
 */
final class Gallery {
    private static final int STRIP_CHARACTERS = 40_000;

    /** The weight of uncertainty in the rank. A confidence of one half counts as much as e² times the area. */
    private static final double UNCERTAINTY_WEIGHT = 4;

    /** Every card counts as at least this many characters, which bounds their number. */
    private static final int MIN_CARD_SIZE = 6000;

    private record Card(double rank, String json) {
        int size() {
            return Math.max(MIN_CARD_SIZE, json.length());
        }
    }

    private static final class KindGroup {
        final Queue<Card> cards = new PriorityQueue<>(Comparator.comparingDouble(Card::rank));
        long size;

        /** The highest rank dropped so far. No lower card is accepted, so the group always holds the top ranks. */
        double minRank = Double.NEGATIVE_INFINITY;
    }

    private final Map<Defect.Kind, KindGroup> groups = new EnumMap<>(Defect.Kind.class);
    private final long capacity;
    private long size;

    /** The capacity is in characters. */
    Gallery(long capacity) {
        this.capacity = capacity;
    }

    private static double rank(DefectTrack track) {
        return Math.log(track.largestArea()) + UNCERTAINTY_WEIGHT * (1 - track.confidence());
    }

    private KindGroup group(DefectTrack track) {
        return groups.computeIfAbsent(track.kind(), kind -> new KindGroup());
    }

    boolean wants(DefectTrack track) {
        return rank(track) > group(track).minRank;
    }

    void offer(DefectTrack track, Closeup closeup) throws IOException {
        if (!wants(track)) {
            return;
        }
        Card card = new Card(
                rank(track),
                Json.write(Json.object(
                        "line",
                        track.line(),
                        "rank",
                        (float) rank(track),
                        "area",
                        track.largestArea(),
                        "frame",
                        closeup.frame(),
                        "side",
                        closeup.window().width(),
                        "outline",
                        closeup.outline(),
                        "strip",
                        PreviewImages.url(closeup.strip(), STRIP_CHARACTERS))));
        if (card.size() > capacity / 4) {
            return;
        }
        group(track).cards.add(card);
        group(track).size += card.size();
        size += card.size();
        while (size > capacity) {
            KindGroup fullest = Collections.max(groups.values(), Comparator.comparingLong(group -> group.size));
            Card dropped = fullest.cards.remove();
            fullest.size -= dropped.size();
            fullest.minRank = dropped.rank;
            size -= dropped.size();
        }
    }

    /** Returns the cards as JSON, highest rank first. */
    List<String> cards() {
        return groups.values().stream()
                .flatMap(group -> group.cards.stream())
                .sorted(Comparator.comparingDouble(Card::rank).reversed())
                .map(Card::json)
                .toList();
    }
}
