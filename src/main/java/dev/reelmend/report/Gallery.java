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

/** The repairs most worth a look, within a fixed size. The kind that takes the most room gives way first. */
final class Gallery {
    private static final int STRIP_CHARACTERS = 40_000;

    /** Doubt of one half weighs as much as e² times the area. */
    private static final double DOUBT_WEIGHT = 4;

    /** No card counts for less, which bounds their number. */
    private static final int LEAST_SIZE = 6000;

    private record Card(double rank, String json) {
        int size() {
            return Math.max(LEAST_SIZE, json.length());
        }
    }

    private static final class Shelf {
        final Queue<Card> cards = new PriorityQueue<>(Comparator.comparingDouble(Card::rank));
        long size;

        /** The best that was dropped. Nothing below it is taken, so the shelf always holds the very best. */
        double floor = Double.NEGATIVE_INFINITY;
    }

    private final Map<Defect.Kind, Shelf> shelves = new EnumMap<>(Defect.Kind.class);
    private final long room;
    private long size;

    /** The room is in characters. */
    Gallery(long room) {
        this.room = room;
    }

    private static double rank(DefectTrack track) {
        return Math.log(track.largestArea()) + DOUBT_WEIGHT * (1 - track.confidence());
    }

    private Shelf shelf(DefectTrack track) {
        return shelves.computeIfAbsent(track.kind(), kind -> new Shelf());
    }

    boolean wants(DefectTrack track) {
        return rank(track) > shelf(track).floor;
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
        if (card.size() > room / 4) {
            return;
        }
        shelf(track).cards.add(card);
        shelf(track).size += card.size();
        size += card.size();
        while (size > room) {
            Shelf fullest = Collections.max(shelves.values(), Comparator.comparingLong(shelf -> shelf.size));
            Card dropped = fullest.cards.remove();
            fullest.size -= dropped.size();
            fullest.floor = dropped.rank;
            size -= dropped.size();
        }
    }

    /** Each as JSON, the first to look at first. */
    List<String> cards() {
        return shelves.values().stream()
                .flatMap(shelf -> shelf.cards.stream())
                .sorted(Comparator.comparingDouble(Card::rank).reversed())
                .map(Card::json)
                .toList();
    }
}
