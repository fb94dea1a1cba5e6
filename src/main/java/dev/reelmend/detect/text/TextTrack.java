package dev.reelmend.detect.text;

import dev.reelmend.picture.AnalysisLuma;
import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Plane;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows a block of lettering through the frames around one, and measures how it behaves against the scene. */
final class TextTrack {
    /** How many frames it is followed each way. */
    static final int REACH = 16;

    /** The text is there above the first fit, and gone below the second. All thresholds in this class are chosen. */
    private static final float PRESENT = 0.6f;

    private static final float GONE = 0.42f;

    /** A shift must fit this much better than the one that is expected. */
    private static final float BETTER = 0.03f;

    /** The most that text moves from one frame to the next, in pixels at standard definition: along an axis, and freely. */
    private static final int FASTEST_CRAWL = 20;

    private static final int FASTEST_DRIFT = 6;

    /** A shift of more than this many pixels from rest is a jump. */
    private static final int JUMP = 4;

    /** A pixel of the scene has changed if it differs by this many grey levels. */
    private static final int CHANGE = 11;

    /** An even change of up to this many is flicker. */
    private static final int FLICKER = 25;

    private static final int PROBES = 200;

    /** Where the text is, so many frames later. */
    private record Position(int frames, int dx, int dy, Picture picture) {}

    private final TextSignature signature;
    private final Picture own;
    private final Box bounds;
    private final List<Position> positions = new ArrayList<>();

    /** Pixels of the scene just beside the letters, and others well clear of them, each as x and y. */
    private final List<int[]> beside;

    private final List<int[]> around;
    private final List<int[]> edges;
    private boolean ends;
    private boolean comesOrGoes;

    /** Takes the frames from {@code -REACH} to {@code REACH} by their distance, which are null beyond the reel's ends. */
    TextTrack(TextSighting sighting, IntFunction<@Nullable Picture> frames) {
        signature = sighting.signature();
        own = Objects.requireNonNull(frames.apply(0));
        bounds = sighting.bounds();
        Mask covered = sighting.covered().above(0.3f).with(sighting.ink());
        float scale = AnalysisLuma.scale(Math.min(own.width(), own.height()));
        beside = probes(covered.grown(4 * scale, own.bounds()).without(covered.grown(1.5 * scale, own.bounds())));
        Box inner = bounds.grown(Math.round(3 * scale));
        around = probes(Mask.of(inner.grown(Math.round(12 * scale)).clippedTo(own.bounds()))
                .without(Mask.of(inner)));
        Mask ink = sighting.ink();
        edges = probes(
                ink.without(ink.without(ink.grown(1, own.bounds()).without(ink).grown(1, own.bounds()))));
        positions.add(new Position(0, 0, 0, own));
        follow(frames, -1, scale);
        follow(frames, 1, scale);
    }

    private static List<int[]> probes(Mask pixels) {
        List<int[]> probes = new ArrayList<>();
        int step = (pixels.area() / PROBES) | 1;
        int[] skip = {0};
        pixels.forEachRun((x, y, length) -> {
            for (; skip[0] < length; skip[0] += step) {
                probes.add(new int[] {x + skip[0], y});
            }
            skip[0] -= length;
        });
        return probes;
    }

    private void follow(IntFunction<@Nullable Picture> frames, int direction, float scale) {
        Position last = positions.get(0);
        for (int distance = direction; Math.abs(distance) <= REACH; distance += direction) {
            Picture other = frames.apply(distance);
            if (other == null) {
                return;
            }
            float pace = last.frames == 0 ? 0 : distance / (float) last.frames;
            Position found = search(
                    new Position(distance, Math.round(pace * last.dx), Math.round(pace * last.dy), other), scale);
            float fit = signature.fit(other, found.dx, found.dy);
            boolean reset = fit >= PRESENT && last.dx == 0 && last.dy == 0 && isSetAnew(found, frames, direction);
            if (fit >= PRESENT && !reset) {
                positions.add(found);
                last = found;
            } else if (fit < GONE || reset) {
                // If what is around it has stayed, no cut, pan or passer-by has taken it away.
                ends = true;
                comesOrGoes |= changed(around, other, 0, 0) < 0.25f;
                return;
            }
        }
    }

