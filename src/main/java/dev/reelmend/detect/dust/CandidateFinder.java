package dev.reelmend.detect.dust;

import dev.reelmend.picture.Box;
import dev.reelmend.picture.Mask;
import dev.reelmend.picture.Quantiles;
import dev.reelmend.segment.DamageMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Groups the pixels of a {@link DamageMap} into shapes, by hysteresis: a low threshold outlines what a high one finds.
 * Things that merely touch are then separated, since one verdict could not be right for both.
 */
final class CandidateFinder {
    /** Log-odds of the network. Both are chosen to be generous, since the classifier decides afterwards. */
    static final float OUTLINE = -0.2f;

    private static final float SEED = 0.4f;

    /** No part of fewer pixels is split off. */
    private static final int LEAST_PART = 24;

    /** A part is doubtful if its log-odds stay under this fraction of those of the shape's surest tenth. */
    private static final float DOUBTFUL = 0.45f;

    /** Damage of the other sign needs this fraction of the shape's contrast, or it may be a halo. */
    private static final float OPPOSITE = 0.4f;

    /** How far the blurred edge of a part reaches, in pixels. */
    private static final double EDGE = 2;

    /** A wider gap in a shape is not filled, in pixels. */
    private static final int WIDEST_CORE = 32;

    private CandidateFinder() {}

    static List<Mask> shapesIn(DamageMap map) {
        Mask marked = map.above(OUTLINE);
        for (Mask shape : marked.parts()) {
            marked.add(unmarkedCore(shape, map));
        }
        return marked.parts().stream()
                .flatMap(shape -> split(shape, () -> opposite(shape, map)))
                .flatMap(shape -> split(shape, () -> doubtful(shape, map)))
                .filter(part -> part.count((x, y) -> map.damaged(x, y) > SEED && map.isLikely(x, y)) > 0)
                .toList();
    }

    /** The network is often sure of the edge of a soft blotch and not of its middle, which is taken in here. */
    private static Mask unmarkedCore(Mask shape, DamageMap map) {
        if (shape.area() < LEAST_PART) {
            return Mask.NONE;
        }
        CandidatePixels.Points sample = CandidatePixels.sampleOf(shape);
        float mean = sample.mean(map::error);
        return enclosedBy(shape).filtered((x, y) -> map.error(x, y) * mean > mean * mean);
    }

    /** The pixels outside a shape that lie between two of its pixels, both along their row and along their column. */
    private static Mask enclosedBy(Mask shape) {
        Box box = shape.box();
        int[] tops = new int[box.width()];
        int[] bottoms = new int[box.width()];
        Arrays.fill(tops, box.bottom());
        Mask gaps = new Mask(box);
        int[] lastRowAndEnd = {-1, 0};
        shape.forEachRun((x, y, length) -> {
            if (y == lastRowAndEnd[0] && x - lastRowAndEnd[1] <= WIDEST_CORE) {
                gaps.addRun(lastRowAndEnd[1], x, y);
            }
            lastRowAndEnd[0] = y;
            lastRowAndEnd[1] = x + length;
            for (int i = x - box.x(); i < x + length - box.x(); i++) {
                tops[i] = Math.min(tops[i], y);
                bottoms[i] = y;
            }
        });
        return gaps.filtered((x, y) -> y > tops[x - box.x()] && y < bottoms[x - box.x()]);
    }

    /** Splits off the larger parts of some of a shape's pixels. */
    private static Stream<Mask> split(Mask shape, Supplier<Mask> pixels) {
        if (shape.area() < 2 * LEAST_PART) {
            return Stream.of(shape);
        }
        List<Mask> others = pixels.get().parts().stream()
                .filter(part -> part.area() >= LEAST_PART)
                .toList();
        if (others.isEmpty()) {
            return Stream.of(shape);
        }
        Mask all = new Mask(shape.box());
        others.forEach(all::add);
        return Stream.concat(others.stream(), shape.without(all).parts().stream());
    }

    private static Mask opposite(Mask shape, DamageMap map) {
        CandidatePixels.Points sample = CandidatePixels.sampleOf(shape);
        int sign = sample.mean(map::error) < 0 ? -1 : 1;
        float least = OPPOSITE * sample.highest((x, y) -> sign * map.error(x, y));
        return shape.filtered((x, y) -> -sign * map.error(x, y) > least)
                .grown(EDGE, shape.box())
                .filtered((x, y) -> shape.has(x, y) && sign * map.error(x, y) < 0);
    }

    private static Mask doubtful(Mask shape, DamageMap map) {
        CandidatePixels.Points sample = CandidatePixels.sampleOf(shape);
        float[] logOdds = new float[sample.count()];
        for (int i = 0; i < logOdds.length; i++) {
            logOdds[i] = map.damaged(sample.xs()[i], sample.ys()[i]);
        }
        float least = DOUBTFUL * Quantiles.of(logOdds, logOdds.length, 0.9);
        Mask sure = shape.filtered((x, y) -> map.damaged(x, y) > least).grown(EDGE, shape.box());
        return shape.without(sure).without(enclosedBy(sure));
    }
}
