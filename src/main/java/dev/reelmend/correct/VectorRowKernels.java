package dev.reelmend.correct;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The row kernels on the Vector API. No method takes or returns a vector, and the launcher forbids inlining them, or the vectors would be boxed. */
final class VectorRowKernels extends RowKernels {
    private static final boolean WIDE = FloatVector.SPECIES_PREFERRED.length() >= PARTS;
    private static final VectorSpecies<Float> FLOATS = WIDE ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final VectorSpecies<Short> SHORTS = WIDE ? ShortVector.SPECIES_128 : ShortVector.SPECIES_64;
    private static final int LANES = FLOATS.length();

    @Override
    void partialDots(float[] a, float[] b, int count, float[] parts) {
        for (int part = 0; part < PARTS; part += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            for (int i = part; i < count; i += PARTS) {
                sum = FloatVector.fromArray(FLOATS, a, i)
                        .mul(FloatVector.fromArray(FLOATS, b, i))
                        .add(sum);
            }
            sum.intoArray(parts, part);
        }
    }

    @Override
    public void addProducts(float[] a, float[] b, int bShift, float[] to, int toShift, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector.fromArray(FLOATS, a, i)
                    .mul(FloatVector.fromArray(FLOATS, b, i + bShift))
                    .add(FloatVector.fromArray(FLOATS, to, i + toShift))
                    .intoArray(to, i + toShift);
        }
        super.addProducts(a, b, bShift, to, toShift, i, end);
    }

    @Override
    public void addQuotients(float[] a, float[] b, float[] to, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector.fromArray(FLOATS, a, i)
                    .div(FloatVector.fromArray(FLOATS, b, i))
                    .add(FloatVector.fromArray(FLOATS, to, i))
                    .intoArray(to, i);
        }
        super.addQuotients(a, b, to, i, end);
    }

    @Override
    public void combine(float[] a, float[] b, float[] c, float[] d, float[] factors, float[] to, int from, int end) {
        FloatVector p = FloatVector.broadcast(FLOATS, factors[0]);
        FloatVector q = FloatVector.broadcast(FLOATS, factors[1]);
        FloatVector r = FloatVector.broadcast(FLOATS, factors[2]);
        FloatVector s = FloatVector.broadcast(FLOATS, factors[3]);
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector.fromArray(FLOATS, a, i)
                    .mul(p)
                    .add(FloatVector.fromArray(FLOATS, b, i).mul(q))
                    .add(FloatVector.fromArray(FLOATS, c, i).mul(r))
                    .add(FloatVector.fromArray(FLOATS, d, i).mul(s))
                    .intoArray(to, i);
        }
        super.combine(a, b, c, d, factors, to, i, end);
    }

    @Override
    public void butterfly(float[] a, float[] b, float[] sums, float[] differences, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector one = FloatVector.fromArray(FLOATS, a, i);
            FloatVector other = FloatVector.fromArray(FLOATS, b, i);
            one.add(other).intoArray(sums, i);
            one.sub(other).intoArray(differences, i);
        }
        super.butterfly(a, b, sums, differences, i, end);
    }

    @Override
    public void shrink(float[] values, float beside, float[] thresholds, float factor, float[] to, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector left = FloatVector.fromArray(FLOATS, values, i - 1);
            FloatVector right = FloatVector.fromArray(FLOATS, values, i + 1);
            FloatVector own = FloatVector.fromArray(FLOATS, values, i);
            FloatVector energy = left.mul(left)
                    .add(right.mul(right))
                    .mul(beside)
                    .add(own.mul(own).mul(1 - 2 * beside));
            FloatVector signal = energy.mul(energy);
            FloatVector threshold = FloatVector.fromArray(FLOATS, thresholds, i).mul(factor);
            own.mul(signal).div(signal.add(threshold.mul(threshold))).intoArray(to, i);
        }
        super.shrink(values, beside, thresholds, factor, to, i, end);
    }

    @Override
    public void addWeighted(
            float[] values, float offset, float weight, float scale, float[] sums, float[] weights, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector difference = FloatVector.fromArray(FLOATS, values, i).sub(offset);
            FloatVector nearness = difference.mul(difference).mul(-scale).add(1);
            FloatVector each = nearness.add(nearness.abs()).mul(weight / 2);
            each.mul(difference).add(FloatVector.fromArray(FLOATS, sums, i)).intoArray(sums, i);
            each.add(FloatVector.fromArray(FLOATS, weights, i)).intoArray(weights, i);
        }
        super.addWeighted(values, offset, weight, scale, sums, weights, i, end);
    }

    @Override
    public void subtractTapered(
            float[] changes, float[] levels, float top, float slope, float[] values, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector level = FloatVector.fromArray(FLOATS, levels, i);
            FloatVector share =
                    level.min(level.mul(-1).add(top)).mul(slope).min(1).max(0);
            FloatVector.fromArray(FLOATS, values, i)
                    .sub(FloatVector.fromArray(FLOATS, changes, i).mul(share))
                    .intoArray(values, i);
        }
        super.subtractTapered(changes, levels, top, slope, values, i, end);
    }

    @Override
    public void round(float[] values, int most, short[] to, int shift, int from, int end) {
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            ((ShortVector) FloatVector.fromArray(FLOATS, values, i)
                            .min((float) most)
                            .max(0)
                            .add(ROUNDER)
                            .reinterpretAsInts()
                            .convertShape(VectorOperators.I2S, SHORTS, 0))
                    .intoArray(to, i + shift);
        }
        super.round(values, most, to, shift, i, end);
    }
}