    /** Whether the text has jumped without the scene and then stays, as a centred line does when a word is added. */
    private boolean isSetAnew(Position found, IntFunction<@Nullable Picture> frames, int direction) {
        return Math.abs(found.dx) + Math.abs(found.dy) > JUMP
                && !movesWithScene(found)
                && IntStream.of(1, 2)
                        .map(later -> found.frames + later * direction)
                        .mapToObj(later -> Math.abs(later) > REACH ? null : frames.apply(later))
                        .allMatch(next -> next != null && signature.fit(next, found.dx, found.dy) >= PRESENT);
    }

    /** Looks beside the expected position, and further only if the text is not there. */
    private Position search(Position expected, float scale) {
        Position best = search(expected, 1, 1);
        if (signature.fit(best.picture, best.dx, best.dy) > 0.8f) {
            return best;
        }
        Position far = search(expected, Math.round(FASTEST_DRIFT * scale), Math.round(FASTEST_CRAWL * scale));
        return signature.fit(far.picture, far.dx, far.dy) >= PRESENT ? far : best;
    }

    private Position search(Position expected, int radius, int alongAxes) {
        Position best = expected;
        float bar = signature.fit(expected.picture, expected.dx, expected.dy) + BETTER;
        for (int dy = -alongAxes; dy <= alongAxes && bar < 1; dy++) {
            int across = dy == 0 ? alongAxes : Math.abs(dy) <= radius ? radius : 0;
            for (int dx = -across; dx <= across; dx++) {
                float fit = signature.fit(expected.picture, expected.dx + dx, expected.dy + dy);
                if (fit > bar) {
                    bar = fit;
                    best = new Position(expected.frames, expected.dx + dx, expected.dy + dy, expected.picture);
                }
            }
        }
        return best;
    }

    /** The fraction of some pixels that have changed, after a shift and an even change of light. */
    private float changed(List<int[]> probes, Picture other, int dx, int dy) {
        return changed(probes, other, dx, dy, flicker(probes, other, dx, dy));
    }

    private float flicker(List<int[]> probes, Picture other, int dx, int dy) {
        return Math.max(
                -FLICKER, Math.min(FLICKER, Quantiles.median(differences(probes, other, dx, dy), probes.size())));
    }

    private float changed(List<int[]> probes, Picture other, int dx, int dy, float flicker) {
        float[] differences = differences(probes, other, dx, dy);
        int count = 0;
        for (float difference : differences) {
            count += Math.abs(difference - flicker) > CHANGE ? 1 : 0;
        }
        return count / Math.max(1f, probes.size());
    }

    /** In grey levels. */
    private float[] differences(List<int[]> probes, Picture other, int dx, int dy) {
        float[] differences = new float[probes.size()];
        Plane here = own.plane(own.layout().leadPlane());
        Plane there = other.plane(own.layout().leadPlane());
        float unit = 1f / own.layout().greyLevel();
        for (int i = 0; i < differences.length; i++) {
            int[] probe = probes.get(i);
            differences[i] = unit * (there.nearest(probe[0] + dx, probe[1] + dy) - here.get(probe[0], probe[1]));
        }
        return differences;
    }

    private static float level(Picture picture, int x, int y) {
        return picture.plane(picture.layout().leadPlane()).nearest(x, y)
                / (float) picture.layout().greyLevel();
    }

    /** The median distance, in pixels, between the edges of the ink here and in the other frames. It is by one step of Lucas and Kanade's method along each axis. */
    float jitter() {
        float[] across = gradients(1, 0);
        float[] down = gradients(0, 1);
        float[] distances = new float[positions.size()];
        for (int i = 0; i < distances.length; i++) {
            Position place = positions.get(i);
            float[] differences = differences(edges, place.picture, 0, 0);
            distances[i] = Math.abs(shift(differences, across)) + Math.abs(shift(differences, down));
        }
        return Quantiles.median(distances, distances.length);
    }

    private float[] gradients(int dx, int dy) {
        float[] gradients = new float[edges.size()];
        for (int i = 0; i < gradients.length; i++) {
            int[] at = edges.get(i);
            gradients[i] = (level(own, at[0] + dx, at[1] + dy) - level(own, at[0] - dx, at[1] - dy)) / 2;
        }
        return gradients;
    }

