package dev.reelmend.picture;

import static dev.reelmend.picture.Kernels.BLOCK;
import static dev.reelmend.picture.VectorKernels.HALF;
import static dev.reelmend.picture.VectorKernels.INTS;
import static dev.reelmend.picture.VectorKernels.LANES;
import static dev.reelmend.picture.VectorKernels.SHORTS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MIN;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/** The detection kernels on the Vector API, under the rules that {@link VectorKernels} gives. */
final class VectorDetectionKernels extends PlainDetectionKernels {
    /** Read from {@code LANES - n}, it has all bits set in the first n lanes. */
    private static final short[] FIRST_LANES = new short[2 * LANES];

    static {
        Arrays.fill(FIRST_LANES, 0, LANES, (short) -1);
    }

    @Override
    public void cellSums(short[] row, int cell, int[] sums, int cells) {
        for (int i = 0; i < cells; i++) {
            IntVector total = IntVector.zero(INTS);
            for (int x = 0; x < cell; x += LANES) {
                IntVector pairs = ShortVector.fromArray(SHORTS, row, i * cell + x)
                        .abs()
                        .and(ShortVector.fromArray(SHORTS, FIRST_LANES, Math.max(0, LANES - cell + x)))
                        .reinterpretAsInts();
                total = pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).add(total);
            }
            sums[i] = total.reduceLanes(ADD);
        }
    }

    @Override
    public void scaleCells(short[] row, int cell, int[] factors, int cap, short[] to, int cells) {
        for (int i = 0; i < cells; i++) {
            // Larger values would reach the cap anyway, and overflow on the way. The next cell overwrites what spills.
            short largest = (short) ((cap << 8) / factors[i] + 1);
            for (int x = i * cell; x < (i + 1) * cell; x += LANES) {
                ShortVector.fromArray(SHORTS, row, x)
                        .min(largest)
                        .max((short) -largest)
                        .mul((short) factors[i])
                        .lanewise(ASHR, 8)
                        .min((short) cap)
                        .max((short) -cap)
                        .intoArray(to, x);
            }
        }
    }

    @Override
    public void maxScores(short[] values, int base, short[] bright, short[] dark, int start, int count) {
        ShortVector floor = ShortVector.broadcast(SHORTS, (short) base);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector value = ShortVector.fromArray(SHORTS, values, i);
            floor.add(value)
                    .max(ShortVector.fromArray(SHORTS, bright, start + i))
                    .intoArray(bright, start + i);
            floor.sub(value).max(ShortVector.fromArray(SHORTS, dark, start + i)).intoArray(dark, start + i);
        }
        maxScoresFrom(i, values, base, bright, dark, start, count);
    }

    @Override
    public void bestRuns(short[] scores, int[][] paths, short[] sums, short[] labels, int count) {
        short[] best = new short[2 * LANES];
        for (int x = 0; x < count; x += 2 * LANES) {
            for (int label = 0; label < paths.length; label++) {
                bestRunsAt(x, scores, paths[label], best);
                keepBetter(best, (short) label, sums, labels, x);
            }
        }
    }

    /** Two vectors at once, since each step of a run waits for the one before. Sums that all start as one constant would be kept on the stack. */
    private static void bestRunsAt(int x, short[] scores, int[] starts, short[] best) {
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector leftRun =
                ShortVector.fromArray(SHORTS, scores, starts[0] + x).max(zero);
        ShortVector rightRun =
                ShortVector.fromArray(SHORTS, scores, starts[0] + x + LANES).max(zero);
        ShortVector left = leftRun;
        ShortVector right = rightRun;
        for (int i = 1; i < starts.length; i++) {
            leftRun = ShortVector.fromArray(SHORTS, scores, starts[i] + x)
                    .add(leftRun)
                    .max(zero);
            rightRun = ShortVector.fromArray(SHORTS, scores, starts[i] + x + LANES)
                    .add(rightRun)
                    .max(zero);
            left = leftRun.max(left);
            right = rightRun.max(right);
        }
        left.intoArray(best, 0);
        right.intoArray(best, LANES);
    }

    private static void keepBetter(short[] best, short label, short[] sums, short[] labels, int x) {
        for (int i = 0; i < 2 * LANES; i += LANES) {
            ShortVector before = ShortVector.fromArray(SHORTS, sums, x + i);
            ShortVector now = ShortVector.fromArray(SHORTS, best, i);
            ShortVector old = ShortVector.fromArray(SHORTS, labels, x + i);
            before.sub(now)
                    .lanewise(ASHR, Short.SIZE - 1)
                    .and(ShortVector.broadcast(SHORTS, label).sub(old))
                    .add(old)
                    .intoArray(labels, x + i);
            before.max(now).intoArray(sums, x + i);
        }
    }

    @Override
    int countBelow(short[] values, int count, int bound) {
        ShortVector limit = ShortVector.broadcast(SHORTS, (short) bound);
        ShortVector below = ShortVector.zero(SHORTS);
        for (int i = 0; i < count; i += LANES) {
            below = ShortVector.fromArray(SHORTS, values, i)
                    .sub(limit)
                    .lanewise(LSHR, Short.SIZE - 1)
                    .add(below);
        }
        return below.reduceLanes(ADD);
    }

    @Override
    public int minSad(
            SearchTemplate template, short[] here, short[] there, int shift, int scene, int count, int limit) {
        if (count < LANES) {
            return super.minSad(template, here, there, shift, scene, count, limit);
        }
        short[] worst = template.room();
        int least = limit;
        for (int i = 0; i < count; i += LANES) {
            // The last vector overlaps the one before.
            int at = shift + Math.min(i, count - LANES);
            if (ruleOut(template, here, there, template.points()[0] + at, scene, worst) == 0
                    && maxWithZoneSad(template, 0, there, at + scene, worst) < least) {
                least = Math.min(least, maxWithZoneSad(template, 1, there, at + scene, worst));
            }
        }
        return least;
    }

    /**
     * Writes 0 for shifts that have the minimum contrast and the largest short for the rest, and returns the minimum.
     */
    private static int ruleOut(SearchTemplate template, short[] here, short[] there, int at, int scene, short[] worst) {
        ShortVector value = ShortVector.fromArray(SHORTS, there, at + scene);
        ShortVector rejected = value.lanewise(ASHR, 4)
                .mul((short) template.gain())
                .lanewise(ASHR, 4)
                .add(value)
                .sub(ShortVector.fromArray(SHORTS, here, at))
                .mul((short) template.sign())
                .sub((short) template.minContrast())
                .lanewise(ASHR, Short.SIZE - 1)
                .and(Short.MAX_VALUE);
        rejected.intoArray(worst, 0);
        return rejected.reduceLanes(MIN);
    }

    /** Raises {@code worst} to each shift's SAD over the core (0) or the rim (1), and returns the minimum. */
    private static int maxWithZoneSad(SearchTemplate template, int zone, short[] there, int shift, short[] worst) {
        int[] points = template.points();
        short[] values = template.values();
        ShortVector cap = ShortVector.broadcast(SHORTS, (short) MAX_TERM);
        ShortVector sum = ShortVector.zero(SHORTS);
        for (int i = 0; i < 2 * BLOCK; i += 2) {
            sum = ShortVector.fromArray(SHORTS, there, points[i + zone] + shift)
                    .sub(values[i + zone])
                    .abs()
                    .min(cap)
                    .add(sum);
        }
        ShortVector raised = ShortVector.fromArray(SHORTS, worst, 0).max(sum);
        raised.intoArray(worst, 0);
        return raised.reduceLanes(MIN);
    }

    @Override
    public void extendPaths(short[] sums, int above, int cost, short[] scores, int at, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector.fromArray(SHORTS, sums, above + i - 1)
                    .max(ShortVector.fromArray(SHORTS, sums, above + i + 1))
                    .sub((short) cost)
                    .max(ShortVector.fromArray(SHORTS, sums, above + i))
                    .add(ShortVector.fromArray(SHORTS, scores, at + i))
                    .intoArray(sums, at + i);
        }
        super.extendPaths(sums, above + i, cost, scores, at + i, count - i);
    }

    @Override
    public void largestOfGroups(short[] from, int start, int size, short[] to, int at, int count) {
        if (size == 1) {
            System.arraycopy(from, start, to, at, count);
            return;
        }
        short[] pairs = new short[count * size / 2];
        for (int left = size / 2; left > 0; left /= 2) {
            boolean first = 2 * left == size;
            largestOfPairs(
                    first ? from : pairs, first ? start : 0, left == 1 ? to : pairs, left == 1 ? at : 0, count * left);
        }
    }

    private void largestOfPairs(short[] from, int start, short[] to, int at, int count) {
        int i = 0;
        for (; i <= count - LANES / 2; i += LANES / 2) {
            IntVector pairs = ShortVector.fromArray(SHORTS, from, start + 2 * i).reinterpretAsInts();
            ((ShortVector) pairs.lanewise(LSHL, 16)
                            .max(pairs)
                            .lanewise(ASHR, 16)
                            .convertShape(I2S, HALF, 0))
                    .intoArray(to, at + i);
        }
        super.largestOfGroups(from, start + 2 * i, 2, to, at + i, count - i);
    }
}
