package dev.reelmend.detect.text;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Direction4;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Picture;
import dev.reelmend.picture.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A sample of pixel pairs, one on a stroke and one beside it, that tests whether another frame shows the same text. Each
 * pair is read in the plane where it differs most, so the ink may have any colour.
 */
final class TextSignature {
    /** The least {@link #strengthIn strength} at which fading text can be seen. */
    static final float MIN_VISIBLE_STRENGTH = 0.03f;

    /** Lossy coding changes the pixels of static text by up to this many grey levels. */
    static final int CODING_TOLERANCE = 22;

    private static final int MIN_CONTRAST = 14;
    private static final int LONGEST_STROKE = 40;
    private static final int MAX_PAIRS = 1500;

    /** So many of the pairs are enough to follow the text as it moves. */
    private static final int TRACKED_PAIRS = 120;

    /** The text is also judged in square tiles, since a counter changes in part. A tile with fewer pairs is not. */
    private static final int FEWEST_IN_TILE = 8;

    private static final int UNEVEN = Integer.MIN_VALUE;

    /** Both pixels are also given by their indices in the plane. */
    private record Pair(int plane, int x, int y, int sideX, int sideY, int at, int sideAt, int level, float contrast) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final Map<Integer, List<Pair>> byTile = new TreeMap<>();
    private final int tileShift;

    /** A box that holds every pair. */
    private final Box span;

    /** The pairs cycle through four directions, so that a gradient in the scene cannot be mistaken for text. */
    TextSignature(Mask ink, Picture picture) {
        int step = 1 + ink.area() / MAX_PAIRS;
        tileShift = 4 + Math.min(2, step / 4);
        span = ink.box().grown(2);
        int[] visited = {0};
        ink.forEach((x, y) -> {
            if (visited[0]++ % step == 0) {
                pair(picture, ink, x, y, Direction4.ALL.get(visited[0] / step % 4))
                        .ifPresent(pairs::add);
            }
        });
        pairs.forEach(pair -> byTile.computeIfAbsent(tileOf(pair.x, pair.y), tile -> new ArrayList<>())
                .add(pair));
    }

    private static Optional<Pair> pair(Picture picture, Mask ink, int x, int y, Direction4 side) {
        int distance = 1;
        while (distance < LONGEST_STROKE && ink.has(x + distance * side.dx, y + distance * side.dy)) {
            distance++;
        }
        Pair best = null;
        float most = MIN_CONTRAST * picture.layout().greyLevel();
        for (int i = 0; i < 2 * picture.layout().colourPlanes(); i++) {
            int sideX = x + (distance + i % 2) * side.dx;
            int sideY = y + (distance + i % 2) * side.dy;
            int level = sample(picture, i / 2, x, y);
            float contrast = level - sample(picture, i / 2, sideX, sideY);
            if (Math.abs(contrast) > most) {
                most = Math.abs(contrast);
                best = new Pair(
                        i / 2,
                        x,
                        y,
                        sideX,
                        sideY,
                        index(picture, i / 2, x, y),
                        index(picture, i / 2, sideX, sideY),
                        level,
                        contrast);
            }
        }
        return Optional.ofNullable(best);
    }

    static int sample(Picture picture, int plane, int x, int y) {
        return picture.plane(plane).samples()[index(picture, plane, x, y)] & 0xFFFF;
    }

    private static int index(Picture picture, int plane, int x, int y) {
        return picture.plane(plane)
                .nearestIndex(
                        x >> picture.layout().shiftX(plane),
                        y >> picture.layout().shiftY(plane));
    }

    private int tileOf(int x, int y) {
        return ((y >> tileShift) << 16) + (x >> tileShift);
    }

    /** A frame in which the text may lie at a shift. */
    private final class Shifted {
        private final Picture picture;
        private final int dx;
        private final int dy;
        private final short[][] planes;

        /** For each plane, the shift as a difference of indices, if it is the same for every pair. */
        private final int[] offsets;

        Shifted(Picture picture, int dx, int dy) {
            this.picture = picture;
            this.dx = dx;
            this.dy = dy;
            planes = new short[picture.layout().colourPlanes()][];
            offsets = new int[planes.length];
            boolean inside = span.x() + Math.min(0, dx) >= 0
                    && span.y() + Math.min(0, dy) >= 0
                    && span.right() + Math.max(0, dx) <= picture.width()
                    && span.bottom() + Math.max(0, dy) <= picture.height();
            for (int plane = 0; plane < planes.length; plane++) {
                planes[plane] = picture.plane(plane).samples();
                offsets[plane] = dx == 0 && dy == 0
                        ? 0
                        : inside && !picture.layout().isChroma(plane) ? dy * picture.width() + dx : UNEVEN;
            }
        }