    private static float shift(float[] differences, float[] gradients) {
        float products = 0;
        float squares = 1;
        for (int i = 0; i < differences.length; i++) {
            products += gradients[i] * differences[i];
            squares += gradients[i] * gradients[i];
        }
        return products / squares;
    }

    /** In how many frames it was found. */
    int frames() {
        return positions.size();
    }

    /** Whether it is gone in some frame, for whatever reason. */
    boolean ends() {
        return ends;
    }

    /** Whether it appears or vanishes while the picture around it stays. */
    boolean comesOrGoes() {
        return comesOrGoes;
    }

    /** Whether it is in one place on the screen, in all frames but a few at which it may pop in or out. */
    boolean isFixed() {
        return positions.stream()
                        .filter(place -> place.dx != 0 || place.dy != 0)
                        .count()
                <= positions.size() / 8;
    }

    /** Whether it moves straight across or up the screen at an even speed. */
    boolean isScrolling() {
        Position far = farthest();
        if (positions.size() < REACH / 2 || Math.abs(far.dx) + Math.abs(far.dy) < 4 || (far.dx != 0 && far.dy != 0)) {
            return false;
        }
        float slack = 1.5f + 0.6f * (Math.abs(far.dx) + Math.abs(far.dy)) / Math.abs(far.frames);
        return positions.stream()
                .allMatch(place ->
                        Math.abs(place.dx - far.dx * place.frames / (float) far.frames) <= (far.dx == 0 ? 0 : slack)
                                && Math.abs(place.dy - far.dy * place.frames / (float) far.frames)
                                        <= (far.dy == 0 ? 0 : slack));
    }

    private Position farthest() {
        return Collections.max(positions, Comparator.comparingInt(place -> Math.abs(place.frames)));
    }

    /** Whether the picture further out moves as the text does. */
    boolean movesWithScene() {
        return movesWithScene(farthest());
    }

    private boolean movesWithScene(Position place) {
        return changed(around, place.picture, place.dx, place.dy) < 0.6f * changed(around, place.picture, 0, 0);
    }

    /**
     * The largest fraction of the picture between the letters that changes while the ink stays as it is. On a sign, both do or neither
     * does. It must hold in three quarters of the block's length, since someone who passes in front of a sign changes one end.
     */
    float changeBehind() {
        boolean wide = bounds.width() >= bounds.height();
        Collection<List<int[]>> quarters = beside.stream()
                .collect(Collectors.groupingBy(probe -> Math.max(
                        0,
                        Math.min(
                                3,
                                wide
                                        ? 4 * (probe[0] - bounds.x()) / bounds.width()
                                        : 4 * (probe[1] - bounds.y()) / bounds.height()))))
                .values();
        float most = 0;
        for (Position place : positions) {
            float flicker = flicker(beside, place.picture, place.dx, place.dy);
            float change = quarters.stream()
                    .map(some -> changed(some, place.picture, place.dx, place.dy, flicker))
                    .sorted()
                    .skip(1)
                    .findFirst()
                    .orElse(0f);
            most = change > most
                    ? Math.max(most, change - signature.inkChangedIn(place.picture, place.dx, place.dy))
                    : most;
        }
        return most;
    }

    /** Whether it stays throughout, but for a part that is different in nearly every frame, as in a running timecode. */
    boolean isCounting() {
        if (positions.size() < REACH) {
            return false;
        }
        List<Position> near = positions.stream()
                .filter(place -> place.frames != 0 && Math.abs(place.frames) <= 4)
                .toList();
        // The last digit of a counter is at its right end.
        Box end = Box.between(bounds.right() - 3 * bounds.height() / 2, bounds.y(), bounds.right(), bounds.bottom());
        long allowed = (long) (0.15 * near.size());
        return near.stream()
                        .filter(place -> signature
                                .tilesMissingFrom(place.picture, bounds)
                                .within(end)
                                .isEmpty())
                        .limit(allowed + 1)
                        .count()
                <= allowed;
    }

    /** How far it moves in a frame, in pixels. */
    int speed() {
        Position far = farthest();
        return (Math.abs(far.dx) + Math.abs(far.dy)) / Math.max(1, Math.abs(far.frames));
    }
}
