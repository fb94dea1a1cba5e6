package dev.reelmend.correct;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The row kernels on the Vector API. No method takes or returns a vector, and the launcher forbids inlining them, or the vectors would be boxed. */
final class VectorRowKernels extends RowKernels {
    private static final boolean WIDE = FloatVector.SPECIES_PREFERRED.length() >= PARTS;
    static final VectorSpecies<Float> FLOATS = WIDE ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final VectorSpecies<Short> SHORTS = WIDE ? ShortVector.SPECIES_128 : ShortVector.SPECIES_64;
    static final int LANES = FLOATS.length();
    private static final int ONE = Float.floatToRawIntBits(1);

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

    /** The bits of floats rank as the floats do wherever it matters here, and whole numbers have the quicker minimum. */
    @Override
    public void round(float[] values, int most, short[] to, int shift, int from, int end) {
        int largest = Float.floatToRawIntBits(most);
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            ((ShortVector) FloatVector.fromArray(FLOATS, values, i)
                            .reinterpretAsInts()
                            .min(largest)
                            .max(0)
                            .reinterpretAsFloats()
                            .add(ROUNDER)
                            .reinterpretAsInts()
                            .convertShape(VectorOperators.I2S, SHORTS, 0))
                    .intoArray(to, i + shift);
        }
        super.round(values, most, to, shift, i, end);
    }

    @Override
    public void filter(float[] rows, int[] starts, float[] factors, float[] to, int at, int from, int end) {
        int s0 = starts[0];
        int s1 = starts[1];
        int s2 = starts[2];
        int s3 = starts[3];
        int s4 = starts[4];
        int s5 = starts[5];
        int s6 = starts[6];
        int s7 = starts[7];
        FloatVector f0 = FloatVector.broadcast(FLOATS, factors[0]);
        FloatVector f1 = FloatVector.broadcast(FLOATS, factors[1]);
        FloatVector f2 = FloatVector.broadcast(FLOATS, factors[2]);
        FloatVector f3 = FloatVector.broadcast(FLOATS, factors[3]);
        FloatVector f4 = FloatVector.broadcast(FLOATS, factors[4]);
        FloatVector f5 = FloatVector.broadcast(FLOATS, factors[5]);
        FloatVector f6 = FloatVector.broadcast(FLOATS, factors[6]);
        FloatVector f7 = FloatVector.broadcast(FLOATS, factors[7]);
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector sum = FloatVector.fromArray(FLOATS, rows, s0 + i).mul(f0);
            sum = FloatVector.fromArray(FLOATS, rows, s1 + i).fma(f1, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s2 + i).fma(f2, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s3 + i).fma(f3, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s4 + i).fma(f4, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s5 + i).fma(f5, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s6 + i).fma(f6, sum);
            sum = FloatVector.fromArray(FLOATS, rows, s7 + i).fma(f7, sum);
            sum.intoArray(to, at + i);
        }
        super.filter(rows, starts, factors, to, at, i, end);
    }

    @Override
    public void relight(Lighting light, float[] levels, float[] dither, float[] values, int from, int end) {
        float[] gains = light.gains();
        float[] offsets = light.offsets();
        FloatVector scale = FloatVector.broadcast(FLOATS, light.scale());
        FloatVector black = FloatVector.broadcast(FLOATS, -light.black());
        FloatVector curve = FloatVector.broadcast(FLOATS, light.curve());
        FloatVector saturation = FloatVector.broadcast(FLOATS, light.saturation());
        FloatVector top = FloatVector.broadcast(FLOATS, light.top());
        FloatVector slope = FloatVector.broadcast(FLOATS, light.slope());
        int i = from;
        for (; i <= end - LANES; i += LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            FloatVector level = FloatVector.fromArray(FLOATS, levels, i).fma(scale, black);
            FloatVector change = level.fma(curve, FloatVector.fromArray(FLOATS, gains, i))
                    .fma(level, value.fma(saturation, FloatVector.fromArray(FLOATS, offsets, i)));
            FloatVector rest = top.sub(level);
            FloatVector share = level.blend(rest, rest.lt(level))
                    .mul(slope)
                    .reinterpretAsInts()
                    .min(ONE)
                    .max(0)
                    .reinterpretAsFloats();
            value.sub(change.mul(share))
                    .add(FloatVector.fromArray(FLOATS, dither, i))
                    .intoArray(values, i);
        }
        super.relight(light, levels, dither, values, i, end);
    }
}
