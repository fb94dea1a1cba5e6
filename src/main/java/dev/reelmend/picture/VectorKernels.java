package dev.reelmend.picture;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.S2B;

import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Only {@link VectorModule} names this class, so nothing else needs the module.
 *
 * <p>Vectors are at most one block row wide. No method takes or returns one: where the compiler failed to inline
 * such a method, every vector would be boxed. The same happens when a kernel is inlined into a caller that then hits
 * the compiler's size limit, so the launcher forbids inlining them.
 */
final class VectorKernels extends PlainKernels {
    private static final boolean WIDE = ShortVector.SPECIES_PREFERRED.length() >= BLOCK;
    static final VectorSpecies<Short> SHORTS = WIDE ? ShortVector.SPECIES_256 : ShortVector.SPECIES_128;
    static final VectorSpecies<Short> HALF = WIDE ? ShortVector.SPECIES_128 : ShortVector.SPECIES_64;
    static final VectorSpecies<Byte> BYTES = WIDE ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;
    static final VectorSpecies<Float> FLOATS = WIDE ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    static final VectorSpecies<Integer> INTS = WIDE ? IntVector.SPECIES_256 : IntVector.SPECIES_128;
    static final int LANES = SHORTS.length();
    static final int FLOAT_LANES = FLOATS.length();

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public void widen(byte[] from, int start, short[] to, int at, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector signed =
                    (ShortVector) ByteVector.fromArray(BYTES, from, start + i).convertShape(B2S, SHORTS, 0);
            signed.and((short) 0xFF).intoArray(to, at + i);
        }
        super.widen(from, start + i, to, at + i, count - i);
    }

    @Override
    public void narrow(short[] from, int start, byte[] to, int at, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ((ByteVector) ShortVector.fromArray(SHORTS, from, start + i).convertShape(S2B, BYTES, 0))
                    .intoArray(to, at + i);
        }
        super.narrow(from, start + i, to, at + i, count - i);
    }

    @Override
    public void toFloats(short[] from, int start, float[] to, int at, int count) {
        int i = 0;
        for (; i <= count - FLOAT_LANES; i += FLOAT_LANES) {
            IntVector signed =
                    (IntVector) ShortVector.fromArray(HALF, from, start + i).convertShape(VectorOperators.S2I, INTS, 0);
            ((FloatVector) signed.and(0xFFFF).convert(VectorOperators.I2F, 0)).intoArray(to, at + i);
        }
        super.toFloats(from, start + i, to, at + i, count - i);
    }

    @Override
    public void rescale(short[] from, int start, short[] to, int at, int count, int bits) {
        int left = Math.max(0, bits);
        int right = Math.max(0, -bits);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector.fromArray(SHORTS, from, start + i)
                    .lanewise(LSHL, left)
                    .lanewise(LSHR, right)
                    .and((short) AnalysisLuma.MAX)
                    .intoArray(to, at + i);
        }
        super.rescale(from, start + i, to, at + i, count - i, bits);
    }

    @Override
    public void halve(short[] from, int start, int stride, short[] to, int at, int count) {
        int i = 0;
        for (; i <= count - LANES / 2; i += LANES / 2) {
            IntVector pairs = ShortVector.fromArray(SHORTS, from, start + 2 * i)
                    .add(ShortVector.fromArray(SHORTS, from, start + 2 * i + stride))
                    .reinterpretAsInts();
            IntVector means =
                    pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).add(2).lanewise(LSHR, 2);
            ((ShortVector) means.convertShape(I2S, HALF, 0)).intoArray(to, at + i);
        }
        super.halve(from, start + 2 * i, stride, to, at + i, count - i);
    }

    @Override
    public int blockSum(short[] samples, int start, int stride) {
        int total = 0;
        for (int x = 0; x < BLOCK; x += LANES) {
            ShortVector sums = ShortVector.zero(SHORTS);
            for (int y = 0; y < BLOCK; y++) {
                sums = ShortVector.fromArray(SHORTS, samples, start + y * stride + x)
                        .add(sums);
            }
            IntVector pairs = sums.reinterpretAsInts();
            total += pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).reduceLanes(ADD);
        }
        return total;
    }

    @Override
    public int blockSad(short[] a, int aStart, short[] b, int bStart, int stride, int offset) {
        ShortVector shift = ShortVector.broadcast(SHORTS, (short) offset);
        ShortVector cap = ShortVector.broadcast(SHORTS, (short) AnalysisLuma.MAX);
        int total = 0;
        for (int x = 0; x < BLOCK; x += LANES) {
            ShortVector sums = ShortVector.zero(SHORTS);
            for (int y = 0; y < BLOCK; y++) {
                sums = ShortVector.fromArray(SHORTS, a, aStart + y * stride + x)
                        .sub(ShortVector.fromArray(SHORTS, b, bStart + y * stride + x))
                        .sub(shift)
                        .abs()
                        .min(cap)
                        .add(sums);
            }
            IntVector pairs = sums.reinterpretAsInts();
            total += pairs.and(0xFFFF).add(pairs.lanewise(LSHR, 16)).reduceLanes(ADD);
        }
        return total;
    }

    @Override
    public void blockSadsAcross(
            short[] a, int aStart, short[] b, int bStart, int stride, int offset, int[] sums, int at) {
        Arrays.fill(sums, at, at + 3, 0);
        for (int x = 0; x < BLOCK; x += LANES) {
            addSadsAcross(a, aStart + x, b, bStart + x, stride, offset, sums, at);
        }
    }

    private static void addSadsAcross(
            short[] a, int aStart, short[] b, int bStart, int stride, int offset, int[] sums, int at) {
        ShortVector shift = ShortVector.broadcast(SHORTS, (short) offset);
        ShortVector cap = ShortVector.broadcast(SHORTS, (short) AnalysisLuma.MAX);
        ShortVector left = ShortVector.zero(SHORTS);
        ShortVector middle = left;
        ShortVector right = left;
        for (int y = 0, i = aStart, j = bStart; y < BLOCK; y++, i += stride, j += stride) {
            ShortVector own = ShortVector.fromArray(SHORTS, a, i).sub(shift);
            left = own.sub(ShortVector.fromArray(SHORTS, b, j - 1))
                    .abs()
                    .min(cap)
                    .add(left);
            middle = own.sub(ShortVector.fromArray(SHORTS, b, j)).abs().min(cap).add(middle);
            right = own.sub(ShortVector.fromArray(SHORTS, b, j + 1))
                    .abs()
                    .min(cap)
                    .add(right);
        }
        IntVector leftPairs = left.reinterpretAsInts();
        sums[at] += leftPairs.and(0xFFFF).add(leftPairs.lanewise(LSHR, 16)).reduceLanes(ADD);
        IntVector middlePairs = middle.reinterpretAsInts();
        sums[at + 1] +=
                middlePairs.and(0xFFFF).add(middlePairs.lanewise(LSHR, 16)).reduceLanes(ADD);
        IntVector rightPairs = right.reinterpretAsInts();
        sums[at + 2] +=
                rightPairs.and(0xFFFF).add(rightPairs.lanewise(LSHR, 16)).reduceLanes(ADD);
    }

    @Override
    public void applyGainOffset(short[] from, int start, int stride, int gain, int offset, short[] to) {
        for (int y = 0; y < BLOCK; y++) {
            for (int x = 0; x < BLOCK; x += LANES) {
                ShortVector value = ShortVector.fromArray(SHORTS, from, start + y * stride + x);
                value.lanewise(ASHR, 4)
                        .mul((short) gain)
                        .lanewise(ASHR, 4)
                        .add(value)
                        .add((short) offset)
                        .intoArray(to, y * BLOCK + x);
            }
        }
    }

    @Override
    public int excess(short[] samples, int start, int stride, short[] a, short[] b, short[] to) {
        ShortVector largest = ShortVector.zero(SHORTS);
        for (int i = 0; i < BLOCK * BLOCK; i += LANES) {
            ShortVector value = ShortVector.fromArray(SHORTS, samples, start + i / BLOCK * stride + i % BLOCK);
            ShortVector first = ShortVector.fromArray(SHORTS, a, i);
            ShortVector second = ShortVector.fromArray(SHORTS, b, i);
            ShortVector beyond = value.sub(value.min(first.max(second)).max(first.min(second)));
            beyond.intoArray(to, i);
            largest = beyond.abs().max(largest);
        }
        return largest.reduceLanes(MAX);
    }

    @Override
    public void columnMeans(short[] from, int start, int stride, int rowsLog, short[] to, int at, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector sums = ShortVector.zero(SHORTS);
            for (int y = 0; y < 1 << rowsLog; y++) {
                sums = ShortVector.fromArray(SHORTS, from, start + y * stride + i)
                        .lanewise(ASHR, 2)
                        .add(sums);
            }
            sums.lanewise(LSHL, Math.max(0, 2 - rowsLog))
                    .lanewise(ASHR, Math.max(0, rowsLog - 2))
                    .intoArray(to, at + i);
        }
        super.columnMeans(from, start + i, stride, rowsLog, to, at + i, count - i);
    }

    @Override
    public void ridge(short[] from, int start, int distance, short[] to, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            ShortVector value = ShortVector.fromArray(SHORTS, from, start + i);
            ShortVector left = ShortVector.fromArray(SHORTS, from, start + i - distance);
            ShortVector right = ShortVector.fromArray(SHORTS, from, start + i + distance);
            value.sub(value.min(left.max(right)).max(left.min(right))).intoArray(to, i);
        }
        ridgeFrom(i, from, start, distance, to, count);
    }

    @Override
    public DetectionKernels detectionKernels() {
        return new VectorDetectionKernels();
    }

    @Override
    public FloatKernels floats() {
        return new VectorFloatKernels();
    }

    @Override
    public void addScaled(float[] from, int start, float factor, float[] to, int at, int count) {
        int i = 0;
        for (; i <= count - FLOAT_LANES; i += FLOAT_LANES) {
            FloatVector.fromArray(FLOATS, from, start + i)
                    .mul(factor)
                    .add(FloatVector.fromArray(FLOATS, to, at + i))
                    .intoArray(to, at + i);
        }
        super.addScaled(from, start + i, factor, to, at + i, count - i);
    }

    @Override
    public void addKnown(float[] values, float offset, float weight, float[] sums, float[] weights, int count) {
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector weightVector = FloatVector.broadcast(FLOATS, weight);
        int i = 0;
        for (; i <= count - FLOAT_LANES; i += FLOAT_LANES) {
            FloatVector value = FloatVector.fromArray(FLOATS, values, i);
            VectorMask<Float> known = value.eq(value);
            zero.blend(value.add(offset).mul(weightVector), known)
                    .add(FloatVector.fromArray(FLOATS, sums, i))
                    .intoArray(sums, i);
            zero.blend(weightVector, known)
                    .add(FloatVector.fromArray(FLOATS, weights, i))
                    .intoArray(weights, i);
        }
        addKnownFrom(i, values, offset, weight, sums, weights, count);
    }

    @Override
    public void butterfly(float[] real, float[] imaginary, int a, int b, float cosine, float sine) {
        for (int i = 0; i < SPECTRUM; i += FLOAT_LANES) {
            FloatVector realA = FloatVector.fromArray(FLOATS, real, a + i);
            FloatVector imaginaryA = FloatVector.fromArray(FLOATS, imaginary, a + i);
            FloatVector realB = FloatVector.fromArray(FLOATS, real, b + i);
            FloatVector imaginaryB = FloatVector.fromArray(FLOATS, imaginary, b + i);
            FloatVector turnedReal = realB.mul(cosine).sub(imaginaryB.mul(sine));
            FloatVector turnedImaginary = realB.mul(sine).add(imaginaryB.mul(cosine));
            realA.sub(turnedReal).intoArray(real, b + i);
            imaginaryA.sub(turnedImaginary).intoArray(imaginary, b + i);
            realA.add(turnedReal).intoArray(real, a + i);
            imaginaryA.add(turnedImaginary).intoArray(imaginary, a + i);
        }
    }

    @Override
    public int removeWave(float[] residual, float[] window, int wave, float a, float b, float[] prior, float[] energy) {
        float largest = -1;
        int strongest = 0;
        for (int row = 0; row < SPECTRUM_ROWS; row++) {
            float peak = removeFromRow(residual, window, row, wave, a, b, prior, energy);
            if (peak > largest) {
                largest = peak;
                strongest = row * SPECTRUM;
            }
        }
        while (energy[strongest] < largest) {
            strongest++;
        }
        return strongest;
    }

    /** Returns the row's largest energy. */
    private static float removeFromRow(
            float[] residual, float[] window, int row, int wave, float a, float b, float[] prior, float[] energy) {
        int minus = shifted(row, wave, -1);
        int plus = shifted(row, wave, 1);
        // Floats that are not negative order as their bits do, and whole numbers have the quicker maximum.
        IntVector largest = IntVector.zero(INTS);
        for (int x = 0; x < SPECTRUM; x += FLOAT_LANES) {
            int i = row * SPECTRUM + x;
            FloatVector realMinus = FloatVector.fromArray(FLOATS, window, minus + x);
            FloatVector realPlus = FloatVector.fromArray(FLOATS, window, plus + x);
            FloatVector imaginaryMinus = FloatVector.fromArray(FLOATS, window, WINDOW_HALF + minus + x);
            FloatVector imaginaryPlus = FloatVector.fromArray(FLOATS, window, WINDOW_HALF + plus + x);
            FloatVector real = FloatVector.fromArray(FLOATS, residual, i)
                    .sub(realMinus.add(realPlus).mul(a))
                    .add(imaginaryMinus.sub(imaginaryPlus).mul(b));
            FloatVector imaginary = FloatVector.fromArray(FLOATS, residual, RESIDUAL_HALF + i)
                    .sub(imaginaryMinus.add(imaginaryPlus).mul(a))
                    .sub(realMinus.sub(realPlus).mul(b));
            real.intoArray(residual, i);
            imaginary.intoArray(residual, RESIDUAL_HALF + i);
            FloatVector size =
                    real.mul(real).add(imaginary.mul(imaginary)).mul(FloatVector.fromArray(FLOATS, prior, i));
            size.intoArray(energy, i);
            largest = size.reinterpretAsInts().max(largest);
        }
        return Float.intBitsToFloat(largest.reduceLanes(MAX));
    }
}