        private int level(int plane, int x, int y, int index) {
            return offsets[plane] == UNEVEN
                    ? sample(picture, plane, x + dx, y + dy)
                    : planes[plane][index + offsets[plane]] & 0xFFFF;
        }

        float fraction(Pair pair) {
            return (level(pair.plane, pair.x, pair.y, pair.at) - level(pair.plane, pair.sideX, pair.sideY, pair.sideAt))
                    / pair.contrast;
        }

        float quantile(List<Pair> some, double rank) {
            float[] fractions = new float[some.size()];
            for (int i = 0; i < fractions.length; i++) {
                fractions[i] = fraction(some.get(i));
            }
            return Quantiles.of(fractions, fractions.length, rank);
        }

        /** How many pairs have another level of ink. */
        int changed(List<Pair> some) {
            int tolerance = CODING_TOLERANCE * picture.layout().greyLevel();
            int count = 0;
            for (Pair pair : some) {
                count += Math.abs(level(pair.plane, pair.x, pair.y, pair.at) - pair.level) > tolerance ? 1 : 0;
            }
            return count;
        }
    }

    /**
     * The fraction of its original contrast that most of the text has in a frame. It is near 1 if the text is there, less
     * during a fade or over another background, and 0 or less for the bare scene or for other words.
     */
    float strengthIn(Picture picture) {
        return new Shifted(picture, 0, 0).quantile(pairs, 0.25);
    }

    /** How well the text fits a frame when it is shifted, from 0 to 1. Other words, or the bare scene, give about 0.3 or less. */
    float fit(Picture picture, int dx, int dy) {
        Shifted frame = new Shifted(picture, dx, dy);
        float sum = 0;
        int count = 0;
        for (int i = 0, step = (pairs.size() / TRACKED_PAIRS) | 1; i < pairs.size(); i += step, count++) {
            sum += Math.max(0, Math.min(1, frame.fraction(pairs.get(i))));
        }
        return sum / Math.max(1, count);
    }

    /** The tiles in which a frame does not show this text, though it shows most of it. */
    Mask tilesMissingFrom(Picture picture, Box within) {
        Shifted frame = new Shifted(picture, 0, 0);
        float least = frame.quantile(pairs, 0.5) / 5;
        Mask missing = new Mask(within);
        byTile.forEach((tile, some) -> {
            if (some.size() >= FEWEST_IN_TILE && frame.quantile(some, 0.25) < least) {
                missing.add(boxOf(tile));
            }
        });
        return missing;
    }

    /** The tiles in which this text has strokes that another mask of ink lacks, as an 8 has beside a 3. */
    Mask tilesBeyond(Mask other, Box within) {
        Mask beyond = new Mask(within);
        byTile.forEach((tile, some) -> {
            long strange = some.stream()
                    .filter(pair -> !other.has(pair.x, pair.y)
                            && Direction4.ALL.stream().noneMatch(side -> other.has(pair.x + side.dx, pair.y + side.dy)))
                    .count();
            if (some.size() >= FEWEST_IN_TILE && 6 * strange > some.size()) {
                beyond.add(boxOf(tile));
            }
        });
        return beyond;
    }

    private Box boxOf(int tile) {
        return new Box((tile & 0xFFFF) << tileShift, (tile >> 16) << tileShift, 1 << tileShift, 1 << tileShift);
    }

    /** The fraction of the sampled ink whose level has changed, when the text is shifted. */
    float inkChangedIn(Picture picture, int dx, int dy) {
        return new Shifted(picture, dx, dy).changed(pairs) / Math.max(1f, pairs.size());
    }

    /** Whether every tile has kept the levels of its ink. */
    boolean isUnchangedIn(Picture picture) {
        Shifted frame = new Shifted(picture, 0, 0);
        return byTile.values().stream()
                        .allMatch(some -> some.size() < FEWEST_IN_TILE || 4 * frame.changed(some) <= some.size())
                && strengthIn(picture) > 0.25f;
    }
}
